/* Finds things by name, in any letter case, in logarithmic time. Starts as NULL, and lives in an
 * arena, so what holds one needs no destroy function. */
#ifndef BASE_INDEX_H
#define BASE_INDEX_H

#include "base/memory.h"

struct index;

/* NULL if there is none. */
void *index_find(const struct index *index, const char *name);

/* The name must last as long as the arena. A NULL item removes it. */
void index_set(struct arena *arena, struct index **index, const char *name, void *item);

#endif
