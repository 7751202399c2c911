/* Groups that stand for sides on the boundary, which a reader cannot tell from the others. */
#ifndef MESH_SIDES_H
#define MESH_SIDES_H

#include "mesh/draft.h"

/* Gives each group those of its free sides that are free. A node set becomes the sides that it
 * holds whole, if none of its nodes is then left over. Unused points must have been marked. */
void sides_settle(struct draft *draft);

#endif
