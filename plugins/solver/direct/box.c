/* A box is separable: in the eigenvectors of all axes but the last, the problem falls apart into
 * tridiagonal systems along the last. */
#include "box.h"

#include <stdio.h>
#include <stdlib.h>

#include "plugins/solver/direct/bundles.inc"
#include "plugins/solver/direct/dense.inc"
#include "plugins/solver/direct/factored.inc"
#include "plugins/solver/direct/fft.inc"
#include "plugins/solver/direct/plan.inc"
#include "plugins/solver/direct/slabs.inc"
#include "plugins/solver/direct/tiles.inc"
#include "plugins/solver/direct/tridiagonal.inc"

enum {
    /* A work item has two lines on its stack. All that fit the shortest share one program. */
    SHORTEST_LINE = 2048,
    LONGEST_LINE = 32768,
    /* Up to this many vectors of modes, one work item beats three launches. */
    MOST_FOR_ONE_ITEM = 1024
};

/* The least power of two that holds the points of an FFT, or a pair of bundles for a matrix. */
static int line_size(const plan *p)
{
    int size = SHORTEST_LINE;
    for (int a = 0; a < 2; a++) {
        const int half = p->along[a].points > 0 ? p->along[a].points : p->along[a].count;
        while (size <= LONGEST_LINE && size / 2 < half)
            size *= 2;
    }
    return size;
}

static ibcl_status compile(struct box *self, const ibcl_problem *problem)
{
    const struct context *c = &self->shared->context;
    char sizes[128];
    (void)snprintf(sizes, sizeof sizes,
                   "#define STRIP %d\n#define LINE_SIZE %d\n#define REGISTERS %d",
                   plan_strip(c->tuning), line_size(&self->plan), c->tuning->registers);
    const char *more = self->divided ? slabs_cl : NULL;
    const char *const cpu[] = {sizes,       plan_cl,    tridiagonal_cl, dense_cl, fft_cl,
                               factored_cl, bundles_cl, more,           NULL};
    const char *const gpu[] = {sizes, plan_cl, tridiagonal_cl, tiles_cl, more, NULL};
    ibcl_program *program = NULL;
    IBCL_TRY(c->calls->compile(c->device, c->tuning->gpu ? gpu : cpu, &program));
    if (self->divided) {
        self->slabs =
            (struct slabs){c, self->plan.last, .table = self->table, .pivots = self->pivots};
        IBCL_TRY(slabs_prepare(&self->slabs, problem, program));
    }
    IBCL_TRY(c->calls->kernel(program, "factorise", &self->factorise));
    IBCL_TRY(c->calls->kernel(program, "solve_systems", &self->solve_systems));
    if (c->tuning->gpu) {
        IBCL_TRY(c->calls->kernel(program, "transform_rows", &self->transform[0]));
        return c->calls->kernel(program, "transform_columns", &self->transform[1]);
    }
    IBCL_TRY(c->calls->kernel(program, "transform_pieces", &self->transform[0]));
    return c->calls->kernel(program, "solve_alone", &self->solve_alone);
}

/* A device's buffers cannot be given back, so these are made large enough for the problems to come:
 * on a staggered grid their counts differ from this one's by little. */
static ibcl_status share_buffers(struct workspace *shared, const plan *p)
{
    const struct context *c = &shared->context;
    if (plan_modes_size(c->tuning, p->dimension, p->count) > shared->modes_size) {
        const int roomy[3] = {p->count[0] + 2, p->count[1] + 2, p->count[2] + 2};
        const size_t size = plan_modes_size(c->tuning, p->dimension, roomy);
        IBCL_TRY(c->calls->reals(c->device, size, NULL, &shared->modes));
        shared->modes_size = size;
        shared->halfway = NULL;
    }
    if (c->tuning->gpu && p->dimension == 3 && shared->halfway == NULL)
        return c->calls->reals(c->device, shared->modes_size, NULL, &shared->halfway);
    return IBCL_OK;
}

static ibcl_status upload_table(struct box *self, const ibcl_problem *problem, size_t size)
{
    const struct context *c = &self->shared->context;
    double *table = calloc(size, sizeof *table);
    const bool filled = table != NULL && plan_fill(&self->plan, c->tuning, problem, table);
    ibcl_status status =
        filled ? c->calls->reals(c->device, size, table, &self->table) : out_of_memory(c->host);
    free(table);
    return status;
}

