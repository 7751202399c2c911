/* The direct solver. A box is separable: in the eigenvectors of all axes but the last, the problem
 * falls apart into tridiagonal systems along the last. docs/solver.md describes the method. */
#include "plan.h"

#include <stdio.h>
#include <stdlib.h>

#include "plugins/solver/direct/bundles.inc"
#include "plugins/solver/direct/dense.inc"
#include "plugins/solver/direct/factored.inc"
#include "plugins/solver/direct/fft.inc"
#include "plugins/solver/direct/plan.inc"
#include "plugins/solver/direct/tiles.inc"
#include "plugins/solver/direct/tridiagonal.inc"

enum {
    /* A work item has two lines on its stack. All that fit the shortest share one program. */
    SHORTEST_LINE = 2048,
    LONGEST_LINE = 32768,
    LARGEST_TABLE = 1 << 28, /* in reals */
    /* Up to this many vectors of modes, one work item beats three launches. */
    MOST_FOR_ONE_ITEM = 1024
};

struct problem {
    plan plan;     /* zeros if there are no unknowns */
    bool enclosed; /* constants solve L x = 0 */
    double shift;  /* that the pivots are for; negative before the first solve */
    ibcl_buffer *table, *pivots;
    ibcl_kernel *factorise, *solve_systems, *solve_alone;
    ibcl_kernel *transform[2]; /* for each axis; on a CPU, the first does both */
};

struct direct {
    const ibcl_solver_host *host;
    ibcl_device *device;
    const ibcl_tuning *tuning;
    /* All problems share these. A GPU keeps the modes of the first axis alone in `halfway`. */
    ibcl_buffer *modes, *halfway;
    size_t modes_size;
    struct problem problems[IBCL_MAX_PROBLEMS];
};

static ibcl_status out_of_memory(const ibcl_solver_host *host)
{
    return host->fail(IBCL_RUN_FAILED, "the direct solver is out of memory\n  Use fewer cells.");
}

static ibcl_status create(const ibcl_solver_host *host, ibcl_device *device, void **state)
{
    struct direct *self = *state = malloc(sizeof *self);
    if (self == NULL)
        return out_of_memory(host);
    *self = (struct direct){.host = host, .device = device, .tuning = host->device->tuning(device)};
    return IBCL_OK;
}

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

static ibcl_status compile(const struct direct *self, struct problem *problem)
{
    const ibcl_device_host *device = self->host->device;
    char sizes[128];
    (void)snprintf(sizes, sizeof sizes,
                   "#define STRIP %d\n#define LINE_SIZE %d\n#define REGISTERS %d",
                   plan_strip(self->tuning), line_size(&problem->plan), self->tuning->registers);
    const char *const cpu[] = {sizes,  plan_cl,     tridiagonal_cl, dense_cl,
                               fft_cl, factored_cl, bundles_cl,     NULL};
    const char *const gpu[] = {sizes, plan_cl, tridiagonal_cl, tiles_cl, NULL};
    ibcl_program *program = NULL;
    IBCL_TRY(device->compile(self->device, self->tuning->gpu ? gpu : cpu, &program));
    IBCL_TRY(device->kernel(program, "factorise", &problem->factorise));
    IBCL_TRY(device->kernel(program, "solve_systems", &problem->solve_systems));
    if (self->tuning->gpu) {
        IBCL_TRY(device->kernel(program, "transform_rows", &problem->transform[0]));
        return device->kernel(program, "transform_columns", &problem->transform[1]);
    }
    IBCL_TRY(device->kernel(program, "transform_pieces", &problem->transform[0]));
    return device->kernel(program, "solve_alone", &problem->solve_alone);
}

/* A device's buffers cannot be given back, so these are made large enough for the problems to come:
 * on a staggered grid their counts differ from this one's by little. */
static ibcl_status share_buffers(struct direct *self, const struct problem *problem)
{
    const ibcl_device_host *device = self->host->device;
    const int *count = problem->plan.count;
    if (plan_modes_size(self->tuning, problem->plan.dimension, count) > self->modes_size) {
        const int roomy[3] = {count[0] + 2, count[1] + 2, count[2] + 2};
        const size_t size = plan_modes_size(self->tuning, problem->plan.dimension, roomy);
        IBCL_TRY(device->reals(self->device, size, NULL, &self->modes));
        self->modes_size = size;
        self->halfway = NULL;
    }
    if (self->tuning->gpu && problem->plan.dimension == 3 && self->halfway == NULL)
        return device->reals(self->device, self->modes_size, NULL, &self->halfway);
    return IBCL_OK;
}

static ibcl_status upload_table(const struct direct *self, struct problem *problem,
                                const ibcl_problem *given, size_t size)
{
    double *table = calloc(size, sizeof *table);
    const bool filled = table != NULL && plan_fill(&problem->plan, self->tuning, given, table);
    ibcl_status status = filled
                             ? self->host->device->reals(self->device, size, table, &problem->table)
                             : out_of_memory(self->host);
    free(table);
    return status;
}

