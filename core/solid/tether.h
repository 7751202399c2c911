/* Damped springs that hold nodes at their targets.
 *
 * An automatic one is as stiff as the step allows: with m the mass of the fluid that a node has to
 * itself, its stiffness is m/dt^2 and its damping dt/4 of that. On a body with a mass of its own it
 * holds exactly instead. */
#ifndef SOLID_TETHER_H
#define SOLID_TETHER_H

#include "fluid/forecast.h"
#include "fluid/grid.h"
#include "solid/census.h"

/* An automatic tether's cells of one element. It belongs to its body. */
struct hold {
    const struct case_tether *input;
    const struct body *body;
    struct census census;
    struct hold *next;
};

/* How far it has given way: its points' mean offset from their targets, or a fifth of the root mean
 * square if that is more. The rest of that is creep in shapes too fine for the grid, which does
 * little harm and which stiffness hardly cures. Waits for the device. */
ibcl_status hold_lag(const struct hold *hold, const struct readout *readout, double t, double *lag);

/* What the tethers mean for the time step. */
struct tether_demands {
    struct hold *holds;
    double limit;           /* from the stiffnesses and dampings that are given */
    double frequency;       /* of massive bodies on the springs that are given */
    struct forecast speeds; /* of the targets */
};

/* Adds all of the case's tethers to the forces of their bodies, and shares out the fluid among the
 * nodes of the massive ones. `grid` is NULL in vacuum. */
ibcl_status tethers_add(const struct case_file *input, const struct grid *grid,
                        struct body bodies[], struct log *log, struct tether_demands *demands);

#endif
