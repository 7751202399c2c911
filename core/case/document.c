#include "case/document.h"

#include "case/case.h"
#include "case/typography.h"

#include <string.h>

struct section *document_find(const struct document *document, const char *name)
{
    return index_find(document->index, name);
}

struct entry *section_find(const struct section *section, const char *key)
{
    return index_find(section->index, key);
}

struct section *document_add(struct document *document, const char *name, struct origin origin)
{
    struct section *section = ARENA_TAKE(document->arena, struct section, 1);
    *section = (struct section){.name = name, .origin = origin};
    *(document->last != NULL ? &document->last->next : &document->sections) = section;
    document->last = section;
    index_set(document->arena, &document->index, name, section);
    return section;
}

void document_remove(struct document *document, const struct section *section)
{
    struct section *before = NULL;
    for (struct section *other = document->sections; other != section; other = other->next)
        before = other;
    *(before != NULL ? &before->next : &document->sections) = section->next;
    if (document->last == section)
        document->last = before;
    index_set(document->arena, &document->index, section->name, NULL);
}

struct entry *section_add(struct arena *arena, struct section *section, struct entry entry)
{
    struct entry *added = ARENA_TAKE(arena, struct entry, 1);
    *added = entry;
    *(section->last != NULL ? &section->last->next : &section->entries) = added;
    section->last = added;
    index_set(arena, &section->index, entry.key, added);
    return added;
}

void section_remove(struct arena *arena, struct section *section, const struct entry *entry)
{
    struct entry *before = NULL;
    for (struct entry *other = section->entries; other != entry; other = other->next)
        before = other;
    *(before != NULL ? &before->next : &section->entries) = entry->next;
    if (section->last == entry)
        section->last = before;
    index_set(arena, &section->index, entry->key, NULL);
}

struct entry *section_imply(struct arena *arena, struct section *section, const char *key,
                            const char *text)
{
    struct entry *given = section_find(section, key);
    const struct entry entry = {
        .key = key, .text = text, .origin = section->origin, .implied = true};
    return given != NULL ? given : section_add(arena, section, entry);
}

void entry_give(struct arena *arena, struct entry *entry, const char *typed)
{
    entry->typed = typed;
    entry->text = entry->plain = typography_plain(arena, typed);
}

const char *entry_as_typed(const struct entry *entry)
{
    return entry->text == entry->plain ? entry->typed : entry->text;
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
