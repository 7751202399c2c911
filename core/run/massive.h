/* The bodies that have a mass of their own. They move before the integrator's step, not in it. */
#ifndef RUN_MASSIVE_H
#define RUN_MASSIVE_H

#include "run/run.h"
#include "solid/inertia.h"

/* Gives those with no `velocity` that of the fluid. */
ibcl_status massive_start(ibcl_run *run);

ibcl_status massive_step(ibcl_run *run, double dt);

/* Their summed energy, and the greatest of the other figures. Waits for the device. */
ibcl_status massive_measure(const ibcl_run *run, struct inertia_figures *figures);

#endif
