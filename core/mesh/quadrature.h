/* Quadrature rules, all with positive weights. */
#ifndef MESH_QUADRATURE_H
#define MESH_QUADRATURE_H

#include "base/memory.h"
#include "mesh/element.h"

struct quadrature {
    int count;
    const double (*at)[3];
    const double *weight; /* they sum to the element's measure in its own coordinates */
};

/* `degree` is that of the polynomials to be integrated exactly, QUADRATURE_DEFAULT, or
 * QUADRATURE_NODAL for a point at each node, in their order. A point cell has one of weight 1. */
struct quadrature quadrature_create(struct arena *arena, ibcl_element element, int degree);

#endif
