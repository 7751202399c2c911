#include "run/pace.h"

#include "base/numbers.h"
#include "run/firmness.h"
#include "run/guard.h"
#include "run/massive.h"
#include "run/state.h"
#include "run/step.h"

enum { MAX_TRIALS = 4 };

/* In cells: the lag that earns a warning. */
static const double glaring_lag = 0.25;

/* Of the step at each revision, after a breakdown. */
static const double recovery = 1.01;

/* A spring that is stiffened while stretched gains energy, which would soon shorten the step again.
 * So when the step falls the tethers ease, and regain their stiffness by these shares of their
 * period at each revision: quickly while they give way too far, and else too slowly to pump up a
 * vibration with which the step rises and falls. */
static double tightening(double lag)
{
    return lag > ALLOWED_LAG ? 0.9 : lag > ALLOWED_LAG / 10 ? 0.998 : 1;
}

/* The step at most halves at a time. It recovers slowly, as a force that has passed is likely to
 * return. */
static ibcl_status measure_holds(ibcl_run *run)
{
    struct pace *pace = &run->pace;
    const double period = run->clock.nominal * (1 + firmness_easing(run));
    double worst = 0;
    pace->hold_limit *= 1.02;
    for (const struct hold *hold = pace->tethers.holds; hold != NULL; hold = hold->next) {
        double lag = 0;
        TRY(hold_lag(hold, &run->readout, run->clock.time, &lag));
        lag /= run->fluid->grid.finest;
        pace->hold_limit = fmin(pace->hold_limit, period * fmax(sqrt(ALLOWED_LAG / lag), 0.5));
        worst = fmax(worst, lag);
        if (lag < glaring_lag || pace->warned_of_lag)
            continue;
        pace->warned_of_lag = true;
        log_warn(run->log, section_origin(hold->input->section, NULL),
                 "at t = %g, tether \"%s\" has given way by %.2g cells\n"
                 "  A shorter step stiffens it. Check too that its target can be reached.",
                 run->clock.time, hold->input->name, lag);
    }
    pace->easing = fmax((1 + pace->easing) * tightening(worst) - 1, 0);
    return IBCL_OK;
}

/* An acceleration a of the fluid takes a lag of a dt^2. */
static ibcl_status measure_twins(ibcl_run *run)
{
    struct pace *pace = &run->pace;
    if (run->fluid == NULL)
        return IBCL_OK;
    struct inertia_figures figures;
    TRY(massive_measure(run, &figures));
    const double step = run->clock.nominal;
    const double lag = figures.push * step * step / run->fluid->grid.finest;
    pace->massive_speed = figures.max_speed;
    pace->twin_limit =
        fmin(1.05 * pace->twin_limit, step * fmax(sqrt(ALLOWED_TWIN_LAG / lag), 0.5));
    if (lag < glaring_lag || pace->warned_of_lag)
        return IBCL_OK;
    pace->warned_of_lag = true;
    log_warn(run->log, section_origin(run->input->time.section, "step"),
             "at t = %g, a body with mass lags the fluid about it by %.2g cells\n"
             "  A shorter step stiffens the springs between them.",
             run->clock.time, lag);
    return IBCL_OK;
}

static void judge_fixed_step(ibcl_run *run)
{
    const struct limit limit = limit_of_stability(run);
    if (run->clock.nominal <= limit.step || run->pace.warned_of_step)
        return;
    run->pace.warned_of_step = true;
    log_warn(run->log, section_origin(run->input->time.section, "step"),
             "the step %g looks unstable: at t = %g, %s allows about %.3g\n"
             "  Shorten it, or use step = auto.",
             run->clock.nominal, run->clock.time, limit.cause, limit.step);
}

static ibcl_status set_step(ibcl_run *run, double step)
{
    if (step != run->clock.nominal) {
        const bool eases = run->clock.steps > 0 && run->input->time.step == 0;
        run->pace.easing =
            eases ? fmax((1 + firmness_easing(run)) * run->clock.nominal / step - 1, 0) : 0;
        clock_set_step(&run->clock, step);
    }
    if (run->fluid == NULL)
        return IBCL_OK;
    return fluid_prepare(run->fluid, step > limit_of_explicit_viscosity(run));
}

static ibcl_status try_step(ibcl_run *run, double step)
{
    struct flow_figures figures;
    TRY(set_step(run, step));
    run->pace.first_step = step;
    if (run->fluid == NULL)
        return IBCL_OK;
    TRY(step_try(run));
    TRY(gauge_flow(&run->gauge, &run->fluid->next, &figures));
    run->pace.growth = (figures.crossing_rate - run->pace.crossing_rate) / step;
    if (isfinite(figures.kinetic_energy))
        return IBCL_OK;
    return guard_explain_seams(
        run, fail_at((struct origin){run->input->path, 0},
                     "some force is not a number at the start\n" NOT_A_NUMBER_REMEDY));
}

static ibcl_status measure_circuits(ibcl_run *run)
{
    struct fluid *fluid = run->fluid;
    run->pace.circuit_limit = INFINITY;
    for (const struct opening *opening = fluid->openings;
         opening < fluid->openings + fluid->opening_count; opening++) {
        if (opening->input->type != BOUNDARY_CIRCUIT)
            continue;
        /* The work that a unit impulse of pressure does is half the flow that it causes. */
        struct flow_figures figures;
        struct flow response;
        TRY(fluid_respond_to_opening(fluid, opening, &response));
        TRY(gauge_flow(&run->gauge, &response, &figures));
        run->pace.circuit_limit =
            fmin(run->pace.circuit_limit,
                 opening_limit(opening, run->clock.end, 2 * figures.kinetic_energy));
    }
    return IBCL_OK;
}

