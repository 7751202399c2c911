#include "fluid/solving.h"

#include "device/relay.h"
#include "fluid/problem.h"
#include "team/collective.h"

bool solving_gathers(const struct solving *self)
{
    return self->boundary->grid->team != NULL &&
           (self->input->solver->abilities & IBCL_SOLVES_SLABS) == 0;
}

static bool runs_here(const struct solving *self)
{
    return !solving_gathers(self) || team_leads(self->boundary->grid->team);
}

static size_t layer_size(const struct grid *grid)
{
    return (size_t)grid->layout.stride[grid->dimension - 1];
}

/* It is laid out as the first slab, with the others' layers added. */
static size_t whole_size(const struct grid *grid)
{
    const int last = grid->dimension - 1;
    return grid->size + (size_t)(grid->cells[last] - grid->layout.count[last]) * layer_size(grid);
}

ibcl_status solving_create(struct arena *arena, const struct boundary *boundary,
                           const struct case_fluid *input, struct solving *solving)
{
    const struct grid *grid = boundary->grid;
    *solving =
        (struct solving){arena, boundary, input,
                         .host = {fail, &device_host, relay_exchange, relay_combine, relay_deal}};
    if (!runs_here(solving))
        return IBCL_OK;
    if (solving_gathers(solving))
        TRY(status_locate(device_reals(grid->device, whole_size(grid), NULL, &solving->whole),
                          section_origin(input->section, "solver")));
    return input->solver->create(&solving->host, grid->device, &solving->state);
}

void solving_destroy(struct solving *self)
{
    if (self->state != NULL)
        self->input->solver->destroy(self->state);
}

ibcl_status solving_prepare(struct solving *self, int component)
{
    if (self->problems[component].dimension > 0)
        return IBCL_OK;
    const ibcl_solver *solver = self->input->solver;
    ibcl_problem problem = self->problems[component] =
        problem_create(self->arena, self->boundary, component);
    if (solving_gathers(self)) {
        problem.field_size = whole_size(self->boundary->grid);
        problem.slab = problem.slab_count = 0;
        problem.cuts = NULL;
    }
    ibcl_status status = problem_check(&problem, solver);
    if (status == IBCL_OK && runs_here(self))
        status = solver->prepare(self->state, component, &problem);
    return status_locate(status, section_origin(self->input->section, "solver"));
}

/* Between each slab's layers of unknowns and their place in the whole field. */
static ibcl_status carry(const struct solving *self, const ibcl_problem *problem,
                         ibcl_buffer *field, bool gathering)
{
    const struct grid *grid = self->boundary->grid;
    const size_t layer = layer_size(grid);
    const size_t first =
        (size_t)problem->origin - ((size_t)problem->origin - slab_first_layer(grid)) % layer;
    for (int rank = 0; rank < problem->slab_count; rank++) {
        const size_t count = (size_t)(problem->cuts[rank + 1] - problem->cuts[rank]) * layer;
        const struct stretch own = {field, first, count};
        const struct stretch gathered = {self->whole, first + (size_t)problem->cuts[rank] * layer,
                                         count};
        TRY(gathering ? relay_copy(grid->device, rank, own, 0, gathered)
                      : relay_copy(grid->device, 0, gathered, rank, own));
    }
    return IBCL_OK;
}

/* If it fails, all ranks do, so that the step can be retried. */
static ibcl_status solve_whole(const struct solving *self, int component, double shift,
                               double scale)
{
    ibcl_status status = runs_here(self) ? self->input->solver->solve(self->state, component, shift,
                                                                      scale, self->whole)
                                         : IBCL_OK;
    bool failed = status != IBCL_OK;
    status =
        status_first(status, team_broadcast(self->boundary->grid->team, &failed, sizeof failed));
    return failed && status == IBCL_OK ? fail(IBCL_RUN_FAILED, "the solver has failed") : status;
}

ibcl_status solving_solve(const struct solving *self, int component, double shift, double scale,
                          ibcl_buffer *field)
{
    const ibcl_solver *solver = self->input->solver;
    if (!solving_gathers(self))
        return solver->solve(self->state, component, shift, scale, field);
    TRY(carry(self, &self->problems[component], field, true));
    TRY(solve_whole(self, component, shift, scale));
    return carry(self, &self->problems[component], field, false);
}
