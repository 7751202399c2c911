#include <ibcl/integrator.h>

/* X(n+1/2) = X(n) + dt/2 U(n), and then X(n+1) = X(n) + dt U(n+1/2). */
static ibcl_status step(const ibcl_integrator_host *host, ibcl_run *run, double t, double dt)
{
    IBCL_TRY(host->interpolate(run, IBCL_NOW, IBCL_NOW));
    IBCL_TRY(host->move(run, IBCL_HALF, IBCL_NOW, dt / 2));
    IBCL_TRY(host->force(run, IBCL_HALF, t + dt / 2));
    IBCL_TRY(host->predict_fluid(run, t, dt));
    IBCL_TRY(host->spread(run, IBCL_HALF, dt));
    IBCL_TRY(host->project_fluid(run, t, dt));
    IBCL_TRY(host->interpolate(run, IBCL_HALF, IBCL_HALF));
    return host->move(run, IBCL_NEXT, IBCL_NOW, dt);
}

IBCL_EXPORT const ibcl_integrator ibcl_descriptor = {
    IBCL_INTEGRATOR_PLUGIN,
    .plugin.name = "midpoint",
    .plugin.summary = "Second order, with one force evaluation a step",
    .step = step,
    .order = 2,
};
