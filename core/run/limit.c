#include "run/limit.h"

#include "base/numbers.h"
#include "run/firmness.h"
#include "run/state.h"
#include "solid/inertia.h"

enum { STEPS_PER_SWING = 20 };

/* Radians of the highest frequency in a step. The midpoint rule is stable while the square of that
 * is below 4, of which the tethers may take 1.5. */
static const double phase_per_step = 1.5;

/* Springs and beams mostly start stretched, and ring. This keeps their energy to about 0.1%. */
static const double phase_of_springs = 0.7;

/* A tether whose nodes move through the grid may come to ring faster than was measured, but hardly
 * above one radian in its period. */
static const double periods_per_step = 1.9;

/* Where a tube meets the edge of a patch, it bears this many times the jump in their pressures. */
static const double rim_factor = 4;

/* A tether whose target cannot be reached may shorten the step only so many times. */
static const double most_shortening = 32;

/* Radians of a massive body's fastest vibration in a step. It is implicit, so in vacuum this is for
 * accuracy. In a fluid, whose steps cost more, it is for the convergence of the solve. */
static const double phase_in_vacuum = 2, phase_in_fluid = 12;

/* A body's swing on a tether is followed at this many radians a step, unless that would take more
 * steps than this: such a tether is meant as a clamp. */
static const double phase_of_swing = 0.1, most_steps_for_swing = 1e5;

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
                fmax(fmax(pace->speeds.peak, pace->tethers.speeds.peak), pace->massive_speed) /
                    run->fluid->grid.finest);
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
    /* A force that may set in before long gets a few steps to show itself. */
    const double now = run->clock.time;
    const double until =
        now + PACE_INTERVAL *
                  (run->clock.steps > 0 ? 2 * run->clock.nominal : run->clock.end / FEWEST_STEPS);
    const double force =
        fmax(pace->forces.changing * pace->forces.peak, forecast_change(&pace->loads, now, until));
    growth = fmax(growth, 4 * force / (run->input->fluid.density * run->fluid->grid.finest));
    growth = fmax(growth, 4 * pace->gravity.peak / run->fluid->grid.finest);
    lower(limit, courant / fastest_crossing(run), "the speed of the flow");
    lower(limit, 2 * courant / (rate + sqrt(rate * rate + 4 * growth * courant)),
          growth > 0 ? "the acceleration of the flow" : "the speed of the flow");
}

static bool lets_nodes_move(const struct hold *hold)
{
    bool moves = hold->input->direction[0][0] != NULL || hold->input->target[0] != NULL;
    for (int i = 0; i < hold->body->mesh->space; i++)
        moves = moves || !hold->input->axes[i];
    return moves;
}

static void limit_by_bodies(const ibcl_run *run, struct limit *limit)
{
    lower(limit, phase_per_step / stiffness_frequency(run), "the stiffness of the bodies");
    for (int b = 0; b < run->body_count; b++) {
        if (run->bodies[b].mesh->web != NULL)
            lower(limit, phase_of_springs / stiffness_frequency(run),
                  "the stiffness of springs or beams");
    }
    for (const struct hold *hold = run->pace.tethers.holds; hold != NULL; hold = hold->next) {
        if (lets_nodes_move(hold))
            lower(limit, periods_per_step * run->pace.stiffness.longest_period,
                  "the stiffness of a tether or target");
    }
    lower(limit, run->pace.tethers.limit, "the stiffness of a tether or target");
}

/* The step need not be as short as the tethers' period, if they are that firm anyway. */
static void limit_by_holds(const ibcl_run *run, struct limit *limit)
{
    const struct pace *pace = &run->pace;
    lower(limit, fmax(pace->twin_limit, limit->step / most_shortening),
          "the springs that tie a massive body to the fluid");
    if (pace->tethers.holds == NULL)
        return;
    const double force =
        fmax(pace->loads.peak, rim_factor * pace->pressure_jump / run->fluid->grid.finest);
    const double period = fmin(firmness_period_for(run, force),
                               fmax(pace->hold_limit, limit->step / most_shortening));
    if (period < pace->stiffness.longest_period)
        lower(limit, period, "the hold of the automatic tethers");
}

static void limit_by_masses(const ibcl_run *run, struct limit *limit)
{
    const struct pace *pace = &run->pace;
    for (int b = 0; b < run->body_count; b++) {
        if (run->bodies[b].inertia != NULL)
            lower(limit,
                  (run->fluid != NULL ? phase_in_fluid : phase_in_vacuum) /
                      inertia_frequency(run->bodies[b].inertia, pace->stiffness.moduli[b]),
                  "the stiffness of a massive body");
    }
    const double swing = phase_of_swing / pace->tethers.frequency;
    if (swing * most_steps_for_swing > run->clock.end)
        lower(limit, swing, "a massive body's swing on its tether");
}

double limit_of_explicit_viscosity(const ibcl_run *run)
{
    return fluid_explicit_limit(run->fluid, fastest_crossing(run));
}

struct limit limit_find(const ibcl_run *run)
{
    const struct pace *pace = &run->pace;
    const double swings =
        fmax(fmax(fmax(pace->speeds.swings, pace->tethers.speeds.swings), pace->gravity.swings),
             fmax(fmax(pace->forces.swings, pace->loads.swings), pace->others.swings));
    struct limit limit = {run->clock.end / FEWEST_STEPS, "the length of the run"};
    lower(&limit, run->clock.end / (STEPS_PER_SWING * swings),
          "the changes in what drives the case");
    lower(&limit, pace->ceiling, "a retry after a breakdown");
    limit_by_masses(run, &limit);
    if (run->fluid == NULL)
        return limit;
    lower(&limit, pace->circuit_limit, "a circuit");
    limit_by_flow(run, &limit);
    limit_by_bodies(run, &limit);
    /* With Crank-Nicolson the shortest wave dies away as exp(-4 t/(decay dt^2)). */
    lower(&limit, sqrt(run->clock.end / (5 * run->fluid->decay_rate)),
          "the damping of the shortest waves");
    limit_by_holds(run, &limit);

    /* A step with implicit viscosity costs about two with explicit. */
    const double viscous = limit_of_explicit_viscosity(run) / OVERSHOOT;
    if (limit.step < viscous * (run->fluid->implicit ? 1.8 : 2.4))
        lower(&limit, viscous, "the viscosity");
    return limit;
}

struct limit limit_of_stability(const ibcl_run *run)
{
    static const double stable_courant[] = {[CONVECTION_CENTERED] = 1,
                                            [CONVECTION_NONE] = 1,
                                            [CONVECTION_PPM] = 0.6,
                                            [CONVECTION_SEMI_LAGRANGIAN] = INFINITY};
    if (run->fluid == NULL)
        return (struct limit){INFINITY, "nothing"};
    struct limit limit = {stable_courant[run->input->fluid.convection] / fastest_crossing(run),
                          "the speed of the flow"};
    lower(&limit, 2 / run->pace.stiffness.frequency, "the stiffness of the bodies");
    lower(&limit, 2 * run->pace.tethers.limit, "the stiffness of a tether or target");
    lower(&limit, 2.5 * run->pace.circuit_limit, "a circuit");
    return limit;
}
