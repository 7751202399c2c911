#include "fluid/meter.h"

#include "base/numbers.h"
#include "team/collective.h"

#include <stdlib.h>

struct terms {
    int *places;
    double *weights;
    int count;
};

/* This slab's terms of a meter's four sums, and the area that its pressure is to be a mean over. */
struct draft {
    const struct grid *grid;
    struct terms sums[4];
    double area;
};

static void add_term(struct terms *terms, int place, double weight)
{
    int count = terms->count;
    *APPEND(int, terms->places, count) = place;
    *APPEND(double, terms->weights, terms->count) = weight;
}

/* The pressure at a coordinate along `axis`, from the two nearest centres in the row through `at`.
 */
static void add_pressure(struct draft *draft, int axis, const int at[3], double where, double area)
{
    const struct grid *grid = draft->grid;
    const int count = grid->cells[axis];
    int cell[3] = {at[0], at[1], at[2]};
    cell[axis] = grid->periodic[axis] ? at[axis] - 1 : int_max(int_min(at[axis], count - 1) - 1, 0);
    const double *center = grid_metric(grid, METRIC_CENTER, axis) + cell[axis];
    const double share = count > 1 ? (where - center[0]) / (center[1] - center[0]) : 0;
    add_term(&draft->sums[CENTERED], grid_index(grid, cell), area * (1 - share));
    add_term(&draft->sums[CENTERED], grid_index(grid, cell) + grid->layout.stride[axis],
             area * share);
    draft->area += area;
}

static ibcl_status upload(ibcl_device *device, struct terms *terms, struct weighted *sum)
{
    const ibcl_tuning *tuning = device_tuning(device);
    while (terms->count % (tuning->lanes * tuning->group) != 0)
        add_term(terms, terms->places[0], 0);
    TRY(device_ints(device, (size_t)terms->count, terms->places, &sum->places));
    TRY(device_reals(device, (size_t)terms->count, terms->weights, &sum->weights));
    return tally_create(device, terms->count, 1, 0, &sum->tally);
}

static ibcl_status finish(struct draft *draft, struct meter *meter)
{
    ibcl_status status = team_combine(draft->grid->team, &draft->area, 1, 0);
    *meter = (struct meter){0};
    for (int c = 0; c < COUNT(draft->sums); c++) {
        struct terms *terms = &draft->sums[c];
        for (int k = 0; c == CENTERED && k < terms->count; k++)
            terms->weights[k] /= draft->area;
        if (terms->count > 0 && status == IBCL_OK)
            status = upload(draft->grid->device, terms, &meter->sums[c]);
        free(terms->places);
        free(terms->weights);
    }
    return status;
}

ibcl_status meter_on_face(const struct gauge *gauge, const struct case_boundary *part,
                          struct meter *meter)
{
    const struct grid *grid = &gauge->fluid->grid;
    const int axis = part->face / 2;
    const int side = part->face % 2;
    const int outward = 2 * side - 1;
    const int stride = grid->layout.stride[axis];
    struct draft draft = {.grid = grid};
    struct arena scratch = {0};
    const struct face_points sides = part->type == BOUNDARY_PERIODIC
                                         ? face_points(&scratch, grid, part, CENTERED)
                                         : gauge->fluid->boundary.sides[part->face];
    for (const struct face_point *point = sides.points; point < sides.points + sides.count;
         point++) {
        if ((part->where != NULL && point->owner != part) || !slab_holds(grid, point->at))
            continue;
        const int cell = grid_index(grid, point->at);
        add_term(&draft.sums[axis], cell + side * stride, outward * point->area);
        if (face_is_open(point->owner)) {
            add_term(&draft.sums[CENTERED], cell + outward * stride, point->area);
            draft.area += point->area;
        } else {
            int at[3] = {point->at[0], point->at[1], point->at[2]};
            at[axis] += side;
            add_pressure(&draft, axis, at, point->position[axis], point->area);
        }
    }
    arena_destroy(&scratch);
    return finish(&draft, meter);
}

struct plane {
    const double *at, *normal;
    double radius;
};

/* About the part of a cell that lies ahead of the plane; exactly so if that is normal to an axis.
 */
