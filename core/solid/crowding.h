/* How much of some quantity on nodes the grid can see in one place.
 *
 * Spreading stiffnesses k from the nodes gives the fluid no frequency above sqrt(density of k /
 * rho), so this sizes a penalty for any mesh: fine or coarse, a volume, a side or one node. */
#ifndef SOLID_CROWDING_H
#define SOLID_CROWDING_H

#include "fluid/grid.h"

struct crowding {
    const struct grid *grid;
    size_t extent[3];
    size_t layer_size;

    /* At the corners, edges, faces and centres of the cells, in layers along the last axis. One
     * that no node is near is NULL. */
    float **density;
};

void crowding_create(const struct grid *grid, struct crowding *crowding);
void crowding_destroy(struct crowding *crowding);

/* Spreads an amount with the narrowest smooth kernel. */
void crowding_add(struct crowding *crowding, const double position[3], double amount);

/* The greatest amount per volume within a cell of the position. */
double crowding_near(const struct crowding *crowding, const double position[3]);

#endif
