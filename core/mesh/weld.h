/* Points that are added to a draft by their position, so that those which coincide are one. */
#ifndef MESH_WELD_H
#define MESH_WELD_H

#include "base/table.h"
#include "mesh/draft.h"

struct weld {
    struct draft *draft;
    double tolerance;
    struct table bins;
    int *points; /* the one in each bin */
};

struct weld weld_create(struct draft *draft, double tolerance);
void weld_destroy(struct weld *weld);

/* The point within the tolerance of a reference position. It is added if there is none. */
int weld_point(struct weld *weld, const double position[3]);

#endif
