#include "fluid/fluid.h"

#include <stdlib.h>

#include "kernels/fluid/predict.inc"
#include "kernels/fluid/project.inc"

/* Adams-Bashforth is stable while dt times the fastest decay rate is below 1. The margin is for
 * the convection and the bodies that act in the same step. */
static const double viscous_number = 0.8;

/* Both flows, the history, the pressure and its increment, and the solver's scratch. */
static int field_count(int dimension)
{
    return 3 * dimension + 4;
}

static ibcl_status create_fields(struct fluid *fluid)
{
    ibcl_device *device = fluid->grid.device;
    const size_t size = fluid->grid.size;
    for (int c = 0; c < fluid->grid.dimension; c++) {
        TRY(device_reals(device, size, NULL, &fluid->now.velocity[c]));
        TRY(device_reals(device, size, NULL, &fluid->next.velocity[c]));
        TRY(device_reals(device, size, NULL, &fluid->history[c]));
    }
    TRY(device_reals(device, size, NULL, &fluid->pressure));
    TRY(device_reals(device, size, NULL, &fluid->increment));
    const size_t walls = fluid->boundary.walls_size;
    TRY(device_reals(device, walls, NULL, &fluid->still_walls));
    TRY(device_reals(device, walls, NULL, &fluid->now.walls));
    fluid->next.walls = fluid->now.walls;
    return fluid->boundary.changing ? device_reals(device, walls, NULL, &fluid->next.walls)
                                    : IBCL_OK;
}

static ibcl_status create_kernels(struct fluid *fluid)
{
    ibcl_device *device = fluid->grid.device;
    ibcl_program *program = NULL;
    TRY(device_compile(device, SOURCES(fluid->grid.source, predict_cl, project_cl), &program));
    TRY(device_kernel(program, "predict", &fluid->predict));
    TRY(device_kernel(program, "divergence", &fluid->divergence));
    TRY(device_kernel(program, "correct", &fluid->correct));
    fluid->solver_host = (ibcl_solver_host){.fail = fail, .device = &device_host};
    return fluid->input->solver->create(&fluid->solver_host, device, &fluid->solver);
}

static ibcl_status prepare_problem(struct fluid *fluid, int component)
{
    if (fluid->prepared[component])
        return IBCL_OK;
    fluid->prepared[component] = true;
    const ibcl_problem problem = boundary_problem(&fluid->boundary, component);
    return fluid->input->solver->prepare(fluid->solver, component, &problem);
}

/* Makes a flow divergence-free. The pressure takes `share` of the increment. */
static ibcl_status project(struct fluid *fluid, const struct flow *flow, double dt, double share,
                           double rotation)
{
    const struct grid *grid = &fluid->grid;
    const struct boundary *boundary = &fluid->boundary;
    device_stage(grid->device, "ghost layers");
    if (boundary->periodic || boundary->crossed)
        TRY(boundary_fill(boundary, flow, NULL));
    device_stage(grid->device, "divergence");
    TRY(LAUNCH(fluid->divergence, grid_items(grid), GRID_ARGUMENTS(grid),
               VECTOR_ARGUMENTS(flow->velocity), IBCL_BUFFER(fluid->increment), IBCL_REAL(rotation),
               IBCL_BUFFER(fluid->pressure)));
    device_stage(grid->device, "pressure solve");
    TRY(fluid->input->solver->solve(fluid->solver, CENTERED, 0, -1 / dt, fluid->increment));
    device_stage(grid->device, "ghost layers");
    if (boundary->periodic)
        TRY(boundary_fill(boundary, NULL, fluid->increment));
    device_stage(grid->device, "correction");
    TRY(LAUNCH(fluid->correct, grid_items(grid), GRID_ARGUMENTS(grid),
               IBCL_BUFFER(fluid->increment), IBCL_REAL(dt), IBCL_REAL(share),
               VECTOR_ARGUMENTS(flow->velocity), IBCL_BUFFER(fluid->pressure)));
    device_stage(grid->device, "ghost layers");
    return boundary_fill(boundary, flow, fluid->pressure);
}

static ibcl_status set_initial_velocity(struct fluid *fluid)
{
    struct sampler initial;
    TRY(sampler_create(&fluid->arena, &fluid->grid, fluid->input->velocity, &initial));
    TRY(sampler_add(&initial, 0, 1, fluid->now.velocity));
    TRY(boundary_set_walls(&fluid->boundary, 0, fluid->now.walls));
    /* The second pass removes the round-off of the first, which a sudden inflow makes large. */
    TRY(project(fluid, &fluid->now, 1, 0, 0));
    return project(fluid, &fluid->now, 1, 0, 0);
}

ibcl_status fluid_check_room(const struct case_file *input, const ibcl_device *device)
{
    double field = (double)(device_uses_doubles(device) ? sizeof(double) : sizeof(float));
    for (int axis = 0; axis < input->grid.dimension; axis++)
        field *= input->grid.cells[axis] + 2.0;
    const double all = field_count(input->grid.dimension) * field;
    return status_locate(device_check_room(device, all, field),
                         section_origin(input->grid.section, "cells"));
}

