/* An HDF5 file that is written whole or not at all.
 *
 * All ranks add the arrays that are divided among them, in the same order. The leader alone has the
 * file, and writes the others' layers as they come. */
#ifndef OUTPUT_ARCHIVE_H
#define OUTPUT_ARCHIVE_H

#include "base/image.h"
#include "team/team.h"

struct archive;

/* Call before any thread starts, and before anything calls HDF5, as a reader plugin may. */
void archive_prepare_library(void);

struct array {
    const void *values;
    bool integers; /* int, rather than double */
    int rank;
    size_t extent[4];  /* the slowest first */
    bool divided;      /* among the ranks; only doubles may be */
    struct range held; /* of a divided array, what `values` has */
};

/* A failure of these two is kept for archive_finish. `name` may hold groups: "fluid/pressure". */
struct archive *archive_create(struct team *team, const char *path);
void archive_add(struct archive *self, const char *name, struct array array);

/* Puts the file in place if nothing has failed, here or in `status`, and destroys `self`. */
ibcl_status archive_finish(struct archive *self, ibcl_status status);

/* Each item becomes a dataset with a checksum. The file is on the disk before it takes the place of
 * the old one, which is then kept as `previous` unless that is NULL. */
ibcl_status archive_write_image(struct team *team, const char *path, const char *previous,
                                const struct image *image);

#endif
