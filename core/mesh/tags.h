/* Groups from arrays that mark each cell with a whole number. */
#ifndef MESH_TAGS_H
#define MESH_TAGS_H

#include "mesh/draft.h"

bool tags_may_be_in(const ibcl_array *array);
bool tags_may_include(double value);

/* Value V of the array A becomes the group with the name A_V and the number V. The arrays' values
 * are used up. */
void tags_make_groups(struct draft *draft);

#endif
