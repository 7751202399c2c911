#include "run/stiffness.h"

#include "base/numbers.h"
#include "run/firmness.h"
#include "run/guard.h"
#include "run/resonance.h"
#include "run/state.h"
#include "solid/census.h"
#include "solid/network.h"

/* In steps, of which a measurement costs some twenty. Below the usual patience, the frequency has
 * lately been higher than was foretold, and is taken to be higher again by the factor `doubt`. */
enum { LEAST_PATIENCE = 100, USUAL_PATIENCE = 250, MOST_PATIENCE = 3000 };
static const double doubt = 1.3;

/* Factors: of a modulus, that calls for a new measurement; of the frequency, over what the moduli
 * foretold; and the most growth of a modulus that is taken to go on. */
static const double most_change = 1.5, surprise = 1.1, most_trend = 2;

/* The share by which a steady frequency may differ from one measurement to the next. */
static const double calm = 0.03;

/* The most by which any body has stiffened since the frequency was measured. */
static double stiffness_growth(const ibcl_run *run)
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

static ibcl_status measure_moduli(ibcl_run *run, double later, bool *stiffens)
{
    run->pace.stiffness.trend = 1;
    for (int b = 0; b < run->body_count; b++) {
        const struct body *body = &run->bodies[b];
        const double before = run->pace.stiffness.moduli[b];
        double coming = 0;
        TRY(census_stiffness(body, &run->readout, run->clock.time, &run->pace.stiffness.moduli[b]));
        if (changes_in_time(body->input))
            TRY(census_stiffness(body, &run->readout, fmin(later, run->clock.end), &coming));
        *stiffens = *stiffens || coming > run->pace.stiffness.moduli[b];
        run->pace.stiffness.moduli[b] = fmax(run->pace.stiffness.moduli[b], coming);
        TRY(network_measure(body, &run->pace.stiffness.moduli[b]));
        /* To the grid's shortest waves, bending is like a tension. */
        if (body->inertia == NULL)
            run->pace.stiffness.moduli[b] +=
                body->bending_modulus / pow(run->fluid->grid.finest, 2);
        if (before > 0 && body->inertia == NULL)
            run->pace.stiffness.trend =
                fmax(run->pace.stiffness.trend, run->pace.stiffness.moduli[b] / before);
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

/* That the stiffest cell has relaxed says nothing of the others. */
static double foretold_frequency(const ibcl_run *run)
{
    const struct stiffness *known = &run->pace.stiffness;
    return fmax(known->frequency, known->least_frequency) * sqrt(fmax(stiffness_growth(run), 1));
}

double stiffness_frequency(const ibcl_run *run)
{
    const struct stiffness *known = &run->pace.stiffness;
    return foretold_frequency(run) * sqrt(clamp(known->trend, 1, most_trend)) *
           (known->patience < USUAL_PATIENCE ? doubt : 1);
}

/* A measurement that the moduli foretold is trusted for longer than the one before, but beyond the
 * usual patience only while the frequency stays as it was. */
static ibcl_status measure_frequency(ibcl_run *run, double later)
{
    struct stiffness *known = &run->pace.stiffness;
    const double before = known->frequency, foretold = foretold_frequency(run);
    const double scaled = before * sqrt(stiffness_growth(run));
    double coming = 0;
    TRY(resonance_measure(run, run->clock.time, &known->frequency));
    if (later > run->clock.time)
        TRY(resonance_measure(run, later, &coming));
    known->frequency = fmax(known->frequency, coming);
    if (run->clock.steps == 0)
        known->least_frequency = fmin(known->frequency, 1 / known->longest_period);
    for (int b = 0; b < run->body_count; b++)
        known->measured_moduli[b] = known->moduli[b];
    known->measured = run->clock.steps;
    const bool steady = fabs(known->frequency - before) <= calm * before;
    /* One that is far lower shows as well that the stiffest cell is not the one that rings. */
    const bool lower = !steady && known->frequency * doubt < scaled;
    if (foretold > 0 && (known->frequency > surprise * foretold || lower))
        known->patience = LEAST_PATIENCE;
    else
        known->patience = int_min(known->patience * 4 / 3, steady ? MOST_PATIENCE : USUAL_PATIENCE);
    return IBCL_OK;
}

ibcl_status stiffness_measure(ibcl_run *run, double later)
{
    struct stiffness *known = &run->pace.stiffness;
    if (known->moduli == NULL) {
        known->patience = USUAL_PATIENCE;
        known->moduli = ARENA_TAKE(&run->arena, double, run->body_count);
        known->measured_moduli = ARENA_TAKE(&run->arena, double, run->body_count);
    }
    bool stiffens = false;
    TRY(measure_moduli(run, later, &stiffens));
    if (known->longest_period == 0)
        known->longest_period = firmness_longest_period(run);
    const double change = stiffness_growth(run);
    const long age = run->clock.steps - known->measured;
    const bool moved = change > most_change || change < 1 / most_change;
    if (change == 0 ||
        (age < known->patience && !(moved && age >= LEAST_PATIENCE) && isfinite(change)))
        return IBCL_OK;
    return measure_frequency(run, stiffens ? fmin(later, run->clock.end) : run->clock.time);
}
