/* Setting the fluid up. Its steps are in motion.c. */
#include "fluid/fluid.h"

#include "base/numbers.h"
#include "fluid/seam.h"

#include <stdlib.h>

#include "kernels/fluid/backtrack.inc"
#include "kernels/fluid/centered.inc"
#include "kernels/fluid/ppm.inc"
#include "kernels/fluid/predict.inc"
#include "kernels/fluid/project.inc"

static const struct scheme {
    const char *carried; /* for predict.cl */
    int ghosts;
    int reach;      /* the ghosts that it would like at a seam */
    int rows;       /* that a work item sweeps on a CPU */
    double damping; /* of the shortest wave, over the rate at which cells are crossed */
} schemes[] = {
    [CONVECTION_CENTERED] = {centered_cl, 1, 1, 1, 0},
    [CONVECTION_NONE] = {centered_cl, 1, 1, 1, 0},
    [CONVECTION_PPM] = {ppm_cl, 3, 3, 16, 2},
    [CONVECTION_SEMI_LAGRANGIAN] = {centered_cl, 1, 8, 1, 2},
};

/* Adams-Bashforth is stable while dt times the fastest decay rate is below 1. The margin is for
 * the convection and the bodies that act in the same step. */
static const double viscous_number = 0.8;

/* Crank-Nicolson hardly damps the shortest waves, which a sudden start from rest is full of. A few
 * fully implicit steps remove them, and keep the order (Rannacher's start). */
enum { DAMPED_STEPS = 4 };

/* Both flows, the history, the pressure and its increment, and the solver's scratch. */
static int field_count(int dimension)
{
    return 3 * dimension + 4;
}

/* One buffer for both flows, unless it changes in time. */
static ibcl_status create_pair(ibcl_device *device, size_t size, bool changing, ibcl_buffer **now,
                               ibcl_buffer **next)
{
    TRY(device_reals(device, size, NULL, now));
    *next = *now;
    return changing ? device_reals(device, size, NULL, next) : IBCL_OK;
}

static ibcl_status create_fields(struct fluid *fluid)
{
    ibcl_device *device = fluid->grid.device;
    const size_t size = fluid->grid.size;
    for (int c = 0; c < fluid->grid.dimension; c++) {
        TRY(create_pair(device, size, true, &fluid->now.velocity[c], &fluid->next.velocity[c]));
        TRY(device_reals(device, size, NULL, &fluid->history[c]));
    }
    TRY(device_reals(device, size, NULL, &fluid->pressure));
    TRY(device_reals(device, size, NULL, &fluid->increment));
    const expr source = fluid->input->source;
    if (!expr_is(source, 0))
        TRY(create_pair(device, size, (source->uses & USES(FAMILY_TIME)) != 0, &fluid->now.source,
                        &fluid->next.source));
    const size_t walls = fluid->boundary.walls_size;
    TRY(device_reals(device, walls, NULL, &fluid->still_walls));
    return create_pair(device, walls, fluid->boundary.changing, &fluid->now.walls,
                       &fluid->next.walls);
}

static ibcl_status create_kernels(struct fluid *fluid)
{
    ibcl_device *device = fluid->grid.device;
    const enum convection convection = fluid->input->convection;
    const bool backtracks = convection == CONVECTION_SEMI_LAGRANGIAN;
    fluid->rows = device_tuning(device)->gpu ? 1 : schemes[convection].rows;
    const char *head = text_format(&fluid->arena, "#define ROWS %d", fluid->rows);
    ibcl_program *program = NULL;
    TRY(device_compile(device,
                       SOURCES(fluid->grid.source, head, schemes[convection].carried, predict_cl,
                               project_cl, backtracks ? backtrack_cl : NULL),
                       &program));
    TRY(device_kernel(program, "predict", &fluid->predict));
    TRY(device_kernel(program, "divergence", &fluid->divergence));
    TRY(device_kernel(program, "correct", &fluid->correct));
    if (backtracks)
        TRY(device_kernel(program, "backtrack", &fluid->backtrack));
    return solving_create(&fluid->arena, &fluid->boundary, fluid->input, &fluid->solving);
}

/* With the values on open faces, which are no unknowns of the cells' kernels. */
static ibcl_status set_initial_velocity(struct fluid *fluid)
{
    const struct grid *grid = &fluid->grid;
    struct sampler initial;
    TRY(sampler_create(&fluid->arena, grid, fluid->input->velocity, &initial));
    fluid->damped_steps = initial.code == NULL ? DAMPED_STEPS : 0;
    for (int c = 0; c < grid->dimension; c++) {
        const struct region all = region_with_faces(grid, c);
        TRY(sampler_set(&initial, c, &all, 0, fluid->now.velocity[c]));
    }
    const struct region cells = region_of_field(grid, CENTERED);
    if (fluid->now.source != NULL)
        TRY(sampler_set(&fluid->source, 0, &cells, 0, fluid->now.source));
    TRY(boundary_set_walls(&fluid->boundary, 0, &fluid->now));
    TRY(boundary_fill(&fluid->boundary, &fluid->now, NULL));
    /* The second pass removes the round-off of the first, which a sudden inflow makes large. */
    TRY(fluid_make_solenoidal(fluid, &fluid->now));
    return fluid_make_solenoidal(fluid, &fluid->now);
}

/* Of a wave of unit height: the greatest eigenvalue of -L. */
static double sharpest_curvature(const struct grid *grid)
{
    double sum = 0;
    for (int axis = 0; axis < grid->dimension; axis++) {
        double most = 0;
        for (int i = 0; i < grid->cells[axis]; i++)
            most = fmax(most, grid_metric(grid, METRIC_PER_WIDTH, axis)[i]);
        sum += 4 * most * most;
    }
    return sum;
}

