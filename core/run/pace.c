#include "run/pace.h"

#include "base/numbers.h"
#include "run/guard.h"
#include "run/state.h"
#include "run/step.h"

enum { FEWEST_STEPS = 200, STEPS_PER_SWING = 20, MAX_TRIALS = 4 };

/* Cells that an elastic wave may cross in a step. Stability would allow more, but the automatic
 * tethers soften as the step grows, and at this one they hold a clamp. */
static const double wave_number = 0.37;

/* Radians of the highest frequency in a step. The midpoint rule is stable up to 2, and the
 * tethers need the rest. */
static const double phase_per_step = 1.2;

/* In cells: how far an automatic tether may give way, and how far earns a
 * warning. One whose target cannot be reached may shorten the step only so many times. */
static const double allowed_lag = 0.05, glaring_lag = 0.25, most_shortening = 32;

/* The step changes only when it is this far above or below its limit, since a change also moves
 * the automatic tethers. */
static const double overshoot = 1.05, undershoot = 1.25;

static void lower(struct limit *limit, double step, const char *cause)
{
    if (step < limit->step)
        *limit = (struct limit){step, cause};
}

/* With Adams-Bashforth, upwinding is stable up to 0.5. A centred scheme's shortest waves grow by
 * CFL^4/4 a step, which viscosity must undo. */
static double courant_number(const ibcl_run *run, double rate)
{
    const double h = run->fluid->grid.finest;
    if (run->input->fluid.convection == CONVECTION_PPM)
        return 0.4;
    if (run->input->fluid.convection != CONVECTION_CENTERED || rate == 0)
        return 0.5;
    return clamp(cbrt(4 * run->fluid->diffusivity / (rate * h * h)), 0.2, 0.5);
}

static double fastest_crossing(const ibcl_run *run)
{
    const struct pace *pace = &run->pace;
    if (run->input->fluid.convection == CONVECTION_NONE && run->body_count == 0)
        return 0;
    return fmax(pace->crossing_rate,
                fmax(pace->speeds.peak, pace->tethers.speeds.peak) / run->fluid->grid.finest);
}

static int steps_to_revision(long steps)
{
    return steps >= PACE_INTERVAL ? PACE_INTERVAL : int_max((int)steps, 1);
}

/* dt (rate + growth n dt) = CFL, with n steps to go until the next revision. */
static void limit_by_flow(const ibcl_run *run, struct limit *limit)
{
    const struct pace *pace = &run->pace;
    if (run->input->fluid.convection == CONVECTION_NONE && run->body_count == 0)
        return;
    const double courant = courant_number(run, fastest_crossing(run));
    const double rate = pace->crossing_rate;
    double growth = fmax(pace->growth, 0) * steps_to_revision(run->clock.steps);
    /* A force that may set in at any moment gets a few steps to show itself. */
    const double force =
        fmax(pace->forces.changing * pace->forces.peak, pace->loads.changing * pace->loads.peak);
    growth = fmax(growth, 4 * force / (run->input->fluid.density * run->fluid->grid.finest));
    lower(limit, courant / fastest_crossing(run), "the speed of the flow");
    lower(limit, 2 * courant / (rate + sqrt(rate * rate + 4 * growth * courant)),
          growth > 0 ? "the acceleration of the flow" : "the speed of the flow");
}

static void limit_by_bodies(const ibcl_run *run, struct limit *limit)
{
    const double h = run->fluid->grid.finest;
    for (int b = 0; b < run->body_count; b++) {
        const ibcl_mesh *mesh = run->bodies[b].mesh;
        const double modulus =
            run->pace.stiffness.moduli[b] / pow(h, mesh->space - mesh->cells.dimension);
        lower(limit, wave_number * h * sqrt(run->input->fluid.density / modulus),
              "the stiffness of a material");
    }
    lower(limit, phase_per_step / (run->pace.stiffness.frequency * sqrt(stiffness_growth(run))),
          "the stiffness of a mesh's worst cells");
    lower(limit, run->pace.tethers.limit, "the stiffness of a tether");
}

/* An automatic tether gives way by f dt^2/rho to a force f per volume. */
static void limit_by_holds(const ibcl_run *run, struct limit *limit)
{
    const struct pace *pace = &run->pace;
    if (pace->tethers.holds == NULL)
        return;
    const double allowed = allowed_lag * run->fluid->grid.finest;
    const double for_loads = sqrt(allowed * run->input->fluid.density / pace->loads.peak);
    lower(limit, fmin(for_loads, fmax(pace->hold_limit, limit->step / most_shortening)),
          "the hold of the automatic tethers");
}

/* A tether that is stiffened while stretched is jerked, so the step at most halves at a time. It
 * recovers slowly, as a force that has passed is likely to return. */
static ibcl_status measure_holds(ibcl_run *run)
{
    struct pace *pace = &run->pace;
    pace->hold_limit *= 1.02;
    for (const struct hold *hold = pace->tethers.holds; hold != NULL; hold = hold->next) {
        double lag = 0;
        TRY(hold_lag(hold, &run->readout, run->clock.time, &lag));
        lag /= run->fluid->grid.finest;
        pace->hold_limit =
            fmin(pace->hold_limit, run->clock.nominal * fmax(sqrt(allowed_lag / lag), 0.5));
        if (lag < glaring_lag || pace->warned_of_lag)
            continue;
        pace->warned_of_lag = true;
        log_warn(run->log, section_origin(hold->input->section, NULL),
                 "at t = %g, tether \"%s\" has given way by %.2g cells\n"
                 "  A shorter step stiffens it. Check too that its target can be reached.",
                 run->clock.time, hold->input->name, lag);
    }
    return IBCL_OK;
}