ibcl_status box_prepare(struct box *self, struct workspace *shared, const ibcl_problem *given)
{
    const struct context *c = &shared->context;
    const ibcl_problem turned = plan_turn(c->tuning, given);
    const ibcl_problem *problem = &turned;
    size_t table_size = 0;
    *self =
        (struct box){shared, plan_problem(c->tuning, problem, &table_size),
                     problem_is_enclosed(problem), .shift = -1, .divided = problem->slab_count > 0};
    if (line_size(&self->plan) > LONGEST_LINE || table_size > LARGEST_TABLE)
        return c->host->fail(
            IBCL_BAD_INPUT,
            "an axis of the grid has too many cells for the direct solver\n"
            "  Turn the case so that its longest axis is the last, or use fewer cells.");
    const systems *last = &self->plan.last;
    const size_t pivots = (size_t)last->count * (size_t)last->length * (last->periodic ? 2 : 1);
    IBCL_TRY(c->calls->reals(c->device, pivots, NULL, &self->pivots));
    IBCL_TRY(share_buffers(shared, &self->plan));
    IBCL_TRY(upload_table(self, problem, table_size));
    return compile(self, problem);
}

/* What the work items of a CPU share out: pairs of bundles of rows in 2D, and planes in 3D. */
static int count_pieces(const struct box *self)
{
    const int lanes = self->shared->context.tuning->lanes;
    const int *count = self->plan.count;
    return self->plan.dimension == 2 ? divide_up(count[1], 2 * lanes) : count[2];
}

static ibcl_status launch_transform(const struct box *self, int axis, bool backward,
                                    ibcl_buffer *field)
{
    const struct workspace *shared = self->shared;
    const struct context *c = &shared->context;
    const plan *p = &self->plan;
    const ibcl_items tiles = {{divide_up(p->along[axis].split, TILE) * c->tuning->group,
                               divide_up(p->count[1 - axis], TILE), p->count[2]}};
    const bool to_halfway = axis == 0 && c->tuning->gpu && p->dimension == 3;
    return LAUNCH(c, self->transform[axis], c->tuning->gpu ? tiles : ITEMS(count_pieces(self)),
                  IBCL_INTS(p), IBCL_BUFFER(self->table),
                  IBCL_BUFFER(axis == 0 ? field : shared->halfway),
                  IBCL_BUFFER(to_halfway ? shared->halfway : shared->modes), IBCL_INT(backward));
}

static ibcl_status factorise(const struct box *self, double shift)
{
    const struct context *c = &self->shared->context;
    const systems *last = &self->plan.last;
    if (self->divided)
        return slabs_factorise(&self->slabs, shift);
    return LAUNCH(c, self->factorise, ITEMS(last->count / c->tuning->lanes), IBCL_INTS(last),
                  IBCL_BUFFER(self->table), IBCL_BUFFER(self->pivots), IBCL_REAL(shift));
}

static ibcl_status solve_systems(const struct box *self, double scale, bool singular)
{
    const struct context *c = &self->shared->context;
    const systems *last = &self->plan.last;
    if (self->divided)
        return slabs_solve(&self->slabs, scale, singular, self->shared->modes);
    return LAUNCH(c, self->solve_systems,
                  ITEMS(last->count / c->tuning->lanes / plan_strip(c->tuning)), IBCL_INTS(last),
                  IBCL_BUFFER(self->table), IBCL_BUFFER(self->pivots),
                  IBCL_BUFFER(self->shared->modes), IBCL_REAL(scale), IBCL_INT(singular));
}

ibcl_status box_solve(struct box *self, double shift, double scale, ibcl_buffer *b, ibcl_buffer *x)
{
    const struct context *c = &self->shared->context;
    const systems *last = &self->plan.last;
    const int vectors = last->count / c->tuning->lanes;
    const bool singular = self->enclosed && shift == 0;
    if (shift != self->shift)
        IBCL_TRY(factorise(self, shift));
    self->shift = shift;

    if (!c->tuning->gpu && !self->divided && vectors <= MOST_FOR_ONE_ITEM / last->length)
        return LAUNCH(c, self->solve_alone, ITEMS(1), IBCL_INTS(&self->plan),
                      IBCL_BUFFER(self->table), IBCL_BUFFER(b), IBCL_BUFFER(x),
                      IBCL_BUFFER(self->shared->modes), IBCL_BUFFER(self->pivots), IBCL_REAL(scale),
                      IBCL_INT(singular), IBCL_INT(count_pieces(self)));

    const int passes = c->tuning->gpu ? self->plan.dimension - 1 : 1;
    for (int axis = 0; axis < passes; axis++)
        IBCL_TRY(launch_transform(self, axis, false, b));
    IBCL_TRY(solve_systems(self, scale, singular));
    for (int axis = passes - 1; axis >= 0; axis--)
        IBCL_TRY(launch_transform(self, axis, true, x));
    return IBCL_OK;
}
