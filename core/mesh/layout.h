/* A built-in shape, as blocks of cells. Each block is a lattice of points with `order` steps to a
 * cell, and a key tells which points of different blocks are one. */
#ifndef MESH_LAYOUT_H
#define MESH_LAYOUT_H

#include "mesh/draft.h"
#include "mesh/placement.h"

enum { MOST_BLOCKS = 7 };

struct block {
    int count[3]; /* which of the layout's counts each direction has */
    int axis[3];  /* in space, where that has a meaning */
    int face;     /* of a cube that it lies on: 2 axis + side, or negative */
    bool wrap[3];
    const char *sides[3][2]; /* names, or NULL */
};

struct site {
    int index[3];
    int layer;
};

struct layout {
    const struct shape_kind *kind;
    const struct case_geometry *geometry;
    const struct placement *placement;
    struct arena arena;
    struct tape *map;
    int dimension;
    ibcl_element element;
    int counts[3], least[3]; /* of cells; both are 0 for those that the shape does not use */
    struct block blocks[MOST_BLOCKS];
    int block_count;
    const char *whole;  /* names a group of all cells, or NULL */
    bool mirrored_cuts; /* cut into simplices symmetrically about the middle of each block */
};

struct shape_kind {
    const char *name;
    const char *divisions; /* what they count, for a message */

    /* Sets the dimension, the blocks and the least counts. */
    ibcl_status (*lay_out)(struct layout *layout);

    /* Sets the counts from `divisions`; false if there is a wrong number of those. */
    bool (*divide)(struct layout *layout);

    struct site (*identify)(const struct layout *layout, const struct block *block,
                            const int index[3]);

    /* Sets the reference position, and any map coordinates. */
    void (*locate)(const struct layout *layout, struct site site, struct mesh_point *point);
};

/* Indexed by enum shape. */
extern const struct shape_kind shape_kinds[SHAPE_COUNT];

/* Lattice steps in one of the counts. */
static inline int layout_steps(const struct layout *layout, int count)
{
    return layout->counts[count] * elements[layout->element].order;
}

/* Cells along a direction of a block; 0 beyond its dimension. */
static inline int block_cells(const struct layout *layout, const struct block *block, int direction)
{
    return direction < layout->dimension ? layout->counts[block->count[direction]] : 0;
}

#endif
