#include <ibcl/integrator.h>

/* Predict X* = X(n) + dt U(n), drive the fluid by the mean of the forces at X(n) and X*, and
 * correct to X(n+1) = X(n) + dt/2 (U(n) + U*), with U* read from the new flow at X*. */
static ibcl_status step(const ibcl_integrator_host *host, ibcl_run *run, double t, double dt)
{
    IBCL_TRY(host->interpolate(run, IBCL_NOW, IBCL_NOW));
    IBCL_TRY(host->move(run, IBCL_HALF, IBCL_NOW, dt / 2));
    IBCL_TRY(host->move(run, IBCL_NEXT, IBCL_NOW, dt));
    IBCL_TRY(host->predict_fluid(run, t, dt));
    IBCL_TRY(host->force(run, IBCL_NOW, t));
    IBCL_TRY(host->spread(run, IBCL_NOW, dt / 2));
    IBCL_TRY(host->force(run, IBCL_NEXT, t + dt));
    IBCL_TRY(host->spread(run, IBCL_NEXT, dt / 2));
    IBCL_TRY(host->project_fluid(run, t, dt));
    IBCL_TRY(host->interpolate(run, IBCL_NEXT, IBCL_NEXT));
    return host->move(run, IBCL_NEXT, IBCL_HALF, dt / 2);
}

IBCL_EXPORT const ibcl_integrator ibcl_descriptor = {
    IBCL_INTEGRATOR_PLUGIN,
    .plugin.name = "trapezoidal",
    .plugin.summary = "Second order, with a force evaluation at each end of a step",
    .step = step,
    .order = 2,
};
