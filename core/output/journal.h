/* A text file that grows by whole entries, and is fit to read after each of them. */
#ifndef OUTPUT_JOURNAL_H
#define OUTPUT_JOURNAL_H

#include "base/text.h"

#include <sys/types.h>

/* Start as {path, tail}. */
struct journal {
    const char *path;
    const char *tail; /* follows the last entry */
    off_t length;     /* without the tail */
};

/* A failed write leaves the file as it was. */
ibcl_status journal_add(struct journal *self, const struct text *entry);

#endif
