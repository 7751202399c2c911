#include <ibcl/integrator.h>

/* Ma et al., arXiv 2503.22695, eq. 14: the force at X(n) drives the fluid, and X(n+1) = X(n) + dt
 * U, with U read from the new flow at X(n). Eq. 14e prints the old flow, with which every elastic
 * mode would grow. */
static ibcl_status step(const ibcl_integrator_host *host, ibcl_run *run, double t, double dt)
{
    IBCL_TRY(host->force(run, IBCL_NOW, t));
    IBCL_TRY(host->predict_fluid(run, t, dt));
    IBCL_TRY(host->spread(run, IBCL_NOW, dt));
    IBCL_TRY(host->project_fluid(run, t, dt));
    IBCL_TRY(host->interpolate(run, IBCL_NOW, IBCL_NEXT));
    return host->move(run, IBCL_NEXT, IBCL_NOW, dt);
}

IBCL_EXPORT const ibcl_integrator ibcl_descriptor = {
    IBCL_INTEGRATOR_PLUGIN,
    .plugin.name = "euler",
    .plugin.summary = "First order, with one force evaluation and one interpolation a step",
    .step = step,
    .order = 1,
};
