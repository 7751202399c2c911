/* Cords: lines that belong to a solid or a surface, and share some of its nodes. */
#ifndef MESH_CORDS_H
#define MESH_CORDS_H

#include "mesh/draft.h"

/* Marks the groups of lines to which the case gives a curve's law. */
void cords_mark(const struct case_body *body, struct draft *draft);

/* Fails if the mesh has cords, and the body asks for what they cannot do. */
ibcl_status cords_check(const struct case_body *body, const ibcl_mesh *mesh);

#endif