static struct limit find_limit(const ibcl_run *run)
{
    const struct pace *pace = &run->pace;
    const double swings =
        fmax(fmax(pace->speeds.swings, pace->tethers.speeds.swings),
             fmax(fmax(pace->forces.swings, pace->loads.swings), pace->others.swings));
    struct limit limit = {run->clock.end / FEWEST_STEPS, "the length of the run"};
    lower(&limit, run->clock.end / (STEPS_PER_SWING * swings),
          "the changes in what drives the case");
    lower(&limit, pace->circuit_limit, "a circuit");
    limit_by_flow(run, &limit);
    limit_by_bodies(run, &limit);
    /* With Crank-Nicolson the shortest wave dies away as exp(-4 t/(decay dt^2)). */
    lower(&limit, sqrt(run->clock.end / (5 * run->fluid->decay_rate)),
          "the damping of the shortest waves");
    limit_by_holds(run, &limit);

    /* A step with implicit viscosity costs about two with explicit. */
    const double viscous = fluid_explicit_limit(run->fluid, fastest_crossing(run)) / overshoot;
    if (limit.step < viscous * (run->fluid->implicit ? 1.8 : 2.4))
        lower(&limit, viscous, "the viscosity");
    return limit;
}

/* Against the limits of stability themselves, which have no margin. */
static void judge_fixed_step(ibcl_run *run)
{
    static const double stable_courant[] = {[CONVECTION_CENTERED] = 1,
                                            [CONVECTION_NONE] = 1,
                                            [CONVECTION_PPM] = 0.6,
                                            [CONVECTION_SEMI_LAGRANGIAN] = INFINITY};
    struct limit limit = {stable_courant[run->input->fluid.convection] / fastest_crossing(run),
                          "the speed of the flow"};
    lower(&limit, 2 / run->pace.stiffness.frequency, "the stiffness of the bodies");
    lower(&limit, 2 * run->pace.tethers.limit, "the stiffness of a tether");
    lower(&limit, 2.5 * run->pace.circuit_limit, "a circuit");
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
    if (step != run->clock.nominal)
        clock_set_step(&run->clock, step);
    return fluid_prepare(run->fluid,
                         step > fluid_explicit_limit(run->fluid, fastest_crossing(run)));
}

static ibcl_status try_step(ibcl_run *run, double step)
{
    struct flow_figures figures;
    TRY(set_step(run, step));
    TRY(step_try(run));
    TRY(gauge_flow(&run->gauge, &run->fluid->next, &figures));
    run->pace.first_step = step;
    run->pace.growth = (figures.crossing_rate - run->pace.crossing_rate) / step;
    if (isfinite(figures.kinetic_energy))
        return IBCL_OK;
    return fail_at((struct origin){run->input->path, 0},
                   "some force is not a number at the start\n" NOT_A_NUMBER_REMEDY);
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

ibcl_status pace_start(ibcl_run *run)
{
    struct pace *pace = &run->pace;
    pace->hold_limit = INFINITY;
    struct flow_figures figures;
    TRY(gauge_flow(&run->gauge, &run->fluid->now, &figures));
    if (!isfinite(figures.kinetic_energy))
        return fail_at(section_origin(run->input->fluid.section, "velocity"),
                       "the initial velocity is not everywhere a number\n" NOT_A_NUMBER_REMEDY);
    pace->crossing_rate = figures.crossing_rate;
    TRY(measure_circuits(run));
    TRY(stiffness_measure(run, run->clock.end / FEWEST_STEPS));
    if (run->input->time.step > 0) {
        pace->limit = (struct limit){run->input->time.step, "the case"};
        TRY(try_step(run, run->input->time.step));
        judge_fixed_step(run);
        return IBCL_OK;
    }
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
        const struct limit limit = find_limit(run);
        if (trial > 0 && run->clock.nominal <= overshoot * limit.step)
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
    pace->growth = (figures.crossing_rate - pace->crossing_rate) / (clock->time - pace->revised);
    pace->crossing_rate = figures.crossing_rate;
    pace->revised = clock->time;
    TRY(measure_holds(run));
    if (run->input->time.step > 0) {
        judge_fixed_step(run);
        return set_step(run, clock->nominal);
    }
    TRY(stiffness_measure(run, clock->time + undershoot * PACE_INTERVAL * clock->nominal));
    pace->limit = find_limit(run);
    if (pace->limit.step < 1e-4 * pace->first_step)
        return guard_fail(run, "%s has cut the time step to %.3g", pace->limit.cause,
                          pace->limit.step);
    if (clock->nominal > overshoot * pace->limit.step)
        return set_step(run, pace->limit.step / overshoot);
    if (clock->nominal * undershoot < pace->limit.step)
        return set_step(run, clock->nominal * undershoot);
    return set_step(run, clock->nominal);
}
