#include "run/stiffness.h"

#include "run/guard.h"
#include "run/resonance.h"
#include "run/state.h"
#include "solid/census.h"
#include "solid/network.h"

enum { MEASURE_INTERVAL = 2000 };

double stiffness_growth(const ibcl_run *run)
{
    double most = 0;
    EACH_CARRIED (b, run) {
        if (run->pace.stiffness.moduli[b] > 0)
            most =
                fmax(most, run->pace.stiffness.moduli[b] / run->pace.stiffness.measured_moduli[b]);
    }
    return most;
}

static bool changes_in_time(const struct case_body *body)
{
    unsigned uses = 0;
    for (int k = 0; k < body->region_count; k++)
        uses |= body->regions[k].material->dependence->uses;
    return (uses & USES(FAMILY_TIME)) != 0;
}

static ibcl_status measure_moduli(ibcl_run *run, double later)
{
    for (int b = 0; b < run->body_count; b++) {
        const struct body *body = &run->bodies[b];
        double coming = 0;
        TRY(census_stiffness(body, &run->readout, run->clock.time, &run->pace.stiffness.moduli[b]));
        if (changes_in_time(body->input))
            TRY(census_stiffness(body, &run->readout, fmin(later, run->clock.end), &coming));
        run->pace.stiffness.moduli[b] = fmax(run->pace.stiffness.moduli[b], coming);
        TRY(network_measure(body, &run->pace.stiffness.moduli[b]));
        /* To the grid's shortest waves, bending is like a tension. */
        if (body->inertia == NULL)
            run->pace.stiffness.moduli[b] +=
                body->bending_modulus / pow(run->fluid->grid.finest, 2);
        if (isfinite(run->pace.stiffness.moduli[b]))
            continue;
        if (run->clock.steps > 0)
            return guard_fail_stress(run, b);
        return fail_at(section_origin(body->input->section, "material"),
                       "the stress in body \"%s\" is not finite at the start\n"
                       "  Check its material's parameters, and its `position` if it has one.",
                       body->input->name);
    }
    return IBCL_OK;
}

ibcl_status stiffness_measure(ibcl_run *run, double later)
{
    struct stiffness *known = &run->pace.stiffness;
    if (known->moduli == NULL) {
        known->moduli = ARENA_TAKE(&run->arena, double, run->body_count);
        known->measured_moduli = ARENA_TAKE(&run->arena, double, run->body_count);
    }
    TRY(measure_moduli(run, later));
    const double change = stiffness_growth(run);
    const bool stale = run->clock.steps - known->measured >= MEASURE_INTERVAL;
    if (change == 0 || (change > 0.5 && change < 2 && !stale))
        return IBCL_OK;
    for (int b = 0; b < run->body_count; b++)
        known->measured_moduli[b] = known->moduli[b];
    known->measured = run->clock.steps;
    double coming = 0;
    TRY(resonance_measure(run, run->clock.time, &known->frequency));
    for (int b = 0; b < run->body_count && coming == 0; b++) {
        if (changes_in_time(run->bodies[b].input))
            TRY(resonance_measure(run, fmin(later, run->clock.end), &coming));
    }
    known->frequency = fmax(known->frequency, coming);
    return IBCL_OK;
}
