#include "base/table.h"

#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* FNV-1a, with the high bits folded into the low ones that are used. */
static size_t hash(const unsigned char *key, size_t size)
{
    uint64_t value = 0xcbf29ce484222325U;
    for (size_t i = 0; i < size; i++)
        value = (value ^ key[i]) * 0x100000001b3U;
    return (size_t)(value ^ (value >> 32));
}

static char *key_of(const struct table *table, int number)
{
    return table->keys + (size_t)number * table->key_size;
}

/* The slot that holds the key, or the empty one where it belongs. */
static int *slot_of(const struct table *table, const void *key)
{
    for (size_t at = hash(key, table->key_size);; at++) {
        int *slot = &table->slots[at & (table->width - 1)];
        if (*slot == 0 || memcmp(key_of(table, *slot - 1), key, table->key_size) == 0)
            return slot;
    }
}

static void widen(struct table *table)
{
    free(table->slots);
    table->width = table->width > 0 ? 2 * table->width : 64;
    table->slots = ALLOCATE(int, table->width);
    for (int number = 0; number < table->count; number++)
        *slot_of(table, key_of(table, number)) = number + 1;
}

int table_find(const struct table *table, const void *key)
{
    return table->count > 0 ? *slot_of(table, key) - 1 : -1;
}

int table_add(struct table *table, const void *key)
{
    if (2 * (size_t)table->count >= table->width)
        widen(table);
    int *slot = slot_of(table, key);
    if (*slot == 0) {
        table->keys = memory_grow(table->keys, (size_t)table->count, table->key_size);
        memcpy(key_of(table, table->count), key, table->key_size);
        *slot = ++table->count;
    }
    return *slot - 1;
}

void table_destroy(struct table *table)
{
    free(table->keys);
    free(table->slots);
    *table = (struct table){.key_size = table->key_size};
}
