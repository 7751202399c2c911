/* Where a body may be: in the box, with its delta kernel inside the grid's uniform core. */
#ifndef RUN_TERRITORY_H
#define RUN_TERRITORY_H

#include "fluid/grid.h"
#include "mesh/cell.h"
#include "run/run.h"

struct territory {
    struct bounds start; /* of the body, in cells from the lower corner */
    bool warned;
};

/* Bad input if the body starts outside it. */
ibcl_status territory_create(const ibcl_run *run, int body, struct territory *territory);

/* Warns once when the body nears the edge of the core, and fails when it has left. Waits for the
 * device. */
ibcl_status territory_check(ibcl_run *run, int body, struct territory *territory);

/* The cells from a box, which is in cells too, to face 2 axis + side; negative if it is beyond. */
double territory_gap(const struct grid *grid, const struct bounds *bounds, int face);

/* Whether fluid may cross any part of a face. */
bool territory_is_open(const struct case_boundary *face);

#endif
