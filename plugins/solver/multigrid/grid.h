/* A level's cells, on the host. The next level merges the pairs of neighbours that are shortest,
 * along whichever axes have them. Point smoothing damps what is rough between just those pairs,
 * so stretched and flat cells do not stall it. */
#ifndef MULTIGRID_GRID_H
#define MULTIGRID_GRID_H

#include "../axis.h"
#include "level.cl"

struct grid_axis {
    int count;
    bool periodic;
    double *length;  /* [count] */
    double *gap;     /* [count + 1] */
    int *parent;     /* [count], once the grid is coarsened */
    double *leak[2]; /* for a unit of area, at each point of the face at either end */
};

struct grid {
    struct grid_axis axis[3];
    double limit; /* on the length of the pairs that were merged to make it */

    /* As in an ibcl_problem, but owned. A cell lies in the slab of its first child. A level with
     * few cells, or too few layers, is not cut, and `slab_count` is 0. */
    int last, slab, slab_count;
    int *cuts;
};

/* Both are false if memory ran out. Destroy the new grid even then. */
bool grid_create(struct grid *self, const ibcl_problem *problem);
bool grid_coarsen(struct grid *self, struct grid *coarse);
void grid_destroy(struct grid *self);

size_t grid_cells(const struct grid *self);

/* The length of the shortest pair of neighbours; infinite in a grid of one cell. */
double grid_shortest_pair(const struct grid *self);

level grid_layout(const struct grid *self, int lanes);

/* The reals in a layer of a level that is cut, and in a whole array of any. */
size_t level_layer_size(const level *layout);
size_t level_size(const level *layout, int lanes);

/* The arrays of level.cl, which start as zeros. The grid must have been coarsened. */
void grid_fill_tables(const struct grid *self, const level *layout, double reals[], int ints[]);
void grid_fill_leaks(const struct grid *self, const level *layout, double leaks[]);

#endif
