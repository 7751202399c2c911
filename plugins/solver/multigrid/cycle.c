#include "cycle.h"

#include <stdlib.h>

/* Of both colours, on the way down and again on the way up. */
enum { SWEEPS = 2 };

static ibcl_status upload_tables(const struct context *c, const struct grid *grid,
                                 struct stage *stage)
{
    const size_t real_count = (size_t)real_column(&stage->layout, 3, 0);
    const size_t int_count = (size_t)int_column(&stage->layout, 3, 0);
    double *reals = calloc(real_count + stage->size, sizeof *reals);
    int *ints = calloc(int_count, sizeof *ints);
    ibcl_status status = IBCL_OK;
    if (reals != NULL && ints != NULL) {
        grid_fill_tables(grid, &stage->layout, reals, ints);
        grid_fill_leaks(grid, &stage->layout, reals + real_count);
        status = c->calls->reals(c->device, real_count, reals, &stage->table);
        if (status == IBCL_OK)
            status = c->calls->reals(c->device, stage->size, reals + real_count, &stage->leaks);
        if (status == IBCL_OK)
            status = c->calls->ints(c->device, int_count, ints, &stage->family);
    } else {
        status = out_of_memory(c->host);
    }
    free(reals);
    free(ints);
    return status;
}

static ibcl_status add_stage(struct cycle *self, const struct grid *grid)
{
    const struct context *c = self->context;
    const level layout = grid_layout(grid, c->tuning->lanes);
    const size_t size = level_size(&layout, c->tuning->lanes);
    struct stage *stage = &self->stages[self->count++];
    *stage = (struct stage){layout, size, .shortest_pair = grid_shortest_pair(grid)};
    IBCL_TRY(c->calls->reals(c->device, size, NULL, &stage->b));
    IBCL_TRY(c->calls->reals(c->device, size, NULL, &stage->x));
    IBCL_TRY(c->calls->reals(c->device, size, NULL, &stage->spare));
    return upload_tables(c, grid, stage);
}

/* Down to a single cell. In an enclosed box that is left out, as it holds only the mean. */
static ibcl_status add_stages(struct cycle *self, struct grid *grid, bool enclosed)
{
    for (bool more = true; more && self->count < MAX_LEVELS;) {
        struct grid coarse;
        const bool coarsened = grid_coarsen(grid, &coarse);
        ibcl_status status = coarsened ? add_stage(self, grid) : out_of_memory(self->context->host);
        more = grid_cells(enclosed ? &coarse : grid) > 1;
        grid_destroy(grid);
        *grid = coarse;
        IBCL_TRY(status);
    }
    return IBCL_OK;
}

ibcl_status cycle_prepare(struct cycle *self, const struct context *context, ibcl_program *program,
                          const ibcl_problem *problem)
{
    *self = (struct cycle){context, .ring = problem->axis[problem->dimension - 1].end[0] ==
                                            IBCL_END_PERIODIC};
    IBCL_TRY(context->calls->kernel(program, "relax", &self->relax));
    IBCL_TRY(context->calls->kernel(program, "find_residual", &self->find_residual));
    IBCL_TRY(context->calls->kernel(program, "sum_children", &self->sum_children));
    IBCL_TRY(context->calls->kernel(program, "add_parents", &self->add_parents));
    struct grid grid;
    ibcl_status status = grid_create(&grid, problem)
                             ? add_stages(self, &grid, problem_is_enclosed(problem))
                             : out_of_memory(context->host);
    grid_destroy(&grid);
    return status;
}

ibcl_status cycle_exchange(const struct cycle *self, const struct stage *stage, ibcl_buffer *array)
{
    const level *l = &stage->layout;
    if (l->cut == 0)
        return IBCL_OK;
    const ibcl_layers layers = {
        array, (size_t)l->origin, level_layer_size(l), l->own[l->cut], {1, 1}};
    return self->context->host->exchange(&layers, self->ring);
}

/* The way up takes the colours in the other order, which makes the cycle symmetric. */
static ibcl_status smooth(const struct cycle *self, const struct stage *stage, double shift,
                          bool down)
{
    for (int pass = 0; pass < 2 * SWEEPS; pass++) {
        const bool odd = pass % 2 == 1, fresh = down && pass == 0;
        if (!fresh)
            IBCL_TRY(cycle_exchange(self, stage, odd ? stage->spare : stage->x));
        IBCL_TRY(LAUNCH(
            self->context, self->relax, level_items(&stage->layout), IBCL_INTS(&stage->layout),
            IBCL_BUFFER(stage->table), IBCL_BUFFER(stage->leaks), IBCL_REAL(shift),
            IBCL_BUFFER(stage->b), IBCL_BUFFER(odd ? stage->spare : stage->x),
            IBCL_BUFFER(odd ? stage->x : stage->spare), IBCL_INT(odd == down), IBCL_INT(fresh)));
    }
    return IBCL_OK;
}

static ibcl_status descend(const struct cycle *self, const struct stage *fine, double shift)
{
    const struct stage *coarse = fine + 1;
    IBCL_TRY(cycle_exchange(self, fine, fine->x));
    IBCL_TRY(LAUNCH(self->context, self->find_residual, level_items(&fine->layout),
                    IBCL_INTS(&fine->layout), IBCL_BUFFER(fine->table), IBCL_BUFFER(fine->leaks),
                    IBCL_REAL(shift), IBCL_BUFFER(fine->b), IBCL_BUFFER(fine->x),
                    IBCL_BUFFER(fine->spare)));
    if (coarse->layout.cut != 0)
        IBCL_TRY(cycle_exchange(self, fine, fine->spare));
    IBCL_TRY(LAUNCH(self->context, self->sum_children, level_items(&coarse->layout),
                    IBCL_INTS(&fine->layout), IBCL_INTS(&coarse->layout), IBCL_BUFFER(fine->family),
                    IBCL_BUFFER(fine->spare), IBCL_BUFFER(coarse->b)));
    if (fine->layout.cut == coarse->layout.cut)
        return IBCL_OK;
    return self->context->host->combine(coarse->b, 0, coarse->size, 0);
}

static ibcl_status ascend(const struct cycle *self, const struct stage *fine)
{
    const struct stage *coarse = fine + 1;
    IBCL_TRY(cycle_exchange(self, coarse, coarse->x));
    return LAUNCH(self->context, self->add_parents, level_items(&fine->layout),
                  IBCL_INTS(&fine->layout), IBCL_INTS(&coarse->layout), IBCL_BUFFER(fine->family),
                  IBCL_BUFFER(coarse->x), IBCL_BUFFER(fine->x));
}

/* Once the shift outweighs the strongest link, smoothing alone solves a level. */
static int find_bottom(const struct cycle *self, double shift)
{
    int bottom = 0;
    while (bottom < self->count - 1 && shift * pow(self->stages[bottom].shortest_pair / 2, 2) < 2)
        bottom++;
    return bottom;
}

ibcl_status cycle_run(const struct cycle *self, double shift)
{
    const int bottom = find_bottom(self, shift);
    for (int k = 0; k <= bottom; k++) {
        IBCL_TRY(smooth(self, &self->stages[k], shift, true));
        if (k < bottom)
            IBCL_TRY(descend(self, &self->stages[k], shift));
    }
    for (int k = bottom; k >= 0; k--) {
        if (k < bottom)
            IBCL_TRY(ascend(self, &self->stages[k]));
        IBCL_TRY(smooth(self, &self->stages[k], shift, false));
    }
    return IBCL_OK;
}
