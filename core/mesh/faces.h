/* Groups that are kept in other files than their mesh. */
#ifndef MESH_FACES_H
#define MESH_FACES_H

#include "mesh/draft.h"

/* Adds the groups of the body's `faces`, and each of those files as a group of its own name. Groups
 * that have one name and number in several files become one. */
ibcl_status faces_attach(const struct case_body *body, struct draft *draft);

#endif
