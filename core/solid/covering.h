/* Quadrature rules that cover a cell with points about half a grid cell apart. Each is exact for
 * the products of the element's shape functions. */
#ifndef SOLID_COVERING_H
#define SOLID_COVERING_H

#include "fluid/grid.h"
#include "mesh/cell.h"
#include "mesh/quadrature.h"

/* Points along each of the element's own axes. */
struct covering {
    int along[3];
};

/* The longest edge along each of those axes, in cells of the grid's core; for a triangle or a
 * tetrahedron, the longest of all. */
void covering_lengths(const struct grid *grid, const struct cell *cell, double lengths[3]);

/* For `scale` times those lengths, whatever they are. */
struct covering covering_choose(ibcl_element element, const double lengths[3], double scale);

/* The weights sum to 1. */
struct quadrature covering_rule(struct arena *arena, ibcl_element element,
                                struct covering covering);

#endif
