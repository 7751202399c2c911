/* The remedy for a name that is not known: the nearest one that is, or the list of them. */
#ifndef BASE_SPELLING_H
#define BASE_SPELLING_H

#include "base/text.h"

/* Start as {.wanted = name}, offer each known name, and end with spelling_advise. */
struct spelling {
    const char *wanted;
    struct text nearest, all;
    int distance, count;
};

/* Insertions, deletions, replacements and swaps of neighbours that turn a into b. */
int spelling_distance(const char *a, const char *b);

void spelling_offer(struct spelling *spelling, const char *name);

/* Appends the remedy to an error and destroys `spelling`. */
ibcl_status spelling_advise(struct spelling *spelling, ibcl_status error) NEVER_OK;

#endif
