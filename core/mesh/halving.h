/* How a cell is cut into cells of its own type and half its size. */
#ifndef MESH_HALVING_H
#define MESH_HALVING_H

#include "mesh/cell.h"

enum { MAX_SPOTS = 125, MAX_CHILDREN = 8, WHOLE_SHARE = 64 };

/* A node of the children, as the parent sees it. */
struct spot {
    double at[3];                       /* in the element's own coordinates */
    int node;                           /* the parent's own node there, or -1 */
    double weight[IBCL_MAX_CELL_NODES]; /* the parent's shape functions */
    unsigned char share[8];             /* those of its corners alone, in parts of WHOLE_SHARE */
};

struct halving {
    ibcl_element element;
    struct spot spots[MAX_SPOTS];
    int spot_count;

    /* The spots of each child, which faces as its parent does unless it is a tetrahedron. Those
     * have a set of children for each diagonal of the octahedron in their middle. */
    int children[3][MAX_CHILDREN][IBCL_MAX_CELL_NODES];
};

/* The caller frees it. */
struct halving *halving_create(ibcl_element element);

static inline int halving_child_count(ibcl_element element)
{
    return 1 << elements[element].dimension;
}

/* The set of children to use: that of the shortest diagonal, which keeps tetrahedra from growing
 * ever flatter. `position` is that of each spot. */
int halving_choose(const struct halving *halving, double position[][3]);

#endif
