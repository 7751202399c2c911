/* The mesh of a built-in shape: its element and its number of cells. */
#ifndef MESH_SHAPE_H
#define MESH_SHAPE_H

#include "mesh/draft.h"
#include "mesh/placement.h"

ibcl_status shape_draft(const struct placement *placement, struct draft *draft);

/* Fails if the body names an element of another dimension than its shape's. */
ibcl_status shape_check_element(const struct case_body *body, const char *shape, int dimension);

#endif
