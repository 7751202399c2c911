/* An HDF5 file that is written whole or not at all. */
#ifndef OUTPUT_ARCHIVE_H
#define OUTPUT_ARCHIVE_H

#include "base/text.h"

struct archive;

struct array {
    const void *values;
    bool integers; /* int, rather than double */
    int rank;
    size_t extent[4]; /* the slowest first */
};

/* A failure of these two is kept for archive_finish. `name` may hold groups: "fluid/pressure". */
struct archive *archive_create(const char *path);
void archive_add(struct archive *self, const char *name, struct array array);

/* Puts the file in place if nothing has failed, here or in `status`, and destroys `self`. */
ibcl_status archive_finish(struct archive *self, ibcl_status status);

#endif