ibcl_status fluid_create(const struct case_file *input, ibcl_device *device, struct fluid **fluid)
{
    struct fluid *self = *fluid = ALLOCATE(struct fluid, 1);
    self->input = &input->fluid;
    TRY(grid_create(&self->arena, device, &input->grid, &self->grid));
    TRY(boundary_create(&self->arena, &self->grid, input->boundaries, &self->boundary));
    TRY(sampler_create(&self->arena, &self->grid, input->fluid.force, &self->force));
    TRY(create_fields(self));
    TRY(create_kernels(self));
    TRY(prepare_problem(self, CENTERED));
    return set_initial_velocity(self);
}

void fluid_destroy(struct fluid *fluid)
{
    if (fluid == NULL)
        return;
    if (fluid->solver != NULL)
        fluid->input->solver->destroy(fluid->solver);
    arena_destroy(&fluid->arena);
    free(fluid);
}

static double diffusivity(const struct fluid *fluid)
{
    return fluid->input->viscosity / fluid->input->density;
}

double fluid_explicit_limit(const struct fluid *fluid)
{
    double decay = 0;
    for (int axis = 0; axis < fluid->grid.dimension; axis++)
        decay += 4 * diffusivity(fluid) / (fluid->grid.spacing[axis] * fluid->grid.spacing[axis]);
    return decay > 0 ? viscous_number / decay : INFINITY;
}

ibcl_status fluid_prepare(struct fluid *fluid, double dt)
{
    for (int c = 0; c < fluid->grid.dimension && dt > fluid_explicit_limit(fluid); c++)
        TRY(prepare_problem(fluid, c));
    return IBCL_OK;
}

ibcl_status fluid_predict(struct fluid *fluid, double t, double dt, double nominal)
{
    const struct grid *grid = &fluid->grid;
    const bool implicit = nominal > fluid_explicit_limit(fluid);
    const bool has_history = fluid->last_step > 0 && implicit == fluid->implicit;
    const double ahead = has_history ? dt / (2 * fluid->last_step) : 0;
    const double nu = diffusivity(fluid);
    const double weights[] = {fluid->input->convection != CONVECTION_NONE,
                              implicit ? 0 : nu,
                              dt * (1 + ahead),
                              -dt * ahead,
                              implicit ? dt * nu / 2 : 0,
                              dt};
    fluid->implicit = implicit;
    device_stage(grid->device, "convection and viscosity");
    TRY(LAUNCH(fluid->predict, grid_items(grid), GRID_ARGUMENTS(grid),
               IBCL_REALS(weights, COUNT(weights)), VECTOR_ARGUMENTS(fluid->now.velocity),
               IBCL_BUFFER(fluid->pressure), VECTOR_ARGUMENTS(fluid->history),
               VECTOR_ARGUMENTS(fluid->next.velocity)));
    device_stage(grid->device, "formulas");
    TRY(sampler_add(&fluid->force, t + dt / 2, dt / fluid->input->density, fluid->next.velocity));
    if (!fluid->boundary.changing)
        return IBCL_OK;
    return boundary_set_walls(&fluid->boundary, t + dt, fluid->next.walls);
}

/* (1 - nu dt/2 L) u = the predicted velocity. */
static ibcl_status diffuse(struct fluid *fluid, double dt)
{
    const double reach = diffusivity(fluid) * dt / 2;
    device_stage(fluid->grid.device, "viscous solve");
    TRY(boundary_lift(&fluid->boundary, reach, &fluid->next));
    for (int c = 0; c < fluid->grid.dimension; c++)
        TRY(fluid->input->solver->solve(fluid->solver, c, 1 / reach, 1 / reach,
                                        fluid->next.velocity[c]));
    return IBCL_OK;
}

ibcl_status fluid_project(struct fluid *fluid, double dt)
{
    if (fluid->implicit)
        TRY(diffuse(fluid, dt));
    return project(fluid, &fluid->next, dt, 1, fluid->implicit ? diffusivity(fluid) / 2 : 0);
}

void fluid_advance(struct fluid *fluid, double dt)
{
    const struct flow old = fluid->now;
    fluid->now = fluid->next;
    fluid->next = old;
    fluid->lead = fluid->last_step > 0 ? dt / (dt + fluid->last_step) : 0;
    fluid->last_step = dt;
}

ibcl_status fluid_clear_next(struct fluid *fluid)
{
    for (int c = 0; c < fluid->grid.dimension; c++)
        TRY(device_zero(fluid->next.velocity[c]));
    return IBCL_OK;
}

ibcl_status fluid_respond(struct fluid *fluid, struct flow *response)
{
    *response = fluid->next;
    response->walls = fluid->still_walls;
    fluid->lead = 0;
    return project(fluid, response, 1, 0, 0);
}
