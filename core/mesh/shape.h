/* The mesh of a built-in shape: its element and its number of cells. */
#ifndef MESH_SHAPE_H
#define MESH_SHAPE_H

#include "mesh/draft.h"
#include "mesh/placement.h"

ibcl_status shape_draft(const struct placement *placement, struct draft *draft);

#endif
