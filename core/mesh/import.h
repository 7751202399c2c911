/* The mesh in a file: the host's side of the reader plugins. */
#ifndef MESH_IMPORT_H
#define MESH_IMPORT_H

#include "mesh/draft.h"

struct import_wishes {
    const char *arrays[DIRECTION_COUNT]; /* whose values to keep, beside those that make groups */
    bool all_arrays;
    bool companion; /* the file only adds to a mesh, so it need not say where its nodes are */
};

/* What the file holds, as it is. */
ibcl_status import_read(const struct case_source *file, const struct import_wishes *wishes,
                        struct draft *draft);

#endif
