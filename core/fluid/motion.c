/* The fluid's time step. Nothing here allocates, and on one device nothing waits for it. */
#include "fluid/fluid.h"

#include "base/numbers.h"
#include "fluid/seam.h"

#define EACH_OPENING(name, fluid)                     \
    for (struct opening * (name) = (fluid)->openings; \
         (name) < (fluid)->openings + (fluid)->opening_count; (name)++)

/* The diffusivity that acts on the velocity at the end of a step. */
static double implicit_diffusivity(const struct fluid *fluid)
{
    if (!fluid->implicit)
        return 0;
    return fluid->diffusivity * (fluid->damped_steps > 0 ? 1 : 0.5);
}

static struct weights find_weights(const struct fluid *fluid, double dt)
{
    const bool has_history = fluid->last_step > 0 && fluid->implicit == fluid->was_implicit;
    const double ahead = has_history ? dt / (2 * fluid->last_step) : 0;
    return (struct weights){
        .convection = fluid->input->convection != CONVECTION_NONE,
        .viscosity = fluid->implicit ? 0 : fluid->diffusivity,
        .now = dt * (1 + ahead),
        .before = -dt * ahead,
        .lagged = fluid->implicit ? dt * (fluid->diffusivity - implicit_diffusivity(fluid)) : 0,
        .solved = dt * implicit_diffusivity(fluid),
        .dt = dt};
}

struct prediction {
    const struct fluid *fluid;
    struct weights weights;
};

static ibcl_status predict_layers(const void *context, const struct layout *slab)
{
    const struct prediction *self = context;
    const struct fluid *fluid = self->fluid;
    const struct grid *grid = &fluid->grid;
    struct weights weights = self->weights;
    weights.convection *= fluid->backtrack == NULL;
    ibcl_items strips = grid_items(grid, slab);
    strips.count[1] = divide_up(strips.count[1], fluid->rows);
    return LAUNCH(fluid->predict, strips, SLAB_ARGUMENTS(grid, slab), WEIGHTS_ARGUMENT(&weights),
                  VECTOR_ARGUMENTS(fluid->now.velocity), IBCL_BUFFER(fluid->pressure),
                  VECTOR_ARGUMENTS(fluid->history), VECTOR_ARGUMENTS(fluid->next.velocity));
}

static ibcl_status predict_cells(const struct fluid *fluid, struct weights weights)
{
    const struct grid *grid = &fluid->grid;
    device_stage(grid->device, "convection and viscosity");
    TRY(seam_start_flow(grid, &fluid->now, fluid->pressure));
    TRY(seam_overlap(grid, grid->ghosts, grid->ghosts, predict_layers,
                     &(struct prediction){fluid, weights}));
    if (fluid->backtrack == NULL)
        return IBCL_OK;
    return LAUNCH(fluid->backtrack, grid_items(grid, &grid->layout), GRID_ARGUMENTS(grid),
                  IBCL_REAL(weights.dt), IBCL_INT(grid->seam_ghosts),
                  VECTOR_ARGUMENTS(fluid->now.velocity), VECTOR_ARGUMENTS(fluid->next.velocity));
}

ibcl_status fluid_predict(struct fluid *fluid, double t, double dt)
{
    const struct weights weights = find_weights(fluid, dt);
    TRY(predict_cells(fluid, weights));
    device_stage(fluid->grid.device, "open faces");
    EACH_OPENING (opening, fluid)
        TRY(opening_predict(opening, t, fluid->last_step, &weights, &fluid->now, fluid->pressure,
                            &fluid->next));
    device_stage(fluid->grid.device, "formulas");
    TRY(sampler_add(&fluid->force, t + dt / 2, dt / fluid->input->density, fluid->next.velocity));
    const struct region cells = region_of_field(&fluid->grid, CENTERED);
    if (fluid->next.source != fluid->now.source)
        TRY(sampler_set(&fluid->source, 0, &cells, t + dt, fluid->next.source));
    if (fluid->next.walls != fluid->now.walls)
        TRY(boundary_set_walls(&fluid->boundary, t + dt, &fluid->next));
    return IBCL_OK;
}

/* (1 - nu dt L) u = the predicted velocity, with the implicit part of nu. */
static ibcl_status diffuse(struct fluid *fluid, double dt)
{
    const double reach = implicit_diffusivity(fluid) * dt;
    device_stage(fluid->grid.device, "viscous solve");
    TRY(boundary_close(&fluid->boundary, &fluid->next));
    TRY(boundary_slip(&fluid->boundary, fluid->now.velocity, fluid->next.walls));
    TRY(boundary_lift(&fluid->boundary, reach, &fluid->next));
    for (int c = 0; c < fluid->grid.dimension; c++)
        TRY(solving_solve(&fluid->solving, c, 1 / reach, 1 / reach, fluid->next.velocity[c]));
    return IBCL_OK;
}

struct projection {
    const struct fluid *fluid;
    const struct flow *flow;
    double rotation, dt, share;
};

static ibcl_status diverge_layers(const void *context, const struct layout *slab)
{
    const struct projection *self = context;
    const struct fluid *fluid = self->fluid;
    const struct grid *grid = &fluid->grid;
    return LAUNCH(fluid->divergence, grid_items(grid, slab), SLAB_ARGUMENTS(grid, slab),
                  VECTOR_ARGUMENTS(self->flow->velocity), IBCL_BUFFER(self->flow->source),
                  IBCL_BUFFER(fluid->increment), IBCL_REAL(self->rotation),
                  IBCL_BUFFER(fluid->pressure));
}

