/* The types of value that are made of names. */
#include "case/values.h"

#include "base/spelling.h"
#include "case/path.h"

#include <string.h>

const struct word axis_words[] = {{"x", 0}, {"y", 1}, {"z", 2}, {0}};
const struct word yes_or_no[] = {{"yes", 1}, {"no", 0}, {"true", 1}, {"false", 0}, {"on", 1},
                                 {"off", 0}, {"1", 1},  {"0", 0},    {"none", 0},  {0}};

const struct word *word_find(const struct key *key, const char *name)
{
    for (const struct word *word = key->words; word != NULL && word->name != NULL; word++) {
        if (text_same(word->name, name))
            return word;
    }
    return NULL;
}

static ibcl_status choose(const struct key *key, const char *name, int *value)
{
    const struct word *chosen = word_find(key, name);
    if (chosen != NULL) {
        *value = (int)chosen->value;
        return IBCL_OK;
    }
    struct spelling spelling = {.wanted = name};
    for (const struct word *word = key->words; word->name != NULL; word++)
        spelling_offer(&spelling, word->name);
    return spelling_advise(&spelling, fail(IBCL_BAD_INPUT, "%s cannot be \"%s\"", key->name, name));
}

static ibcl_status read_choice(struct reading *reading, const struct key *key, struct entry *entry,
                               void *target)
{
    (void)reading;
    return choose(key, entry->text, target);
}

static ibcl_status read_axes(struct reading *reading, const struct key *key, struct entry *entry,
                             void *target)
{
    static const char separators[] = ", \t";
    if (key->fallback != NULL && text_same(key->fallback, "none") && text_same(entry->text, "none"))
        return IBCL_OK;
    const char *at = entry->text;
    do {
        const size_t length = strcspn(at, separators);
        const char *name = text_trimmed(reading->arena, at, length);
        int axis = 0;
        TRY(choose(key, name, &axis));
        if (axis >= reading->file->grid.dimension)
            return fail(IBCL_BAD_INPUT, "%s names %s, and the case is 2D\n  Leave it out.",
                        key->name, name);
        ((bool *)target)[axis] = true;
        at += length + strspn(at + length, separators);
    } while (*at != '\0');
    return IBCL_OK;
}

static ibcl_status read_plugin(struct reading *reading, const struct key *key, struct entry *entry,
                               void *target)
{
    const ibcl_plugin *plugin = NULL;
    if (word_find(key, entry->text) == NULL)
        TRY(registry_find(reading->registry, key->kind, entry->text, &plugin));
    memcpy(target, (const void *)&plugin, sizeof(const ibcl_plugin *));
    return IBCL_OK;
}

static ibcl_status read_body(struct reading *reading, const struct key *key, struct entry *entry,
                             void *target)
{
    (void)key;
    const struct case_file *file = reading->file;
    for (int k = 0; k < file->body_count; k++) {
        if (text_same(file->bodies[k].name, entry->text)) {
            *(int *)target = k;
            reading->map_dimension = file->bodies[k].geometry.map_dimension;
            return IBCL_OK;
        }
    }
    struct spelling spelling = {.wanted = entry->text};
    for (int k = 0; k < file->body_count; k++)
        spelling_offer(&spelling, file->bodies[k].name);
    return spelling_advise(&spelling, fail(IBCL_BAD_INPUT,
                                           "there is no body \"%s\"\n"
                                           "  A section [body.%s] would define it.",
                                           entry->text, entry->text));
}

static ibcl_status read_name(struct reading *reading, const struct key *key, struct entry *entry,
                             void *target)
{
    (void)key;
    entry->text = entry_as_typed(entry);
    *(const char **)target = text_lower(text_format(reading->arena, "%s", entry->text));
    return IBCL_OK;
}

static ibcl_status read_text(struct reading *reading, const struct key *key, struct entry *entry,
                             void *target)
{
    (void)reading, (void)key;
    *(const char **)target = entry->text = entry_as_typed(entry);
    return IBCL_OK;
}

static ibcl_status read_path(struct reading *reading, const struct key *key, struct entry *entry,
                             void *target)
{
    (void)key;
    const char *path = NULL;
    TRY(path_find(reading->arena, reading->file->path, entry, &path));
    *(const char **)target = entry->text = path;
    return IBCL_OK;
}

const struct value_type choice_type = {"a word", false, read_choice};
const struct value_type axes_type = {"a list of words", true, read_axes};
const struct value_type plugin_type = {"the name of a plugin", false, read_plugin};
const struct value_type body_type = {"the name of a body", false, read_body};
const struct value_type name_type = {"a name", false, read_name};
const struct value_type text_type = {"text", false, read_text};
const struct value_type path_type = {"a path", false, read_path};

ibcl_status values_read_word_or_plugin(struct reading *reading, const struct key *key,
                                       struct entry *entry, void *choice, void *plugin)
{
    if (word_find(key, entry->text) != NULL)
        return choice_type.read(reading, key, entry, choice);
    if (registry_knows(reading->registry, entry->text))
        return plugin_type.read(reading, key, entry, plugin);
    struct spelling spelling = {.wanted = entry->text};
    for (const struct word *word = key->words; word->name != NULL; word++)
        spelling_offer(&spelling, word->name);
    int count = 0;
    const struct registry_entry *entries = registry_entries(reading->registry, &count);
    for (int k = 0; k < count; k++) {
        if (entries[k].plugin->kind == key->kind)
            spelling_offer(&spelling, entries[k].plugin->name);
    }
    return status_append(spelling_advise(&spelling, fail(IBCL_BAD_INPUT, "%s cannot be \"%s\"",
                                                         key->name, entry->text)),
                         "\n  For a %s of your own, add its folder to IBCL_PLUGIN_PATH.",
                         registry_kind_name(key->kind));
}
