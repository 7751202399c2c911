/* Takes a draft from the coordinates of its file or plugin to its place in the case. */
#ifndef MESH_SETTING_H
#define MESH_SETTING_H

#include "mesh/draft.h"
#include "mesh/placement.h"

/* Applies `scale`, `rotate` and `shift`, and then does as setting_place. */
ibcl_status setting_apply(const struct placement *placement, struct draft *draft);

/* Marks the points that are not used, and sets the initial positions of the rest from `first` on.
 */
ibcl_status setting_place(const struct placement *placement, struct draft *draft, int first);

#endif