ibcl_status fluid_check_slabs(const struct case_file *input, const struct team *team,
                              int kernel_width)
{
    const int last = input->grid.dimension - 1, cells = input->grid.cells[last];
    const int for_flow = int_max(schemes[input->fluid.convection].ghosts, 2);
    const int least = int_max(kernel_width + 1, for_flow);
    if (team == NULL || cells / team_size(team) >= least)
        return IBCL_OK;
    ibcl_status error = fail_at(section_origin(input->grid.section, "cells"),
                                "%d ranks are too many for the %d cells along %c\n"
                                "  Each has a slab of that axis, which needs %d cells",
                                team_size(team), cells, "xyz"[last], least);
    if (least > for_flow)
        error = status_append(error, " to be thicker than the widest delta kernel");
    return status_append(error, ".\n  Use at most %d rank%s, or more cells along %c.",
                         int_max(cells / least, 1), cells / least > 1 ? "s" : "", "xyz"[last]);
}

struct room fluid_room(const struct case_file *input, const ibcl_device *device)
{
    double field = (double)device_real_size(device);
    for (int axis = 0; axis < input->grid.dimension; axis++) {
        const int slabs = axis == input->grid.dimension - 1 ? team_size(device_team(device)) : 1;
        field *= divide_up(input->grid.cells[axis], slabs) +
                 2.0 * schemes[input->fluid.convection].ghosts;
    }
    return (struct room){field_count(input->grid.dimension) * field, field};
}

ibcl_status fluid_create(const struct case_file *input, ibcl_device *device, struct fluid **fluid)
{
    struct fluid *self = *fluid = ALLOCATE(struct fluid, 1);
    struct arena *arena = &self->arena;
    const expr source = input->fluid.source;
    self->input = &input->fluid;
    TRY(grid_create(arena, device, &input->grid, schemes[input->fluid.convection].ghosts,
                    schemes[input->fluid.convection].reach, &self->grid));
    self->diffusivity = input->fluid.viscosity / input->fluid.density;
    self->decay_rate = self->diffusivity * sharpest_curvature(&self->grid);
    TRY(boundary_create(arena, &self->grid, input->boundaries, &self->boundary));
    TRY(openings_create(arena, input, &self->boundary, &self->openings, &self->opening_count));
    TRY(sampler_create(arena, &self->grid, input->fluid.force, &self->force));
    TRY(sampler_create(arena, &self->grid, (const expr[]){source, source, source}, &self->source));
    TRY(create_fields(self));
    TRY(create_kernels(self));
    TRY(solving_prepare(&self->solving, CENTERED));
    return set_initial_velocity(self);
}

void fluid_destroy(struct fluid *fluid)
{
    if (fluid == NULL)
        return;
    solving_destroy(&fluid->solving);
    arena_destroy(&fluid->arena);
    free(fluid);
}

double fluid_explicit_limit(const struct fluid *fluid, double crossing_rate)
{
    const double decay = fluid->decay_rate;
    /* Upwinding damps the same waves, and takes its part; but never all of it, since implicit
     * viscosity is no cure for a step that is too long for the convection. */
    const double upwinding = schemes[fluid->input->convection].damping * crossing_rate;
    return 1 / fmin(fmax(decay / viscous_number, (decay + upwinding) / 0.92), 20 * decay);
}

ibcl_status fluid_prepare(struct fluid *fluid, bool implicit)
{
    fluid->implicit = implicit;
    for (int c = 0; c < fluid->grid.dimension && implicit; c++)
        TRY(solving_prepare(&fluid->solving, c));
    return IBCL_OK;
}

/* `before` may be NULL. */
static ibcl_status join(const struct fluid *fluid, const struct flow *before)
{
    const struct grid *grid = &fluid->grid;
    TRY(seam_start_flow(grid, &fluid->now, fluid->pressure));
    TRY(seam_finish(grid));
    TRY(seam_start_flow(grid, before, fluid->increment));
    return seam_finish(grid);
}

ibcl_status fluid_join(const struct fluid *fluid)
{
    return join(fluid, NULL);
}

void fluid_declare(struct fluid *fluid, bool with_before, struct ledger *ledger)
{
    /* The ghosts at the ends of a periodic axis are saved. */
    if (ledger->to != NULL)
        ledger_check(ledger, join(fluid, with_before ? &fluid->next : NULL));
    const struct placing placing = slab_placing(&fluid->grid);
    ledger_group(ledger, "fluid/now");
    boundary_declare_flow(&fluid->boundary, &fluid->now, ledger);
    ledger_group(ledger, "fluid/before");
    ledger->optional = true;
    if (with_before)
        boundary_declare_flow(&fluid->boundary, &fluid->next, ledger);
    ledger->optional = false;
    ledger_group(ledger, "fluid/history");
    for (int c = 0; c < 3 && c < fluid->grid.dimension; c++)
        ledger_buffer(ledger, (const char[]){"uvw"[c], '\0'}, fluid->history[c], placing);
    ledger_group(ledger, "fluid");
    ledger_buffer(ledger, "pressure", fluid->pressure, placing);
    ledger_buffer(ledger, "increment", fluid->increment, placing);
    ledger_double(ledger, "lead", &fluid->lead);
    ledger_double(ledger, "last_step", &fluid->last_step);
    ledger_int(ledger, "damped_steps", &fluid->damped_steps);
    ledger_bool(ledger, "implicit", &fluid->implicit);
    ledger_bool(ledger, "was_implicit", &fluid->was_implicit);
    for (int k = 0; k < fluid->opening_count; k++)
        opening_declare(&fluid->openings[k], ledger);
    if (ledger_restores(ledger))
        ledger_check(ledger, fluid_prepare(fluid, fluid->implicit));
}
