#include "case/settings.h"

#include "case/scan.h"
#include "case/schema.h"
#include "case/typography.h"

#include <string.h>

/* The length of the longest leading part of `target` that names a section; else that of the first
 * part that could. No key of a face has a dot, so there a further part names a patch. */
static size_t section_length(const struct document *document, const char *target)
{
    const struct section_kind *kind = schema_kind(target);
    if (kind != NULL && kind->labels != NULL && strchr(target, '.') != strrchr(target, '.'))
        return (size_t)(strrchr(target, '.') - target);
    size_t longest = 0;
    for (const struct section *section = document->sections; section; section = section->next) {
        const size_t length = strlen(section->name);
        if (length > longest && text_starts_with(target, section->name) && target[length] == '.')
            longest = length;
    }
    if (longest > 0)
        return longest;
    const size_t first = strcspn(target, ".");
    if (kind == NULL || kind->label == NULL || target[first] == '\0')
        return first;
    return first + 1 + strcspn(target + first + 1, ".");
}

static void put(struct document *document, const char *name, struct entry entry)
{
    struct section *section = document_find(document, name);
    if (section == NULL)
        section = document_add(document, name, entry.origin);
    struct entry *old = section_find(section, entry.key);
    if (old == NULL) {
        section_add(document->arena, section, entry);
        return;
    }
    entry.next = old->next;
    entry.replaces = old->option == 0 || old->replaces;
    *old = entry;
}

/* A section goes with its last key. */
static void take_out(struct document *document, const char *name, struct entry entry,
                     struct log *log)
{
    struct section *section = document_find(document, name);
    const struct entry *old = section != NULL ? section_find(section, entry.key) : NULL;
    if (old == NULL) {
        log_warn(log, entry.origin, "[%s] has no key \"%s\" to remove", name, entry.key);
        return;
    }
    section_remove(document->arena, section, old);
    if (section->entries == NULL)
        document_remove(document, section);
}

static ibcl_status apply(const char *setting, int number, struct document *document,
                         struct log *log)
{
    struct arena *arena = document->arena;
    struct entry entry = {.origin = {text_format(arena, "--set %s", setting), 0}, .option = number};
    const size_t equals = strcspn(setting, "=");
    const char *target = text_lower(typography_trimmed(arena, setting, equals));
    const size_t length = section_length(document, target);
    if (setting[equals] != '=' || target[length] != '.' || target[length + 1] == '\0')
        return fail_at(entry.origin, "this is not of the form SECTION.KEY=VALUE\n"
                                     "  For example: --set time.end=2 --set body.beam.delta=ib4");
    const char *name = text_trimmed(arena, target, length);
    entry.key = target + length + 1;
    if (length > DOCUMENT_MAX_NAME || strlen(entry.key) > DOCUMENT_MAX_NAME)
        return fail_at(entry.origin, "this name is too long\n  Use at most %d characters.",
                       DOCUMENT_MAX_NAME);

    const char *value =
        typography_trimmed(arena, setting + equals + 1, strlen(setting + equals + 1));
    const char *quoted = scan_quoted(arena, value);
    entry_give(arena, &entry, quoted != NULL ? quoted : value);
    if (entry.typed[0] == '\0')
        take_out(document, name, entry, log);
    else
        put(document, name, entry);
    return IBCL_OK;
}

ibcl_status settings_apply(const char *const *settings, struct document *document, struct log *log)
{
    for (int k = 0; settings != NULL && settings[k] != NULL; k++)
        TRY(apply(settings[k], k + 1, document, log));
    return IBCL_OK;
}
