/* The volume that a side of a body bounds, with a lid on each of its rims. */
#ifndef SOLID_CAVITY_H
#define SOLID_CAVITY_H

#include "mesh/cell.h"
#include "solid/body.h"
#include "solid/rims.h"

struct cavity {
    const struct body *body;
    const struct cell_set *cells;
    struct sampling samplings[ELEMENT_COUNT];
    struct rims rims;
    double sign;
};

/* Its arrays belong to the body's arena. */
ibcl_status cavity_create(struct body *body, const struct case_monitor *input,
                          struct cavity *cavity);

/* With these displacements, [node][3]. */
double cavity_volume(const struct cavity *cavity, const double moved[]);

/* Waits for the device. */
ibcl_status cavity_read(const struct cavity *cavity, double *volume);

#endif
