#include "fluid/gauge.h"

#include "base/numbers.h"
#include "fluid/seam.h"
#include "team/collective.h"

#include "kernels/fluid/measure.inc"

enum { CORNERS = 8 };

static ibcl_items gauge_items(const struct grid *grid)
{
    return ITEMS(grid_row_items(grid, 1), grid->layout.count[1]);
}

ibcl_status gauge_create(struct fluid *fluid, struct readout *readout, struct gauge *gauge)
{
    *gauge = (struct gauge){.fluid = fluid, .readout = readout};
    ibcl_device *device = fluid->grid.device;
    ibcl_program *program = NULL;
    TRY(device_compile(device, SOURCES(fluid->grid.source, measure_cl), &program));
    TRY(device_kernel(program, "measure", &gauge->measure));
    TRY(device_kernel(program, "compare", &gauge->compare));
    TRY(device_kernel(program, "weigh", &gauge->weigh));
    const ibcl_items items = gauge_items(&fluid->grid);
    return tally_create(device, items.count[0] * items.count[1] * device_tuning(device)->lanes, 4,
                        1, &gauge->tally);
}

ibcl_status gauge_flow(const struct gauge *gauge, const struct flow *flow,
                       struct flow_figures *figures)
{
    const struct grid *grid = &gauge->fluid->grid;
    TRY(seam_start_outflow(grid, flow));
    TRY(seam_finish(grid));
    TRY(LAUNCH(gauge->measure, gauge_items(grid), GRID_ARGUMENTS(grid),
               VECTOR_ARGUMENTS(flow->velocity), IBCL_BUFFER(flow->source),
               IBCL_BUFFER(gauge->tally.parts), IBCL_INT(gauge->tally.length)));
    double found[4];
    TRY(readout_total(gauge->readout,
                      &(struct tally){gauge->tally.parts, gauge->tally.length, 1, 3}, found));
    *figures = (struct flow_figures){.kinetic_energy = gauge->fluid->input->density * found[0] / 2,
                                     .max_speed = sqrt(found[1]),
                                     .max_divergence = found[2],
                                     .crossing_rate = found[3]};
    return IBCL_OK;
}

/* The values of a component about a point, and their weights. The velocity's ghosts hold the walls'
 * conditions; the pressure is extrapolated there instead. All but one slab give no weight. */
static void surround(const struct grid *grid, int component, const double at[3], int index[CORNERS],
                     double weight[CORNERS])
{
    int below[3] = {0};
    double share[3] = {0};
    for (int axis = 0; axis < grid->dimension; axis++) {
        const double *places = grid_metric(grid, grid_places(component, axis), axis);
        const int count = grid->cells[axis];
        const bool inward = component == CENTERED && !grid->periodic[axis];
        int i = inward || component == axis ? 0 : -1;
        while (i < count - 1 - inward && places[i + 1] <= at[axis])
            i++;
        below[axis] = i;
        share[axis] =
            inward && count == 1 ? 0 : (at[axis] - places[i]) / (places[i + 1] - places[i]);
    }
    const bool held = slab_holds(grid, below);
    for (int corner = 0; corner < CORNERS; corner++) {
        int cell[3];
        weight[corner] = held;
        for (int axis = 0; axis < 3; axis++) {
            const bool above = corner >> axis & 1;
            cell[axis] = below[axis] + (above && axis < grid->dimension);
            weight[corner] *= above ? share[axis] : 1 - share[axis];
        }
        index[corner] = held ? grid_index(grid, cell) : 0;
    }
}

