#include "run/step.h"

#include "run/firmness.h"
#include "run/massive.h"
#include "run/state.h"

static ibcl_status check_stage(ibcl_stage stage, ibcl_stage first)
{
    if (stage >= first && stage <= IBCL_NEXT)
        return IBCL_OK;
    return fail(IBCL_RUN_FAILED,
                "the integrator named stage %d where it may not\n  See <ibcl/integrator.h>.",
                stage);
}

static ibcl_status interpolate(ibcl_run *run, ibcl_stage where, ibcl_stage when)
{
    const struct fluid *fluid = run->fluid;
    TRY(check_stage(where, IBCL_NOW));
    EACH_CARRIED (b, run)
        TRY(coupling_interpolate(&run->couplings[b], where,
                                 when == IBCL_NEXT ? &fluid->next : &fluid->now,
                                 when == IBCL_HALF ? &fluid->next : NULL));
    return IBCL_OK;
}

static ibcl_status move(ibcl_run *run, ibcl_stage to, ibcl_stage from, double dt)
{
    TRY(check_stage(to, IBCL_HALF));
    TRY(check_stage(from, IBCL_NOW));
    EACH_CARRIED (b, run)
        TRY(body_move(&run->bodies[b], to, from, dt));
    return IBCL_OK;
}

static ibcl_status force(ibcl_run *run, ibcl_stage where, double t)
{
    TRY(check_stage(where, IBCL_NOW));
    EACH_CARRIED (b, run)
        TRY(body_force(&run->bodies[b],
                       (struct moment){where, t, run->clock.nominal, firmness_easing(run)}));
    return IBCL_OK;
}

static ibcl_status predict_fluid(ibcl_run *run, double t, double dt)
{
    return fluid_predict(run->fluid, t, dt);
}

static ibcl_status spread(ibcl_run *run, ibcl_stage where, double dt)
{
    TRY(check_stage(where, IBCL_NOW));
    for (int b = 0; b < run->body_count; b++) {
        TRY(coupling_spread(&run->couplings[b], run->bodies[b].inertia != NULL ? IBCL_HALF : where,
                            dt / run->input->fluid.density, run->fluid->next.velocity));
        TRY(body_add_impulse(&run->bodies[b], dt));
    }
    return IBCL_OK;
}

static ibcl_status project_fluid(ibcl_run *run, double t, double dt)
{
    return fluid_project(run->fluid, t, dt);
}

const ibcl_integrator_host step_host = {
    .fail = fail,
    .interpolate = interpolate,
    .move = move,
    .force = force,
    .predict_fluid = predict_fluid,
    .spread = spread,
    .project_fluid = project_fluid,
};

static void forget_impulses(ibcl_run *run)
{
    for (int b = 0; b < run->body_count; b++)
        run->bodies[b].pushed = false;
}

ibcl_status step_take(ibcl_run *run)
{
    const double dt = clock_next_step(&run->clock);
    forget_impulses(run);
    TRY(massive_step(run, dt));
    if (run->fluid != NULL) {
        TRY(run->input->time.integrator->step(&step_host, run, run->clock.time, dt));
        fluid_advance(run->fluid, dt);
    }
    for (int b = 0; b < run->body_count; b++)
        body_advance(&run->bodies[b]);
    clock_advance(&run->clock, dt);
    return IBCL_OK;
}

ibcl_status step_try(ibcl_run *run)
{
    const double dt = run->clock.nominal;
    forget_impulses(run);
    TRY(interpolate(run, IBCL_NOW, IBCL_NOW));
    TRY(force(run, IBCL_NOW, 0));
    TRY(predict_fluid(run, 0, dt));
    TRY(spread(run, IBCL_NOW, dt));
    return project_fluid(run, 0, dt);
}