static ibcl_status prepare(void *state, int number, const ibcl_problem *given)
{
    struct direct *self = state;
    struct problem *problem = &self->problems[number];
    *problem = (struct problem){.shift = -1};
    if (problem_is_empty(given))
        return IBCL_OK;
    problem->enclosed = problem_is_enclosed(given);
    size_t table_size = 0;
    problem->plan = plan_problem(self->tuning, given, &table_size);
    if (line_size(&problem->plan) > LONGEST_LINE || table_size > LARGEST_TABLE)
        return self->host->fail(
            IBCL_BAD_INPUT,
            "an axis of the grid has too many cells for the direct solver\n"
            "  Turn the case so that its longest axis is the last, or use fewer cells.");
    const systems *last = &problem->plan.last;
    const size_t pivots = (size_t)last->count * (size_t)last->length * (last->periodic ? 2 : 1);
    IBCL_TRY(self->host->device->reals(self->device, pivots, NULL, &problem->pivots));
    IBCL_TRY(share_buffers(self, problem));
    IBCL_TRY(upload_table(self, problem, given, table_size));
    return compile(self, problem);
}

#define LAUNCH(kernel, items, ...) \
    self->host->device->launch((kernel), (items), IBCL_ARGUMENTS(__VA_ARGS__))
#define ITEMS(...) ((ibcl_items){{__VA_ARGS__}})

/* What the work items of a CPU share out: pairs of bundles of rows in 2D, and planes in 3D. */
static int count_pieces(const struct direct *self, const struct problem *problem)
{
    const int *count = problem->plan.count;
    return problem->plan.dimension == 2 ? divide_up(count[1], 2 * self->tuning->lanes) : count[2];
}

static ibcl_status launch_transform(const struct direct *self, const struct problem *problem,
                                    int axis, bool backward, ibcl_buffer *field)
{
    const plan *p = &problem->plan;
    const ibcl_items tiles = {{divide_up(p->along[axis].split, TILE) * self->tuning->group,
                               divide_up(p->count[1 - axis], TILE), p->count[2]}};
    const bool to_halfway = axis == 0 && self->tuning->gpu && problem->plan.dimension == 3;
    return LAUNCH(problem->transform[axis],
                  self->tuning->gpu ? tiles : ITEMS(count_pieces(self, problem)), IBCL_INTS(p),
                  IBCL_BUFFER(problem->table), IBCL_BUFFER(axis == 0 ? field : self->halfway),
                  IBCL_BUFFER(to_halfway ? self->halfway : self->modes), IBCL_INT(backward));
}

static ibcl_status solve(void *state, int number, double shift, double scale, ibcl_buffer *field)
{
    struct direct *self = state;
    struct problem *problem = &self->problems[number];
    if (problem->plan.dimension == 0)
        return IBCL_OK;
    const systems *last = &problem->plan.last;
    const int vectors = last->count / self->tuning->lanes;
    const bool singular = problem->enclosed && shift == 0;
    if (shift != problem->shift)
        IBCL_TRY(LAUNCH(problem->factorise, ITEMS(vectors), IBCL_INTS(last),
                        IBCL_BUFFER(problem->table), IBCL_BUFFER(problem->pivots),
                        IBCL_REAL(shift)));
    problem->shift = shift;

    if (!self->tuning->gpu && vectors <= MOST_FOR_ONE_ITEM / last->length)
        return LAUNCH(problem->solve_alone, ITEMS(1), IBCL_INTS(&problem->plan),
                      IBCL_BUFFER(problem->table), IBCL_BUFFER(field), IBCL_BUFFER(self->modes),
                      IBCL_BUFFER(problem->pivots), IBCL_REAL(scale), IBCL_INT(singular),
                      IBCL_INT(count_pieces(self, problem)));

    const int passes = self->tuning->gpu ? problem->plan.dimension - 1 : 1;
    for (int axis = 0; axis < passes; axis++)
        IBCL_TRY(launch_transform(self, problem, axis, false, field));
    IBCL_TRY(LAUNCH(problem->solve_systems, ITEMS(vectors / plan_strip(self->tuning)),
                    IBCL_INTS(last), IBCL_BUFFER(problem->table), IBCL_BUFFER(problem->pivots),
                    IBCL_BUFFER(self->modes), IBCL_REAL(scale), IBCL_INT(singular)));
    for (int axis = passes - 1; axis >= 0; axis--)
        IBCL_TRY(launch_transform(self, problem, axis, true, field));
    return IBCL_OK;
}

IBCL_EXPORT const ibcl_solver ibcl_descriptor = {
    IBCL_SOLVER_PLUGIN,
    .plugin.name = "direct",
    .plugin.summary = "Eigenvector transforms and tridiagonal systems; exact to round-off",
    .create = create,
    .destroy = free,
    .prepare = prepare,
    .solve = solve,
    .abilities = IBCL_SOLVES_STRETCHED,
};
