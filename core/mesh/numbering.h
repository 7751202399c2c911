/* From a draft to a mesh whose nodes and cells are numbered along a Morton curve. */
#ifndef MESH_NUMBERING_H
#define MESH_NUMBERING_H

#include "mesh/draft.h"

/* Fills in the points, the body, its bearings and the groups, with one group for each dimension
 * that a draft's has. Returns the number of group cells that were left out as they are not on the
 * body. */
int numbering_apply(const struct draft *draft, ibcl_mesh *mesh);

#endif
