#include "case/schema.h"

#include "base/spelling.h"

#include <string.h>

const struct section_kind *const section_kinds[] = {
    &parameters_kind, &case_kind,    &table_kind,    &grid_kind, &fluid_kind,  &boundary_kind,
    &time_kind,       &output_kind,  &material_kind, &body_kind, &tether_kind, &load_kind,
    &monitor_kind,    &picture_kind, &expect_kind,   NULL,
};

const struct section_kind *schema_kind(const char *name)
{
    const size_t length = strcspn(name, ".");
    for (const struct section_kind *const *kind = section_kinds; *kind != NULL; kind++) {
        if (strlen((*kind)->name) == length && strncmp((*kind)->name, name, length) == 0)
            return *kind;
    }
    return NULL;
}

static ibcl_status unknown_kind(struct arena *arena, const struct section *section)
{
    struct spelling spelling = {
        .wanted = text_trimmed(arena, section->name, strcspn(section->name, ". "))};
    for (const struct section_kind *const *kind = section_kinds; *kind != NULL; kind++)
        spelling_offer(&spelling, (*kind)->name);
    ibcl_status error = fail_at(section->origin, "unknown section [%s]", section->name);
    if (strchr(section->name, ' ') != NULL)
        error = status_append(error, "\n  A dot joins a section to its name, as in [body.beam].");
    return spelling_advise(&spelling, error);
}

static ibcl_status check_letters(const struct section *section, const char *name, const char *what)
{
    if (*name != '\0' && name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_-")] == '\0')
        return IBCL_OK;
    return fail_at(section->origin,
                   "\"%s\" cannot be the name of a %s\n  Use only letters, digits, _ and -.", name,
                   what);
}

static ibcl_status check_fixed_label(struct arena *arena, const struct section *section,
                                     const struct section_kind *kind)
{
    const char *whole = section_label(section);
    const char *dot = strchr(whole, '.');
    const char *label = text_format(arena, "%.*s", (int)strcspn(whole, "."), whole);
    for (const struct word *word = kind->labels; word->name != NULL; word++) {
        if (strcmp(word->name, label) == 0)
            return dot != NULL ? check_letters(section, dot + 1, "patch") : IBCL_OK;
    }
    struct spelling spelling = {.wanted = label};
    for (const struct word *word = kind->labels; word->name != NULL; word++)
        spelling_offer(&spelling, word->name);
    return spelling_advise(&spelling, fail_at(section->origin, "unknown %s \"%s\" in [%s.%s]",
                                              kind->name, label, kind->name, kind->label));
}

static ibcl_status check_name(struct arena *arena, const struct section *section)
{
    const struct section_kind *kind = schema_kind(section->name);
    if (kind == NULL)
        return unknown_kind(arena, section);
    const char *label = section_label(section);
    if (kind->label == NULL && label != NULL)
        return fail_at(section->origin, "[%s] takes no name, as a case has only one\n  Write [%s].",
                       section->name, kind->name);
    if (kind->label == NULL)
        return IBCL_OK;
    if (label == NULL || *label == '\0')
        return fail_at(section->origin, "[%s] needs a name\n  Write [%s.%s].", section->name,
                       kind->name, kind->label);
    if (kind->labels != NULL)
        return check_fixed_label(arena, section, kind);
    return check_letters(section, label, kind->name);
}

static void imply(struct document *document, const char *name)
{
    if (document_find(document, name) == NULL)
        document_add(document, name, (struct origin){document->path, 0})->implied = true;
}

ibcl_status schema_complete(struct document *document)
{
    for (const struct section *section = document->sections; section; section = section->next)
        TRY(check_name(document->arena, section));
    for (const struct section_kind *const *kind = section_kinds; *kind != NULL; kind++) {
        if ((*kind)->label == NULL)
            imply(document, (*kind)->name);
        for (const struct word *word = (*kind)->labels; word != NULL && word->name != NULL; word++)
            imply(document, text_format(document->arena, "%s.%s", (*kind)->name, word->name));
    }
    return IBCL_OK;
}
