/* An integrator plugin advances the fluid and all bodies by one time step.
 *
 * Each body has a position at three stages, one velocity U and one force F. A step starts from
 * IBCL_NOW and must leave the new positions in IBCL_NEXT. The host functions only queue work on
 * the device and act on all bodies. One with a mass of its own has been moved before the step,
 * and takes part only in `spread`; see inertia.h.
 *
 * A step finds U and F as the last one left them, after a checkpoint too. Keep nothing else from
 * step to step. */
#ifndef IBCL_INTEGRATOR_H
#define IBCL_INTEGRATOR_H

#include <ibcl/plugin.h>

typedef struct ibcl_run ibcl_run;

typedef enum { IBCL_NOW, IBCL_HALF, IBCL_NEXT } ibcl_stage;

typedef struct {
    ibcl_status (*fail)(ibcl_failure failure, const char *format, ...) IBCL_PRINTF(2, 3);

    /* U = the fluid's velocity at stage `when`, read at the positions of stage `where`. The fluid
     * has a NEXT, and a HALF that is the mean of NOW and NEXT, once it has been projected. */
    ibcl_status (*interpolate)(ibcl_run *run, ibcl_stage where, ibcl_stage when);

    /* X[to] = X[from] + dt U. `to` is not IBCL_NOW. */
    ibcl_status (*move)(ibcl_run *run, ibcl_stage to, ibcl_stage from, double dt);

    /* F = stress, loads and tethers at the positions of `where` and time t. Damping uses U. */
    ibcl_status (*force)(ibcl_run *run, ibcl_stage where, double t);

    /* Begins the fluid's step with convection, viscosity and the old pressure. Once a step. */
    ibcl_status (*predict_fluid)(ibcl_run *run, double t, double dt);

    /* Gives the predicted fluid the impulse F dt, at the positions of `where`. */
    ibcl_status (*spread)(ibcl_run *run, ibcl_stage where, double dt);

    /* Ends the fluid's step by making it divergence-free. Once a step, after all spreading. */
    ibcl_status (*project_fluid)(ibcl_run *run, double t, double dt);
} ibcl_integrator_host;

typedef struct {
    ibcl_plugin plugin;
    ibcl_status (*step)(const ibcl_integrator_host *host, ibcl_run *run, double t, double dt);
    int order; /* of accuracy in time, which `ibcl plugin test` checks; 0 if it claims none */
} ibcl_integrator;

#define IBCL_INTEGRATOR_PLUGIN IBCL_PLUGIN(IBCL_INTEGRATOR, ibcl_integrator)

#endif
