/* A tree in which each level takes two more bits of a name's hash to choose a branch. */
#include "base/index.h"

#include "base/text.h"

#include <stdint.h>

struct index {
    const char *name;
    void *item;
    struct index *branch[4];
};

/* FNV-1a, without the bit that tells the cases of a letter apart. Its high bits are the best. */
static uint64_t hash(const char *name)
{
    uint64_t value = 0xcbf29ce484222325U;
    for (const char *c = name; *c != '\0'; c++)
        value = (value ^ ((unsigned char)*c | 0x20U)) * 0x100000001b3U;
    return value * 0x9e3779b97f4a7c15U;
}

void *index_find(const struct index *index, const char *name)
{
    for (uint64_t way = hash(name); index != NULL && !text_same(index->name, name); way <<= 2U)
        index = index->branch[way >> 62U];
    return index != NULL ? index->item : NULL;
}

void index_set(struct arena *arena, struct index **index, const char *name, void *item)
{
    for (uint64_t way = hash(name); *index != NULL && !text_same((*index)->name, name); way <<= 2U)
        index = &(*index)->branch[way >> 62U];
    if (*index == NULL)
        *index = ARENA_TAKE(arena, struct index, 1);
    (*index)->name = name;
    (*index)->item = item;
}
