#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *granted(void *block, size_t count, size_t size)
{
    if (block == NULL) {
        fprintf(stderr,
                "ibcl: out of memory, asking for %.3g GB\n"
                "  Use a coarser grid or mesh, or a machine with more memory.\n",
                (double)count * (double)size * 1e-9);
        exit(EXIT_FAILURE);
    }
    return block;
}

void *memory_allocate(size_t count, size_t size)
{
    return granted(calloc(count > 0 ? count : 1, size), count, size);
}

void *memory_resize(void *block, size_t count, size_t size)
{
    const size_t bytes = count > 0 ? count * size : 1;
    return granted(count <= SIZE_MAX / size ? realloc(block, bytes) : NULL, count, size);
}

void *memory_grow(void *block, size_t count, size_t size)
{
    /* The capacity is the next power of two, so it need not be stored. */
    if ((count & (count - 1)) == 0)
        block = memory_resize(block, count > 0 ? 2 * count : 1, size);
    memset((char *)block + count * size, 0, size);
    return block;
}

void *arena_adopt(struct arena *arena, void *block)
{
    *APPEND(void *, arena->blocks, arena->count) = block;
    return block;
}

void arena_destroy(struct arena *arena)
{
    for (size_t i = 0; i < arena->count; i++)
        free(arena->blocks[i]);
    free(arena->blocks);
    *arena = (struct arena){0};
}
