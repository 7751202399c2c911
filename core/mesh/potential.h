/* Laplace's equation on a body's reference shape, by its own elements. */
#ifndef MESH_POTENTIAL_H
#define MESH_POTENTIAL_H

#include "mesh/mesh.h"

/* `values` are given at the `fixed` nodes and found at the rest, with no flux through the rest of
 * the boundary. `gradients` starts at zero, and gets the mean over the cells about each node. */
void potential_solve(const ibcl_mesh *mesh, const bool fixed[], double values[],
                     double gradients[][3]);

#endif
