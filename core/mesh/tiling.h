/* The cells that fill a block of points, or one of its sides. */
#ifndef MESH_TILING_H
#define MESH_TILING_H

#include "mesh/draft.h"

struct tiling {
    struct draft *draft;
    const int *points; /* at the block's first corner */
    int dimension;
    int cells[3], strides[3]; /* the second from one point to the next */
    int order;
    bool simplex;
};

ibcl_element tiling_element(const struct tiling *tiling);

/* `side` is 2 axis + end. */
struct tiling tiling_side(const struct tiling *tiling, int side);

/* Adds the cells to the draft, one after the other. Simplices conform between tilings that share
 * points, however their axes lie. */
void tiling_fill(const struct tiling *tiling);

#endif
