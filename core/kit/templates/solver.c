/* A solver replaces b by x in (shift - L) x = scale b. See <ibcl/solver.h> and <ibcl/device.h>.
 * This one is plain rather than fast: conjugate gradients, all in one work item. */
#include <ibcl/solver.h>

#include <stdlib.h>

/* clang-format off */
static const char source[] = IBCL_OPENCL(
    typedef struct { int origin, count[3], stride[3], end[3][2]; } layout;
    typedef struct { real weight[3], shift, scale; } factors;
    enum { PERIODIC, EVEN, ODD, ZERO };

    /* Row n of (shift - L) v, where v holds the unknowns without padding. */
    INLINE real apply(const layout *grid, const factors *f, const global real *v, const int n)
    {
        real sum = f->shift * v[n];
        for (int a = 0, step = 1; a < 3; step *= grid->count[a++]) {
            const int last = grid->count[a] - 1;
            for (int side = 0; side < 2; side++) {
                const int end = grid->end[a][side], out = side ? step : -step;
                const real beyond = n / step % (last + 1) != side * last ? v[n + out]
                                    : end == PERIODIC ? v[n - last * out]
                                    : end == EVEN ? v[n] : end == ODD ? -v[n] : 0;
                sum += f->weight[a] * (v[n] - beyond);
            }
        }
        return sum;
    }

    INLINE int place(const layout *grid, const int n)
    {
        const int row = n / grid->count[0];
        return grid->origin + n % grid->count[0] + row % grid->count[1] * grid->stride[1] +
               row / grid->count[1] * grid->stride[2];
    }

    /* Takes the mean out of v if asked to, and returns v.v. */
    INLINE real settle(global real *v, const int size, const bool centre)
    {
        real mean = 0, square = 0;
        for (int n = 0; n < size && centre; n++)
            mean += v[n] / size;
        for (int n = 0; n < size; n++) {
            v[n] -= mean;
            square += v[n] * v[n];
        }
        return square;
    }

    kernel void solve(const layout grid, const factors f, global real *field, global real *work)
    {
        if (get_global_id(0) > 0)
            return;
        const int size = grid.count[0] * grid.count[1] * grid.count[2];
        global real *x = work, *r = x + size, *p = r + size, *q = p + size;
        bool singular = f.shift == 0;
        for (int k = 0; k < 6; k++)
            singular = singular && grid.end[k / 2][k % 2] <= EVEN;
        for (int n = 0; n < size; n++) {
            x[n] = p[n] = 0;
            r[n] = f.scale * field[place(&grid, n)];
        }
        real square = settle(r, size, singular), before = square;
        const real enough = square * (DOUBLES ? R(1e-26) : R(1e-13));
        for (int pass = 0; pass < 2 * size && square > enough; pass++) {
            real curvature = 0;
            for (int n = 0; n < size; n++)
                p[n] = r[n] + square / before * p[n];
            for (int n = 0; n < size; n++) {
                q[n] = apply(&grid, &f, p, n);
                curvature += p[n] * q[n];
            }
            for (int n = 0; n < size; n++) {
                x[n] += square / curvature * p[n];
                r[n] -= square / curvature * q[n];
            }
            before = square;
            square = settle(r, size, singular);
        }
        settle(x, size, singular);
        for (int n = 0; n < size; n++)
            field[place(&grid, n)] = x[n];
    });
/* clang-format on */

struct problem {
    struct {
        int origin, count[3], stride[3], end[3][2];
    } layout;
    double weight[3]; /* 1/h^2 */
    ibcl_buffer *work;
};

struct solver {
    const ibcl_device_host *host;
    ibcl_device *device;
    ibcl_kernel *kernel;
    struct problem problems[IBCL_MAX_PROBLEMS];
};

static ibcl_status create(const ibcl_solver_host *host, ibcl_device *device, void **state)
{
    struct solver *self = *state = calloc(1, sizeof *self);
    if (self == NULL)
        return host->fail(IBCL_RUN_FAILED, "the solver is out of memory");
    self->host = host->device;
    self->device = device;
    ibcl_program *program = NULL;
    IBCL_TRY(self->host->compile(device, (const char *const[]){source, NULL}, &program));
    return self->host->kernel(program, "solve", &self->kernel);
}

/* A plane is taken as one periodic layer. */
static ibcl_status prepare(void *state, int number, const ibcl_problem *given)
{
    struct solver *self = state;
    struct problem *problem = &self->problems[number];
    *problem = (struct problem){.layout = {.origin = given->origin, .count = {1, 1, 1}}};
    for (int a = 0; a < given->dimension; a++) {
        const ibcl_axis *axis = &given->axis[a];
        problem->layout.count[a] = axis->count;
        problem->layout.stride[a] = axis->stride;
        problem->layout.end[a][0] = (int)axis->end[0];
        problem->layout.end[a][1] = (int)axis->end[1];
        problem->weight[a] = 1 / (axis->spacing * axis->spacing);
    }
    return self->host->reals(self->device, 4 * given->field_size, NULL, &problem->work);
}

static ibcl_status solve(void *state, int number, double shift, double scale, ibcl_buffer *field)
{
    const struct solver *self = state;
    const struct problem *problem = &self->problems[number];
    const double *weight = problem->weight;
    const double factors[] = {weight[0], weight[1], weight[2], shift, scale};
    return self->host->launch(self->kernel, (ibcl_items){{1}},
                              IBCL_ARGUMENTS(IBCL_INTS(&problem->layout), IBCL_REALS(factors, 5),
                                             IBCL_BUFFER(field), IBCL_BUFFER(problem->work)));
}

IBCL_EXPORT const ibcl_solver ibcl_descriptor = {
    IBCL_SOLVER_PLUGIN,
    .plugin.name = "@NAME@",
    .plugin.summary = "Conjugate gradients, for small grids",
    .create = create,
    .destroy = free, /* buffers and kernels belong to the device */
    .prepare = prepare,
    .solve = solve,
};
