/* The multigrid solver: conjugate gradients, preconditioned by a geometric V-cycle with red-black
 * Gauss-Seidel. docs/solver.md describes the method. */
#include "cycle.h"

#include <stdlib.h>

#include "plugins/solver/group.inc"
#include "plugins/solver/multigrid/cycle.inc"
#include "plugins/solver/multigrid/krylov.inc"
#include "plugins/solver/multigrid/level.inc"
#include "plugins/solver/multigrid/stencil.inc"

enum { MOST_ITERATIONS = 200 };

struct problem {
    struct cycle cycle; /* has no levels if there are no unknowns. Its finest b is the residual */
    field_layout field;
    bool enclosed;
    ibcl_buffer *x, *direction;
    ibcl_buffer *rows, *scalars; /* the totals of each row, and of the grid */
};

struct multigrid {
    struct context context;
    double tolerance; /* on the largest residual, over the largest b */
    ibcl_program *program;
    ibcl_kernel *total_rows, *begin, *align, *turn, *curve, *advance, *finish;
    struct problem problems[IBCL_MAX_PROBLEMS];
};

static ibcl_status create(const ibcl_solver_host *host, ibcl_device *device, void **state)
{
    struct multigrid *self = *state = calloc(1, sizeof *self);
    if (self == NULL)
        return out_of_memory(host);
    self->context = make_context(host, device);
    self->tolerance = fmax(1e-10, 8 * self->context.tuning->epsilon);
    const ibcl_device_host *calls = host->device;
    const char *const sources[] = {group_cl, level_cl, stencil_cl, cycle_cl, krylov_cl, NULL};
    IBCL_TRY(calls->compile(device, sources, &self->program));
    IBCL_TRY(calls->kernel(self->program, "total_rows", &self->total_rows));
    IBCL_TRY(calls->kernel(self->program, "begin", &self->begin));
    IBCL_TRY(calls->kernel(self->program, "align", &self->align));
    IBCL_TRY(calls->kernel(self->program, "turn", &self->turn));
    IBCL_TRY(calls->kernel(self->program, "curve", &self->curve));
    IBCL_TRY(calls->kernel(self->program, "advance", &self->advance));
    return calls->kernel(self->program, "finish", &self->finish);
}

static const struct stage *finest(const struct problem *problem)
{
    return &problem->cycle.stages[0];
}

static int count_rows(const struct problem *problem)
{
    return finest(problem)->layout.own[1] * finest(problem)->layout.own[2];
}

static ibcl_status prepare(void *state, int number, const ibcl_problem *given)
{
    struct multigrid *self = state;
    const struct context *c = &self->context;
    struct problem *problem = &self->problems[number];
    *problem = (struct problem){.field.origin = given->origin};
    if (problem_is_empty(given))
        return IBCL_OK;
    problem->enclosed = problem_is_enclosed(given);
    for (int a = 0; a < given->dimension; a++)
        problem->field.stride[a] = given->axis[a].stride;
    IBCL_TRY(cycle_prepare(&problem->cycle, c, self->program, given));
    IBCL_TRY(c->calls->reals(c->device, finest(problem)->size, NULL, &problem->x));
    IBCL_TRY(c->calls->reals(c->device, finest(problem)->size, NULL, &problem->direction));
    IBCL_TRY(
        c->calls->reals(c->device, TOTALS * (size_t)count_rows(problem), NULL, &problem->rows));
    return c->calls->reals(c->device, SCALARS, NULL, &problem->scalars);
}

/* Launches a kernel of krylov.cl, whose first two arguments are always these. */
#define PASS(self, problem, kernel, ...)                                            \
    LAUNCH(&(self)->context, (self)->kernel, level_items(&finest(problem)->layout), \
           IBCL_INTS(&finest(problem)->layout), IBCL_BUFFER(finest(problem)->table), __VA_ARGS__)

static ibcl_status total(const struct multigrid *self, const struct problem *problem, int place)
{
    IBCL_TRY(LAUNCH(&self->context, self->total_rows, ITEMS(1), IBCL_INT(count_rows(problem)),
                    IBCL_BUFFER(problem->rows), IBCL_BUFFER(problem->scalars), IBCL_INT(place)));
    if (finest(problem)->layout.cut == 0)
        return IBCL_OK;
    return self->context.host->combine(problem->scalars, (size_t)place, LARGEST, TOTALS - LARGEST);
}

static ibcl_status read_totals(const struct multigrid *self, const struct problem *problem,
                               double totals[TOTALS])
{
    IBCL_TRY(total(self, problem, STEPPED));
    return self->context.calls->read(problem->scalars, STEPPED, TOTALS, totals);
}

