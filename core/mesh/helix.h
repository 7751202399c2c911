/* The fibres and sheets of a ventricle's wall, by rule. */
#ifndef MESH_HELIX_H
#define MESH_HELIX_H

#include "mesh/mesh.h"

/* Sets the mesh's bearings. Its boundary must have been found. */
ibcl_status helix_lay(const struct case_body *body, ibcl_mesh *mesh);

#endif
