#include "run/resonance.h"

#include "run/state.h"
#include "run/step.h"

#include <stdint.h>
#include <stdlib.h>

enum { ITERATIONS = 16 };

static ibcl_status shake(const struct body *body)
{
    const size_t size = (size_t)body->nodes.stride * (size_t)body->mesh->space;
    double *noise = ALLOCATE(double, size);
    uint32_t state = 1;
    for (size_t k = 0; k < size; k++) {
        /* By node and component, so that the padding does not matter. */
        const size_t node = k / (size_t)body->mesh->space;
        state = state * 1664525U + 1013904223U;
        noise[k % (size_t)body->mesh->space * (size_t)body->nodes.stride + node] =
            state * 0x1p-31 - 1;
    }
    ibcl_status status = device_write(body->nodes.velocity, 0, size, noise);
    free(noise);
    return status;
}

static ibcl_status spread_forces(ibcl_run *run, ibcl_stage stage, double t, double sign)
{
    const double period = run->pace.stiffness.longest_period;
    const struct moment moment = {stage, t, isfinite(period) ? period : 0, 0};
    EACH_CARRIED (b, run) {
        TRY(body_probe_force(&run->bodies[b], moment));
        TRY(coupling_spread(&run->couplings[b], IBCL_NOW, sign / run->input->fluid.density,
                            run->fluid->next.velocity));
    }
    return IBCL_OK;
}

/* Replaces the nodes' velocity U by the acceleration that a displacement of `scale` U causes. */
static ibcl_status respond(ibcl_run *run, double t, double scale, struct flow_figures *figures)
{
    struct flow response;
    TRY(step_host.move(run, IBCL_HALF, IBCL_NOW, scale));
    TRY(fluid_clear_next(run->fluid));
    TRY(spread_forces(run, IBCL_HALF, t, 1));
    TRY(spread_forces(run, IBCL_NOW, t, -1));
    TRY(fluid_respond(run->fluid, &response));
    EACH_CARRIED (b, run)
        TRY(coupling_interpolate(&run->couplings[b], IBCL_NOW, &response, NULL));
    return gauge_flow(&run->gauge, &response, figures);
}

ibcl_status resonance_measure(ibcl_run *run, double t, double *frequency)
{
    EACH_CARRIED (b, run) {
        const struct body *body = &run->bodies[b];
        TRY(device_copy(body->nodes.displacement[IBCL_NEXT], body->nodes.velocity));
        TRY(shake(body));
    }
    const double nudge = (device_uses_doubles(run->device) ? 1e-6 : 1e-3) * run->fluid->grid.finest;
    struct flow_figures before = {.max_speed = 1};
    *frequency = 0;
    for (int k = 0; k < ITERATIONS && before.max_speed > 0; k++) {
        const double scale = nudge / before.max_speed;
        struct flow_figures after;
        TRY(respond(run, t, scale, &after));
        if (!isfinite(after.kinetic_energy))
            break;
        if (before.kinetic_energy > 0)
            *frequency = sqrt(sqrt(after.kinetic_energy / before.kinetic_energy) / scale);
        before = after;
    }
    EACH_CARRIED (b, run)
        TRY(device_copy(run->bodies[b].nodes.velocity,
                        run->bodies[b].nodes.displacement[IBCL_NEXT]));
    return IBCL_OK;
}
