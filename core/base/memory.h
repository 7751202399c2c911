/* Host memory, always zeroed.
 *
 * Allocation has no status: sizes that come from input are checked against a limit first, and what
 * is left can only fail when the machine is exhausted. Then ibcl says so and exits with status 1.
 */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stddef.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

void *memory_allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
#define ALLOCATE(type, count) ((type *)memory_allocate((size_t)(count), sizeof(type)))

/* Makes room for element `count` of an array that has only ever grown this way, and zeroes it. */
void *memory_grow(void *block, size_t count, size_t size) __attribute__((returns_nonnull));

/* Lengthens `array` by one, and points to the new element. */
#define APPEND(type, array, count) \
    ((array) = memory_grow((array), (size_t)(count), sizeof(type)), &(array)[(count)++])

/* Owns many blocks that die together. Starts as {0}. */
struct arena {
    void **blocks;
    size_t count;
};

void *arena_adopt(struct arena *arena, void *block) __attribute__((returns_nonnull));
void arena_destroy(struct arena *arena);
#define ARENA_TAKE(arena, type, count) ((type *)arena_adopt((arena), ALLOCATE(type, count)))

#endif