static ibcl_status begin(const struct multigrid *self, const struct problem *problem,
                         ibcl_buffer *field, double mean, double unit, double totals[TOTALS])
{
    IBCL_TRY(PASS(self, problem, begin, IBCL_BUFFER(problem->rows), IBCL_INTS(&problem->field),
                  IBCL_BUFFER(field), IBCL_REAL(mean), IBCL_REAL(unit),
                  IBCL_BUFFER(finest(problem)->b), IBCL_BUFFER(problem->x),
                  IBCL_BUFFER(problem->direction)));
    return read_totals(self, problem, totals);
}

static ibcl_status iterate(const struct multigrid *self, const struct problem *problem,
                           double shift, int iteration)
{
    const struct stage *top = finest(problem);
    const ibcl_argument rows = IBCL_BUFFER(problem->rows);
    const ibcl_argument scalars = IBCL_BUFFER(problem->scalars);
    const ibcl_argument direction = IBCL_BUFFER(problem->direction);
    IBCL_TRY(cycle_run(&problem->cycle, shift));
    IBCL_TRY(PASS(self, problem, align, rows, IBCL_BUFFER(top->b), IBCL_BUFFER(top->x)));
    IBCL_TRY(total(self, problem, ALIGNED + iteration % 2 * TOTALS));
    IBCL_TRY(PASS(self, problem, turn, scalars, IBCL_INT(iteration), IBCL_REAL(problem->enclosed),
                  IBCL_BUFFER(top->x), direction));
    IBCL_TRY(cycle_exchange(&problem->cycle, top, problem->direction));
    IBCL_TRY(PASS(self, problem, curve, rows, IBCL_BUFFER(top->leaks), IBCL_REAL(shift), direction,
                  IBCL_BUFFER(top->spare)));
    IBCL_TRY(total(self, problem, CURVED));
    return PASS(self, problem, advance, rows, scalars, IBCL_INT(iteration),
                IBCL_REAL(problem->enclosed), direction, IBCL_BUFFER(top->spare),
                IBCL_BUFFER(top->b), IBCL_BUFFER(problem->x));
}

/* `totals` are those of the residual, which starts at 1 or less. */
static ibcl_status converge(const struct multigrid *self, const struct problem *problem,
                            double shift, double totals[TOTALS])
{
    for (int iteration = 0;; iteration++) {
        const bool finite = isfinite(totals[FIRST_MEAN]);
        if (finite && totals[LARGEST] <= self->tolerance)
            return IBCL_OK;
        if (!finite || iteration == MOST_ITERATIONS)
            return self->context.host->fail(
                IBCL_RUN_FAILED,
                "the multigrid solver did not converge\n"
                "  residual:  %.2g of the right-hand side, after %d cycles\n"
                "  tolerance: %.2g\n"
                "  Set solver = direct, which does not depend on convergence.",
                finite ? totals[LARGEST] : HUGE_VAL, iteration, self->tolerance);
        IBCL_TRY(iterate(self, problem, shift, iteration));
        IBCL_TRY(read_totals(self, problem, totals));
    }
}

/* The iteration sees b over its largest size, so that no product leaves the range of a real. In an
 * enclosed box the mean is a mode, and is solved for here. */
static ibcl_status solve(void *state, int number, double shift, double scale, ibcl_buffer *field)
{
    const struct multigrid *self = state;
    const struct problem *problem = &self->problems[number];
    if (problem->cycle.count == 0)
        return IBCL_OK;
    double totals[TOTALS];
    IBCL_TRY(begin(self, problem, field, 0, 1, totals));
    const double unit = totals[LARGEST];
    if (!isfinite(totals[FIRST_MEAN]) || unit == 0)
        return IBCL_OK;
    const double mean = problem->enclosed ? totals[FIRST_MEAN] : 0;
    IBCL_TRY(begin(self, problem, field, mean, unit, totals));
    IBCL_TRY(converge(self, problem, shift, totals));
    const double stray = problem->enclosed ? unit * totals[SECOND_MEAN] : 0;
    const double offset = (shift != 0 ? mean / shift : 0) - stray;
    return PASS(self, problem, finish, IBCL_INTS(&problem->field), IBCL_BUFFER(problem->x),
                IBCL_REAL(scale * unit), IBCL_REAL(scale * offset), IBCL_BUFFER(field));
}

IBCL_EXPORT const ibcl_solver ibcl_descriptor = {
    IBCL_SOLVER_PLUGIN,
    .plugin.name = "multigrid",
    .plugin.summary =
        "Geometric V-cycles with red-black Gauss-Seidel; to 1e-10 in double precision",
    .create = create,
    .destroy = free,
    .prepare = prepare,
    .solve = solve,
    .abilities = IBCL_SOLVES_STRETCHED | IBCL_SOLVES_MIXED | IBCL_SOLVES_SLABS,
};