static ibcl_status correct_layers(const void *context, const struct layout *slab)
{
    const struct projection *self = context;
    const struct fluid *fluid = self->fluid;
    const struct grid *grid = &fluid->grid;
    return LAUNCH(fluid->correct, grid_items(grid, slab), SLAB_ARGUMENTS(grid, slab),
                  IBCL_BUFFER(fluid->increment), IBCL_REAL(self->dt), IBCL_REAL(self->share),
                  VECTOR_ARGUMENTS(self->flow->velocity), IBCL_BUFFER(fluid->pressure));
}

/* Leaves the right-hand side of the pressure's equation in the increment. */
static ibcl_status find_divergence(struct fluid *fluid, const struct flow *flow, double rotation)
{
    const struct grid *grid = &fluid->grid;
    const struct boundary *boundary = &fluid->boundary;
    device_stage(grid->device, "ghost layers");
    TRY(boundary_close(boundary, flow));
    if (boundary->periodic || boundary->crossed)
        TRY(boundary_fill(boundary, flow, NULL));
    device_stage(grid->device, "divergence");
    TRY(seam_start_outflow(grid, flow));
    return seam_overlap(grid, 0, 1, diverge_layers,
                        &(struct projection){fluid, flow, .rotation = rotation});
}

/* Solves for the increment and takes its gradient from the flow. The pressure takes `share` of it.
 */
static ibcl_status remove_divergence(struct fluid *fluid, const struct flow *flow, double dt,
                                     double share)
{
    const struct grid *grid = &fluid->grid;
    const struct boundary *boundary = &fluid->boundary;
    device_stage(grid->device, "pressure solve");
    TRY(solving_solve(&fluid->solving, CENTERED, 0, -1 / dt, fluid->increment));
    device_stage(grid->device, "ghost layers");
    TRY(boundary_fill(boundary, NULL, fluid->increment));
    device_stage(grid->device, "correction");
    TRY(seam_start_slope(grid, fluid->increment));
    TRY(seam_overlap(grid, 1, 0, correct_layers,
                     &(struct projection){fluid, flow, .dt = dt, .share = share}));
    device_stage(grid->device, "open faces");
    EACH_OPENING (opening, fluid)
        TRY(opening_correct(opening, dt, share, fluid->increment, flow, fluid->pressure));
    device_stage(grid->device, "ghost layers");
    if (flow->walls != fluid->still_walls)
        TRY(boundary_slip(boundary, flow->velocity, flow->walls));
    return boundary_fill(boundary, flow, fluid->pressure);
}

ibcl_status fluid_project(struct fluid *fluid, double t, double dt)
{
    if (fluid->implicit)
        TRY(diffuse(fluid, dt));
    TRY(find_divergence(fluid, &fluid->next, implicit_diffusivity(fluid)));
    const struct pressing pressing = {fluid->input->convection != CONVECTION_NONE, dt, 1, 0};
    device_stage(fluid->grid.device, "open faces");
    EACH_OPENING (opening, fluid)
        TRY(opening_press(opening, t + dt / 2, pressing, &fluid->now, fluid->pressure,
                          fluid->increment));
    return remove_divergence(fluid, &fluid->next, dt, 1);
}

void fluid_advance(struct fluid *fluid, double dt)
{
    const struct flow old = fluid->now;
    fluid->now = fluid->next;
    fluid->next = old;
    EACH_OPENING (opening, fluid)
        opening_advance(opening);
    fluid->lead = fluid->last_step > 0 ? dt / (dt + fluid->last_step) : 0;
    fluid->last_step = dt;
    fluid->damped_steps -= fluid->damped_steps > 0;
    fluid->was_implicit = fluid->implicit;
}

ibcl_status fluid_make_solenoidal(struct fluid *fluid, const struct flow *flow)
{
    fluid->lead = 0;
    TRY(find_divergence(fluid, flow, 0));
    return remove_divergence(fluid, flow, 1, 0);
}

ibcl_status fluid_clear_next(struct fluid *fluid)
{
    for (int c = 0; c < fluid->grid.dimension; c++)
        TRY(device_zero(fluid->next.velocity[c]));
    return IBCL_OK;
}

static struct flow undriven(const struct fluid *fluid)
{
    struct flow flow = fluid->next;
    flow.walls = fluid->still_walls;
    flow.source = NULL;
    return flow;
}

ibcl_status fluid_respond(struct fluid *fluid, struct flow *response)
{
    *response = undriven(fluid);
    return fluid_make_solenoidal(fluid, response);
}

ibcl_status fluid_respond_to_opening(struct fluid *fluid, const struct opening *opening,
                                     struct flow *response)
{
    *response = undriven(fluid);
    const struct pressing unit = {.dt = 1, .offset = 1 / fluid->input->density};
    TRY(fluid_clear_next(fluid));
    TRY(device_zero(fluid->increment));
    TRY(opening_press(opening, 0, unit, response, fluid->pressure, fluid->increment));
    TRY(remove_divergence(fluid, response, 1, 1));
    return device_zero(fluid->pressure);
}
