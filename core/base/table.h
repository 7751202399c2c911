/* A hash table from short keys of fixed size to indices. */
#ifndef BASE_TABLE_H
#define BASE_TABLE_H

#include <stddef.h>

/* Start as {.key_size = bytes}. Keys are numbered in the order of their arrival. */
struct table {
    size_t key_size;
    int count;
    char *keys;   /* [count][key_size] */
    int *slots;   /* a key's number plus one, or 0 */
    size_t width; /* of slots: a power of two */
};

/* The key's number, or -1. */
int table_find(const struct table *table, const void *key);

/* The key's number. It is `count` as it was before the call if the key is new. */
int table_add(struct table *table, const void *key);

void table_destroy(struct table *table);

#endif
