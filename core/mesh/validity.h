/* Whether each cell has a positive Jacobian wherever it will be sampled. */
#ifndef MESH_VALIDITY_H
#define MESH_VALIDITY_H

#include "mesh/mesh.h"

/* Turns the cells that are inside out in the reference shape. Fails for one that is flat or
 * twisted, for a map that folds, and for a `position` that spoils a cell. */
ibcl_status validity_ensure(const struct case_body *body, ibcl_mesh *mesh);

#endif
