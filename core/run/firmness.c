#include "run/firmness.h"

#include "base/numbers.h"
#include "run/state.h"
#include "solid/stress.h"

enum { SAMPLES = 64 };

/* Cells that a shear wave may cross in a period. A clamp then gives way as much as a layer of the
 * body that is a fifteenth of a cell thick, which adds 2% to the bend of Cook's membrane. */
static const double wave_cells = 0.26;

/* Of the greatest modulus but the bulk one: fibres and membranes are stretched and not sheared, and
 * so give way more over the same length. */
static const double stretching_share = 0.25;

static double greatest_at_start(const ibcl_mesh *mesh, expr formula)
{
    double most = 0;
    for (int k = 0; k < SAMPLES; k++) {
        const struct mesh_point *point = &mesh->points[(long)k * mesh->point_count / SAMPLES];
        const struct bindings place = point_bindings(point);
        most = fmax(most, expr_evaluate(formula, &place));
    }
    return most;
}

/* Per volume of fluid. */
static double modulus_to_hold(const ibcl_run *run, const struct body *body)
{
    const ibcl_mesh *mesh = body->mesh;
    double shear = 0, bulk = 0;
    for (int k = 0; k < body->input->region_count; k++) {
        const struct case_material *material = body->input->regions[k].material;
        if (material->law->family != IBCL_SOLID)
            continue;
        const struct rest_moduli rest = stress_rest_moduli(material);
        shear = fmax(shear, greatest_at_start(mesh, rest.shear));
        bulk = fmax(bulk, greatest_at_start(mesh, rest.bulk));
    }
    return fmax(shear, stretching_share * (run->pace.stiffness.moduli[body - run->bodies] - bulk)) /
           pow(run->fluid->grid.finest, mesh->space - mesh->cells.dimension);
}

double firmness_period_for(const ibcl_run *run, double force)
{
    return sqrt(ALLOWED_LAG * run->fluid->grid.finest * run->input->fluid.density / force);
}

double firmness_longest_period(const ibcl_run *run)
{
    if (run->fluid == NULL || run->input->time.step > 0)
        return INFINITY;
    double modulus = 0;
    for (const struct hold *hold = run->pace.tethers.holds; hold != NULL; hold = hold->next) {
        if (hold->body->inertia == NULL)
            modulus = fmax(modulus, modulus_to_hold(run, hold->body));
    }
    if (modulus == 0)
        return INFINITY;
    return fmin(wave_cells * run->fluid->grid.finest * sqrt(run->input->fluid.density / modulus),
                firmness_period_for(run, run->pace.loads.peak));
}

double firmness_easing(const ibcl_run *run)
{
    return fmin(run->pace.easing, run->pace.stiffness.longest_period / run->clock.nominal - 1);
}
