/* How long the time step may be, by what the pace has measured and foreseen. */
#ifndef RUN_LIMIT_H
#define RUN_LIMIT_H

#include "run/run.h"

enum { FEWEST_STEPS = 200 };

/* In cells: how far an automatic tether may give way, and how far on the whole a massive body may
 * lag its fluid. */
#define ALLOWED_LAG 0.05
#define ALLOWED_TWIN_LAG 0.02

/* The step changes only when it is this far above or below its limit, since a change also moves
 * the automatic tethers. */
#define OVERSHOOT 1.05
#define UNDERSHOOT 1.1
#define MOST_GROWTH 1.25

/* A longest step, and what sets it. */
struct limit {
    double step;
    const char *cause;
};

/* For the automatic step. */
struct limit limit_find(const ibcl_run *run);

/* That of stability itself, with no margin. */
struct limit limit_of_stability(const ibcl_run *run);

/* The longest step in which viscosity can be explicit. */
double limit_of_explicit_viscosity(const ibcl_run *run);

#endif
