/* Moves the fluid alone, and fails from t = 0.05 on in a process with DESERT in its environment. */
#include <ibcl/integrator.h>

#include <stdlib.h>

static ibcl_status step(const ibcl_integrator_host *host, ibcl_run *run, double t, double dt)
{
    IBCL_TRY(host->predict_fluid(run, t, dt));
    if (t >= 0.05 && getenv("DESERT") != NULL)
        return host->fail(IBCL_RUN_FAILED, "the integrator has deserted");
    return host->project_fluid(run, t, dt);
}

IBCL_EXPORT const ibcl_integrator ibcl_descriptor = {
    IBCL_INTEGRATOR_PLUGIN,
    .plugin.name = "deserter",
    .plugin.summary = "Fails on some ranks",
    .step = step,
};
