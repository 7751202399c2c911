/* Which nodes and cells of two files are the same. */
#ifndef MESH_MATCH_H
#define MESH_MATCH_H

#include "base/table.h"
#include "mesh/draft.h"

enum { NO_PARTNER = -1, MAX_CORNERS = 8 };

/* A body's mesh, with its unused points marked, and a file that adds to it. */
struct pair {
    const struct draft *mesh, *companion;
    bool from_mesh; /* partners are sought for the mesh's points, and not for the companion's */
};

/* These two return each point's partner, for the caller to free; or NULL if the companion cannot be
 * matched that way. Of several nodes in one place, the one with the same number is taken. */
int *match_by_position(const struct pair *pair);
int *match_by_number(const struct pair *pair);

/* Cells, by their dimension and the points at their corners. Starts as {0}. */
struct cell_index {
    struct table keys;
    struct member *cells;
};

void cell_index_add(struct cell_index *index, ibcl_element element, const int points[],
                    struct member cell);
void cell_index_add_all(struct cell_index *index, const struct cell_set *cells, int dimension);

/* NULL if there is none. */
const struct member *cell_index_find(const struct cell_index *index, ibcl_element element,
                                     const int points[]);
void cell_index_destroy(struct cell_index *index);

#endif
