/* The side that a curve or a surface faces. */
#ifndef MESH_FACING_H
#define MESH_FACING_H

#include "mesh/mesh.h"

/* Turns cells so that each connected piece faces one way: outwards if it encloses something in the
 * initial position, and otherwise as most of its cells did. A piece ends where it branches. */
void facing_unify(ibcl_mesh *mesh);

#endif
