#include "base/numbers.h"
#include "kit/kinds.h"
#include "kit/stencil.h"

#define PERIODIC IBCL_END_PERIODIC, IBCL_END_PERIODIC
#define EVEN IBCL_END_EVEN, IBCL_END_EVEN
#define ODD IBCL_END_ODD, IBCL_END_ODD
#define ZERO IBCL_END_ZERO, IBCL_END_ZERO

static const struct example {
    const char *name;
    int dimension, count[3];
    ibcl_end ends[6];
} examples[] = {
    {"2D, periodic", 2, {16, 12}, {PERIODIC, PERIODIC}},
    {"2D, even ends", 2, {13, 18}, {EVEN, EVEN}},
    {"2D, zero and odd ends", 2, {15, 7}, {ZERO, ODD}},
    {"2D, unlike ends", 2, {9, 10}, {IBCL_END_EVEN, IBCL_END_ODD, IBCL_END_ODD, IBCL_END_EVEN}},
    {"2D, one cell thick", 2, {11, 1}, {EVEN, PERIODIC}},
    {"2D, no unknowns", 2, {0, 5}, {ZERO, ODD}},
    {"3D, even and periodic ends", 3, {8, 5, 6}, {EVEN, PERIODIC, EVEN}},
    {"3D, odd, zero and periodic ends", 3, {7, 6, 9}, {ODD, ZERO, PERIODIC}},
};

/* As for a pressure, and for a velocity. */
static const struct equation {
    double shift, scale;
} equations[] = {{0, -1}, {750, 2.5}};

/* The worst over all solves. */
struct findings {
    double residual[COUNT(examples)];
    double mean; /* of x over its greatest value, where it should be zero */
    int changed; /* values of the padding */
};

/* A problem, with its field before and after a solve. */
struct solve {
    ibcl_problem problem;
    double *b, *x;
};

/* Padded as tightly as a fluid's fields are. */
static struct solve lay_out(struct trial *trial, const struct example *example, int lanes)
{
    struct solve solve = {.problem = {.dimension = example->dimension, .origin = lanes}};
    int stride = 1;
    for (int a = 0; a < example->dimension; a++) {
        const int count = example->count[a];
        const ibcl_end *ends = &example->ends[2 * a];
        const int on_faces = ends[0] == IBCL_END_ZERO;
        solve.problem.axis[a] = (ibcl_axis){
            .count = count, .stride = stride, .spacing = 0.01 * (3 + a), .end = {ends[0], ends[1]}};
        solve.problem.origin += a == 0 ? on_faces : stride;
        stride *= a == 0 ? round_up(count + 2, lanes) : count + on_faces + 2;
    }
    const size_t size = solve.problem.field_size = (size_t)stride + 2 * (size_t)lanes;
    solve.b = ARENA_TAKE(&trial->arena, double, size);
    solve.x = ARENA_TAKE(&trial->arena, double, size);
    for (size_t k = 0; k < size; k++)
        solve.b[k] = (float)trial_random(trial);
    return solve;
}

static void measure(const struct solve *solve, struct equation equation, int example,
                    struct findings *findings)
{
    const struct stencil_errors errors = stencil_judge(
        (struct stencil_solve){&solve->problem, equation.shift, equation.scale, solve->b, solve->x},
        0);
    findings->residual[example] = worse(findings->residual[example], errors.residual);
    findings->mean = worse(findings->mean, errors.mean);
    findings->changed += errors.changed;
}

/* As in a run, one state holds several problems, which are solved in turn. */
static ibcl_status solve_batch(struct trial *trial, ibcl_device *device, void *state, int first,
                               struct findings *findings)
{
    const ibcl_solver *solver = (const ibcl_solver *)trial->plugin;
    const int count = int_min(IBCL_MAX_PROBLEMS, COUNT(examples) - first);
    struct solve *solves = ARENA_TAKE(&trial->arena, struct solve, count);
    for (int k = 0; k < count; k++) {
        solves[k] = lay_out(trial, &examples[first + k], device_tuning(device)->lanes);
        TRY(solver->prepare(state, k, &solves[k].problem));
    }
    for (int e = 0; e < COUNT(equations); e++) {
        for (int k = 0; k < count; k++) {
            const size_t size = solves[k].problem.field_size;
            ibcl_buffer *field = NULL;
            TRY(device_reals(device, size, solves[k].b, &field));
            TRY(solver->solve(state, k, equations[e].shift, equations[e].scale, field));
            TRY(device_read(field, 0, size, solves[k].x));
            measure(&solves[k], equations[e], first + k, findings);
        }
    }
    return IBCL_OK;
}

static ibcl_status solve_all(struct trial *trial, ibcl_device *device, struct findings *findings)
{
    static const ibcl_solver_host host = {fail, .device = &device_host};
    const ibcl_solver *solver = (const ibcl_solver *)trial->plugin;
    for (int first = 0; first < COUNT(examples); first += IBCL_MAX_PROBLEMS) {
        void *state = NULL;
        ibcl_status status = solver->create(&host, device, &state);
        if (status == IBCL_OK)
            status = solve_batch(trial, device, state, first, findings);
        if (state != NULL)
            solver->destroy(state);
        TRY(status);
    }
    return IBCL_OK;
}

static ibcl_status check_shapes(struct trial *trial, ibcl_device *device, const char *shapes)
{
    struct findings findings = {0};
    TRY(solve_all(trial, device, &findings));
    /* Loose enough for an iterative method. */
    const double limit = trial_by_precision(trial, 1e-9, 1e-5);
    struct arena *arena = &trial->arena;
    for (int k = 0; k < COUNT(examples); k++)
        trial_error(trial, text_format(arena, "%s: solves %s", shapes, examples[k].name),
                    findings.residual[k], limit);
    trial_error(trial, text_format(arena, "%s: x has mean 0 where that is free", shapes),
                findings.mean, limit);
    trial_judge(trial, text_format(arena, "%s: leaves the padding alone", shapes),
                findings.changed == 0, "%d values changed", findings.changed);
    return IBCL_OK;
}

ibcl_status check_solver_plugin(struct trial *trial)
{
    TRY(trial_open_devices(trial));
    TRY(check_shapes(trial, trial->cpu_shaped, "CPU shapes"));
    return check_shapes(trial, trial->gpu_shaped, "GPU shapes");
}
