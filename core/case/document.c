#include "case/document.h"

#include "case/case.h"

#include <string.h>

struct section *document_find(const struct document *document, const char *name)
{
    struct section *section = document->sections;
    while (section != NULL && strcmp(section->name, name) != 0)
        section = section->next;
    return section;
}

struct entry *section_find(const struct section *section, const char *key)
{
    struct entry *entry = section->entries;
    while (entry != NULL && strcmp(entry->key, key) != 0)
        entry = entry->next;
    return entry;
}

struct section *document_add(struct document *document, const char *name, struct origin origin)
{
    struct section **link = &document->sections;
    while (*link != NULL)
        link = &(*link)->next;
    *link = ARENA_TAKE(document->arena, struct section, 1);
    **link = (struct section){.name = name, .origin = origin};
    return *link;
}

void document_remove(struct document *document, const struct section *section)
{
    struct section **link = &document->sections;
    while (*link != section)
        link = &(*link)->next;
    *link = section->next;
}

struct entry *section_add(struct arena *arena, struct section *section, struct entry entry)
{
    struct entry **link = &section->entries;
    while (*link != NULL)
        link = &(*link)->next;
    *link = ARENA_TAKE(arena, struct entry, 1);
    **link = entry;
    return *link;
}

void section_remove(struct section *section, const struct entry *entry)
{
    struct entry **link = &section->entries;
    while (*link != entry)
        link = &(*link)->next;
    *link = entry->next;
}

struct entry *section_imply(struct arena *arena, struct section *section, const char *key,
                            const char *text)
{
    struct entry *given = section_find(section, key);
    const struct entry entry = {
        .key = key, .text = text, .origin = section->origin, .implied = true};
    return given != NULL ? given : section_add(arena, section, entry);
}

const char *section_label(const struct section *section)
{
    const char *dot = strchr(section->name, '.');
    return dot != NULL ? dot + 1 : NULL;
}

struct origin section_origin(const struct section *section, const char *key)
{
    if (section == NULL)
        return (struct origin){0};
    const struct entry *entry = key != NULL ? section_find(section, key) : NULL;
    return entry != NULL ? entry->origin : section->origin;
}
