/* Damped springs that hold nodes at their targets.
 *
 * An automatic one is as stiff as the step allows: with m the mass of the fluid that a node has to
 * itself, its stiffness is m/dt^2 and its damping dt/4 of that. */
#ifndef SOLID_TETHER_H
#define SOLID_TETHER_H

#include "fluid/forecast.h"
#include "fluid/grid.h"
#include "solid/body.h"

/* What the tethers mean for the time step. */
struct tether_demands {
    bool automatic;         /* some stiffness is */
    double limit;           /* from the stiffnesses and dampings that are given */
    struct forecast speeds; /* of the targets */
};

/* Adds all of the case's tethers to the forces of their bodies. */
ibcl_status tethers_add(const struct case_file *input, const struct grid *grid,
                        struct body bodies[], struct log *log, struct tether_demands *demands);

#endif
