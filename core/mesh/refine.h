/* Uniform refinement of a draft. */
#ifndef MESH_REFINE_H
#define MESH_REFINE_H

#include "mesh/draft.h"

/* Fails, with no place yet, if so many halvings would give too many cells. */
ibcl_status refine_check(const struct draft *draft, int times);

/* Halves every cell along each of its directions, with its groups and bearings. New points lie
 * where the old cell's shape functions put them, and have a reference position alone. */
ibcl_status refine_once(struct draft *draft);

#endif
