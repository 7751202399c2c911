/* One time step, by the case's integrator. Nothing here waits for the device or allocates. */
#ifndef RUN_STEP_H
#define RUN_STEP_H

#include "run/run.h"

extern const ibcl_integrator_host step_host;

ibcl_status step_take(ibcl_run *run);

/* A step from t = 0 that leaves only its pressure, and its velocity in the fluid's `next`. */
ibcl_status step_try(ibcl_run *run);

#endif
