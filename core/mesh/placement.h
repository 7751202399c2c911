/* Where a body starts, and whether that is in the grid. */
#ifndef MESH_PLACEMENT_H
#define MESH_PLACEMENT_H

#include "expr/tape.h"
#include "mesh/cell.h"

struct placement {
    const struct case_grid *grid;
    const struct case_body *body;
    struct tape *position; /* NULL if the body starts in its reference shape */
};

struct placement placement_create(struct arena *arena, const struct case_grid *grid,
                                  const struct case_body *body);

/* Sets the point's initial position. Fails unless that and the reference are finite. */
ibcl_status placement_apply(const struct placement *placement, struct mesh_point *point);

/* Moves a point onto its node's first one, or to whole periods from it; fails if it is not there
 * already, but for rounding in the user's numbers. */
ibcl_status placement_join(const struct placement *placement, const struct mesh_point *first,
                           struct mesh_point *point);

/* Fails unless a body with these initial bounds lies in the grid. */
ibcl_status placement_check(const struct placement *placement, const struct bounds *bounds);

/* The line that gives the body its reference shape. */
struct origin placement_source(const struct case_body *body);

struct position_text {
    char text[64];
};

/* "(x, y)", for a message. */
struct position_text position_text(const double position[3], int dimension);

#endif