ibcl_status gauge_probe(const struct gauge *gauge, const double at[3], double values[4])
{
    const struct fluid *fluid = gauge->fluid;
    const int dimension = fluid->grid.dimension;
    int index[CORNERS];
    double weight[4][CORNERS];
    for (int c = 0; c < dimension; c++) {
        surround(&fluid->grid, c, at, index, weight[c]);
        TRY(readout_pick(gauge->readout, fluid->now.velocity[c], index, CORNERS));
    }
    surround(&fluid->grid, CENTERED, at, index, weight[CENTERED]);
    TRY(readout_pick(gauge->readout, fluid->pressure, index, CORNERS));
    TRY(readout_pick(gauge->readout, fluid->increment, index, CORNERS));
    double picked[5][CORNERS];
    TRY(readout_picked(gauge->readout, picked[0]));

    values[0] = values[1] = values[2] = values[CENTERED] = 0;
    for (int k = 0; k < CORNERS; k++) {
        for (int c = 0; c < dimension; c++)
            values[c] += weight[c][k] * picked[c][k];
        values[CENTERED] += weight[CENTERED][k] * fluid->input->density *
                            (picked[dimension][k] + fluid->lead * picked[dimension + 1][k]);
    }
    return team_combine(fluid->grid.team, values, CENTERED + 1, 0);
}

/* What `compare` gives: means over the box, and then the most of |e|. */
enum { MEAN, MEAN_SIZE, MEAN_SQUARE, COUNTED, MOST, COMPARISON_SIZE };

/* e is a component's difference from what has been sampled into the next flow, less `offset`. */
static ibcl_status compare(const struct gauge *gauge, int component, bool masked, double offset,
                           double found[COMPARISON_SIZE])
{
    const struct fluid *fluid = gauge->fluid;
    const struct grid *grid = &fluid->grid;
    const bool centered = component == CENTERED;
    const double density = fluid->input->density;
    const double blend[] = {centered ? density : 1, centered ? density * fluid->lead : 0, offset};
    TRY(LAUNCH(gauge->compare, gauge_items(grid), GRID_ARGUMENTS(grid), IBCL_INT(component),
               IBCL_REALS(blend, COUNT(blend)),
               IBCL_BUFFER(centered ? fluid->pressure : fluid->now.velocity[component]),
               IBCL_BUFFER(centered ? gauge->body_pressure : NULL), IBCL_BUFFER(fluid->increment),
               IBCL_BUFFER(fluid->next.velocity[0]),
               IBCL_BUFFER(masked ? fluid->next.velocity[1] : NULL),
               IBCL_BUFFER(gauge->tally.parts), IBCL_INT(gauge->tally.length)));
    TRY(readout_total(gauge->readout, &gauge->tally, found));
    for (int axis = 0; axis < 3; axis++) {
        for (int k = 0; k < MOST; k++)
            found[k] /= grid->upper[axis] - grid->lower[axis];
    }
    return IBCL_OK;
}

static ibcl_status sample(const struct fluid *fluid, int component, const struct sampler *exact,
                          const struct sampler *within, double t)
{
    const struct region region = region_of_field(&fluid->grid, component);
    if (within != NULL)
        TRY(sampler_set(within, 0, &region, t, fluid->next.velocity[1]));
    return sampler_set(exact, component % CENTERED, &region, t, fluid->next.velocity[0]);
}

ibcl_status gauge_velocity_error(const struct gauge *gauge, const struct sampler *exact,
                                 const struct sampler *within, double t, double norms[3])
{
    norms[0] = norms[1] = norms[2] = 0;
    for (int c = 0; c < gauge->fluid->grid.dimension; c++) {
        double found[COMPARISON_SIZE];
        TRY(sample(gauge->fluid, c, exact, within, t));
        TRY(compare(gauge, c, within != NULL, 0, found));
        norms[0] += found[MEAN_SIZE];
        norms[1] = sqrt(norms[1] * norms[1] + found[MEAN_SQUARE]);
        norms[2] = fmax(norms[2], found[MOST]);
    }
    return IBCL_OK;
}

ibcl_status gauge_pressure_error(const struct gauge *gauge, const struct sampler *exact,
                                 const struct sampler *within, double t, double norms[3])
{
    double found[COMPARISON_SIZE];
    TRY(sample(gauge->fluid, CENTERED, exact, within, t));
    TRY(compare(gauge, CENTERED, within != NULL, 0, found));
    const double offset = found[COUNTED] > 0 ? found[MEAN] / found[COUNTED] : 0;
    TRY(compare(gauge, CENTERED, within != NULL, offset, found));
    norms[0] = found[MEAN_SIZE];
    norms[1] = sqrt(found[MEAN_SQUARE]);
    norms[2] = found[MOST];
    return IBCL_OK;
}