static ibcl_status measure_first_flow(ibcl_run *run)
{
    struct flow_figures figures;
    TRY(gauge_flow(&run->gauge, &run->fluid->now, &figures));
    if (!isfinite(figures.kinetic_energy))
        return fail_at(section_origin(run->input->fluid.section, "velocity"),
                       "the initial velocity is not everywhere a number\n" NOT_A_NUMBER_REMEDY);
    run->pace.crossing_rate = figures.crossing_rate;

    /* A body that is thrown into the fluid leaves its twin behind for a step. */
    struct inertia_figures thrown;
    TRY(massive_measure(run, &thrown));
    run->pace.twin_limit =
        ALLOWED_TWIN_LAG * run->fluid->grid.finest / fmax(thrown.max_speed - figures.max_speed, 0);
    return measure_circuits(run);
}

ibcl_status pace_start(ibcl_run *run)
{
    struct pace *pace = &run->pace;
    pace->hold_limit = pace->twin_limit = pace->ceiling = INFINITY;
    if (run->fluid != NULL)
        TRY(measure_first_flow(run));
    TRY(stiffness_measure(run, run->clock.end / FEWEST_STEPS));
    if (run->input->time.step > 0) {
        pace->limit = (struct limit){run->input->time.step, "the case"};
        TRY(try_step(run, run->input->time.step));
        judge_fixed_step(run);
        return IBCL_OK;
    }
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
        const struct limit limit = limit_find(run);
        if (trial > 0 && run->clock.nominal <= OVERSHOOT * limit.step)
            break;
        pace->limit = limit;
        TRY(try_step(run, limit.step));
    }
    return IBCL_OK;
}

ibcl_status pace_revise(ibcl_run *run)
{
    struct pace *pace = &run->pace;
    const struct clock *clock = &run->clock;
    const bool early = clock->steps < PACE_INTERVAL && (clock->steps & (clock->steps - 1)) == 0;
    if (clock->steps == 0 || (clock->steps % PACE_INTERVAL != 0 && !early))
        return IBCL_OK;
    struct flow_figures figures;
    device_stage(run->device, "choosing the step");
    TRY(guard_check(run, &figures));
    TRY(guard_check_pace(run, &figures));
    pace->growth = (figures.crossing_rate - pace->crossing_rate) / (clock->time - pace->revised);
    pace->crossing_rate = figures.crossing_rate;
    pace->revised = clock->time;
    TRY(measure_holds(run));
    TRY(measure_twins(run));
    if (run->input->time.step > 0) {
        judge_fixed_step(run);
        return set_step(run, clock->nominal);
    }
    if (clock->time > run->retry.trouble)
        pace->ceiling *= recovery;
    TRY(stiffness_measure(run, clock->time + MOST_GROWTH * PACE_INTERVAL * clock->nominal));
    pace->limit = limit_find(run);
    if (pace->limit.step < 1e-4 * pace->first_step)
        return guard_fail(run, "%s has cut the time step to %.3g", pace->limit.cause,
                          pace->limit.step);
    if (clock->nominal > OVERSHOOT * pace->limit.step)
        return set_step(run, pace->limit.step / OVERSHOOT);
    if (clock->nominal * UNDERSHOOT < pace->limit.step)
        return set_step(run, fmin(pace->limit.step, clock->nominal * MOST_GROWTH));
    return set_step(run, clock->nominal);
}

ibcl_status pace_hold_back(ibcl_run *run, double step)
{
    run->pace.ceiling = step;
    return set_step(run, step);
}

ibcl_status pace_replan(ibcl_run *run)
{
    const double fixed = run->input->time.step;
    if (fixed > 0)
        return set_step(run, fixed);
    const double limit = limit_find(run).step;
    return run->clock.nominal > OVERSHOOT * limit ? set_step(run, limit / OVERSHOOT) : IBCL_OK;
}

void pace_declare(ibcl_run *run, struct ledger *ledger)
{
    struct pace *pace = &run->pace;
    ledger_group(ledger, "pace");
    ledger_double(ledger, "revised", &pace->revised);
    ledger_double(ledger, "crossing_rate", &pace->crossing_rate);
    ledger_double(ledger, "growth", &pace->growth);
    ledger_double(ledger, "hold_limit", &pace->hold_limit);
    ledger_double(ledger, "twin_limit", &pace->twin_limit);
    ledger_double(ledger, "massive_speed", &pace->massive_speed);
    ledger_double(ledger, "ceiling", &pace->ceiling);
    ledger_double(ledger, "first_step", &pace->first_step);
    ledger_double(ledger, "frequency", &pace->stiffness.frequency);
    ledger_long(ledger, "measured", &pace->stiffness.measured);
    ledger->optional = true;
    ledger_double(ledger, "easing", &pace->easing);
    ledger_int(ledger, "patience", &pace->stiffness.patience);
    ledger->optional = false;
    for (int b = 0; b < run->body_count; b++) {
        ledger_group(ledger, "bodies/%s", run->bodies[b].input->name);
        ledger_double(ledger, "modulus", &pace->stiffness.moduli[b]);
        ledger_double(ledger, "measured_modulus", &pace->stiffness.measured_moduli[b]);
    }
}
