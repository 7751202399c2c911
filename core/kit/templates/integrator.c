/* An integrator takes one time step with the host's operations, which act on all bodies. It starts
 * from the positions of IBCL_NOW and leaves the new ones in IBCL_NEXT. See <ibcl/integrator.h>. */
#include <ibcl/integrator.h>

static ibcl_status step(const ibcl_integrator_host *host, ibcl_run *run, double t, double dt)
{
    /* Move the bodies to the middle of the step, and find their forces there. */
    IBCL_TRY(host->interpolate(run, IBCL_NOW, IBCL_NOW));
    IBCL_TRY(host->move(run, IBCL_HALF, IBCL_NOW, dt / 2));
    IBCL_TRY(host->force(run, IBCL_HALF, t + dt / 2));

    /* Advance the fluid under those forces. */
    IBCL_TRY(host->predict_fluid(run, t, dt));
    IBCL_TRY(host->spread(run, IBCL_HALF, dt));
    IBCL_TRY(host->project_fluid(run, t, dt));

    /* Move the bodies the whole way, at the mean of the fluid's old and new velocities. */
    IBCL_TRY(host->interpolate(run, IBCL_HALF, IBCL_HALF));
    return host->move(run, IBCL_NEXT, IBCL_NOW, dt);
}

IBCL_EXPORT const ibcl_integrator ibcl_descriptor = {
    IBCL_INTEGRATOR_PLUGIN,
    .plugin.name = "@NAME@",
    .plugin.summary = "The midpoint rule",
    .step = step,
    .order = 2, /* `ibcl plugin test` measures it */
};
