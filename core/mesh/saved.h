/* A body whose mesh is saved in a file. */
#ifndef MESH_SAVED_H
#define MESH_SAVED_H

#include "mesh/draft.h"
#include "mesh/placement.h"

/* The file alone, as a body would have it: unused points are marked, and node sets are settled. */
ibcl_status saved_read(const struct case_source *file, struct draft *draft, struct bounds *bounds);

/* With the groups and arrays of other files, and in its place. */
ibcl_status saved_draft(const struct placement *placement, struct draft *draft);

/* As often as the body asks. */
ibcl_status saved_refine(const struct placement *placement, struct draft *draft);

#endif
