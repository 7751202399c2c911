/* How firmly the automatic tethers hold. They are as stiff as for a step of some length, their
 * period, which is the step itself but for two things: they ease when it falls, and beside an
 * elastic body they are never softer than a clamp must be. */
#ifndef RUN_FIRMNESS_H
#define RUN_FIRMNESS_H

#include "run/run.h"

/* The period at which they give way as far as is allowed to this force per volume. */
double firmness_period_for(const ibcl_run *run, double force);

/* The longest period at which they clamp the bodies and bear the loads, from the measured moduli.
 * Infinite if the step is fixed, or if they hold no elastic body. */
double firmness_longest_period(const ibcl_run *run);

/* Their period over the nominal step, less 1. */
double firmness_easing(const ibcl_run *run);

#endif