static double part_ahead(const struct grid *grid, const struct plane *plane, const int cell[3])
{
    double distance = 0;
    double thickness = 0;
    for (int a = 0; a < 3; a++) {
        distance +=
            plane->normal[a] * (grid_metric(grid, METRIC_CENTER, a)[cell[a]] - plane->at[a]);
        thickness += fabs(plane->normal[a]) / grid_metric(grid, METRIC_PER_WIDTH, a)[cell[a]];
    }
    return clamp(0.5 + distance / thickness, 0, 1);
}

/* Each face counts by how much more of the cell above it is ahead than of the cell below. The sum
 * is the flow out of a union of parts of cells, so the grid conserves it exactly. */
static void add_crossing(struct draft *draft, const struct plane *plane, int axis, const int at[3])
{
    const struct grid *grid = draft->grid;
    int below[3] = {at[0], at[1], at[2]};
    below[axis]--;
    double area = part_ahead(grid, plane, at) - part_ahead(grid, plane, below);
    if (area == 0)
        return;
    double arm[3] = {0};
    for (int a = 0; a < 3; a++) {
        arm[a] = grid_metric(grid, grid_places(axis, a), a)[at[a]] - plane->at[a];
        area /= a == axis ? 1 : grid_metric(grid, METRIC_PER_WIDTH, a)[at[a]];
    }
    const double ahead = vector_dot(arm, plane->normal);
    if (plane->radius > 0 && vector_dot(arm, arm) - ahead * ahead > plane->radius * plane->radius)
        return;
    add_term(&draft->sums[axis], grid_index(grid, at), area);
    add_pressure(draft, axis, at, arm[axis] + plane->at[axis], area * plane->normal[axis]);
}

ibcl_status meter_on_plane(const struct gauge *gauge, const double at[3], const double normal[3],
                           double radius, struct meter *meter)
{
    const struct grid *grid = &gauge->fluid->grid;
    const struct plane plane = {at, normal, radius};
    struct draft draft = {.grid = grid};
    for (int axis = 0; axis < 3; axis++) {
        int extent[3] = {grid->layout.count[0], grid->layout.count[1], grid->layout.count[2]};
        extent[axis]++;
        for (int n = 0; normal[axis] != 0 && n < extent[0] * extent[1] * extent[2]; n++) {
            int face[3] = {n % extent[0], n / extent[0] % extent[1], n / extent[0] / extent[1]};
            face[grid->dimension - 1] += grid->layout.start;
            if (slab_holds(grid, face))
                add_crossing(&draft, &plane, axis, face);
        }
    }
    TRY(finish(&draft, meter));
    return draft.area > 0
               ? IBCL_OK
               : fail(IBCL_BAD_INPUT, "this plane crosses no face of a cell\n"
                                      "  Move it into the grid, or give it a larger radius.");
}

static ibcl_status read_sum(const struct gauge *gauge, const struct weighted *sum,
                            ibcl_buffer *field, double factor, double *total)
{
    if (sum->places == NULL)
        return IBCL_OK;
    const int lanes = device_tuning(gauge->fluid->grid.device)->lanes;
    double found = 0;
    TRY(LAUNCH(gauge->weigh, ITEMS(sum->tally.length / lanes), IBCL_BUFFER(sum->places),
               IBCL_BUFFER(sum->weights), IBCL_BUFFER(field), IBCL_BUFFER(sum->tally.parts)));
    TRY(readout_fold(gauge->readout, &sum->tally, &found));
    *total += factor * found;
    return IBCL_OK;
}

ibcl_status meter_read(const struct gauge *gauge, const struct meter *meter, double *flow,
                       double *pressure)
{
    const struct fluid *fluid = gauge->fluid;
    const double density = fluid->input->density;
    const struct weighted *mean = &meter->sums[CENTERED];
    double found[2] = {0};
    for (int c = 0; c < fluid->grid.dimension; c++)
        TRY(read_sum(gauge, &meter->sums[c], fluid->now.velocity[c], 1, &found[0]));
    TRY(read_sum(gauge, mean, fluid->pressure, density, &found[1]));
    if (gauge->body_pressure != NULL)
        TRY(read_sum(gauge, mean, gauge->body_pressure, density, &found[1]));
    TRY(read_sum(gauge, mean, fluid->increment, density * fluid->lead, &found[1]));
    TRY(team_combine(fluid->grid.team, found, COUNT(found), 0));
    *flow = found[0];
    *pressure = found[1];
    return IBCL_OK;
}
