#include "solver_rig.h"

#include "plugin/registry.h"

#include <float.h>
#include <stdlib.h>

static const ibcl_solver_host host = {fail, .device = &device_host};

static const ibcl_end end_pairs[END_PAIRS][2] = {
    {IBCL_END_PERIODIC, IBCL_END_PERIODIC}, {IBCL_END_EVEN, IBCL_END_EVEN},
    {IBCL_END_ODD, IBCL_END_ODD},           {IBCL_END_EVEN, IBCL_END_ODD},
    {IBCL_END_ODD, IBCL_END_EVEN},          {IBCL_END_ZERO, IBCL_END_ZERO},
    {IBCL_END_ZERO, IBCL_END_EVEN},         {IBCL_END_EVEN, IBCL_END_ZERO},
    {IBCL_END_ZERO, IBCL_END_ODD},          {IBCL_END_ODD, IBCL_END_ZERO},
};

struct rig rig_open(const char *solver, int variant)
{
    const bool single = variant / 2 % 2;
    const ibcl_plugin *plugin = NULL;
    ASSERT_OK(registry_find(harness_registry(), IBCL_SOLVER, solver, &plugin));
    struct rig rig = {harness_device(variant % 2, single ? PRECISION_SINGLE : PRECISION_DOUBLE),
                      (const ibcl_solver *)plugin, NULL, single ? FLT_EPSILON : DBL_EPSILON};
    ASSERT_OK(rig.solver->create(&host, rig.device, &rig.state));
    return rig;
}

void rig_close(struct rig *rig)
{
    rig->solver->destroy(rig->state);
    device_destroy(rig->device);
}

int pick(int count)
{
    return (int)((harness_random() + 1) / 2 * count);
}

ibcl_problem lay_out(const struct rig *rig, const int cells[3], const int ends[3])
{
    const int lanes = device_tuning(rig->device)->lanes;
    ibcl_problem problem = {.dimension = cells[2] > 0 ? 3 : 2, .origin = lanes};
    int stride = 1;
    for (int a = 0; a < problem.dimension; a++) {
        const bool on_faces = end_pairs[ends[a]][0] == IBCL_END_ZERO;
        problem.axis[a] = (ibcl_axis){.count = cells[a] - on_faces,
                                      .stride = stride,
                                      .spacing = 0.01 * (3 + a),
                                      .end = {end_pairs[ends[a]][0], end_pairs[ends[a]][1]}};
        problem.origin += a == 0 ? on_faces : stride;
        stride *= a == 0 ? round_up(problem.axis[a].count + 2, lanes) : cells[a] + 2;
    }
    problem.field_size = (size_t)stride + 2 * (size_t)lanes;
    return problem;
}

static double relative_length(enum spacing spacing, int i, int count)
{
    const double from_middle = fabs(i - (count - 1) / 2.0);
    if (spacing == HALVED_ENDS)
        return 1;
    if (spacing == FINE_WALLS)
        return fmin(pow(1.08, count / 2.0 - from_middle), 100) * (1 + 1e-11 * i);
    const double from_core = spacing == CENTRED_CORE ? from_middle : fabs(i - 0.3 * count);
    return fmin(pow(1.08, fmax(from_core - count / 6.0, 0)), 100);
}

void stretch(ibcl_axis *axis, enum spacing spacing)
{
    const int n = axis->count;
    if (n == 0 ||
        (spacing == UNIFORM && (axis->end[0] == IBCL_END_ZERO) == (axis->end[1] == IBCL_END_ZERO)))
        return;
    double *length = ALLOCATE(double, (size_t)n);
    double *gap = ALLOCATE(double, (size_t)n + 1);
    for (int i = 0; i < n; i++)
        length[i] = axis->spacing * (spacing == UNIFORM ? 1 : relative_length(spacing, i, n));
    const bool periodic = axis->end[0] == IBCL_END_PERIODIC;
    for (int i = 1; i < n; i++)
        gap[i] = (length[i - 1] + length[i]) / 2;
    gap[0] = (length[0] + length[periodic ? n - 1 : 0]) / 2;
    gap[n] = (length[n - 1] + length[periodic ? 0 : n - 1]) / 2;
    for (int side = 0; side < 2; side++)
        if (spacing == HALVED_ENDS && axis->end[side] == IBCL_END_EVEN)
            length[side == 0 ? 0 : n - 1] /= 2;
    axis->length = length;
    axis->gap = gap;
}

void mix(ibcl_problem *problem, int axis, int side, enum patch patch)
{
    const int points = stencil_unknowns(problem) / problem->axis[axis].count;
    const int columns = problem->axis[axis == 0].count;
    const int rows = points / columns;
    bool *odd = ALLOCATE(bool, (size_t)points);
    int total = 0;
    for (int k = 0; k < points; k++) {
        const int row = k / columns;
        const double x = (k % columns + 0.5) / columns - 0.5;
        const bool in_disc = hypot(x, (row + 0.5) / rows - 0.5) < 0.35;
        const bool choices[PATCHES] = {in_disc, !in_disc, x < 0, harness_random() < 0};
        odd[k] = choices[patch];
        total += odd[k];
    }
    odd[0] ^= total == 0 || total == points;
    problem->axis[axis].end[side] = IBCL_END_MIXED;
    problem->axis[axis].odd[side] = odd;
}

struct trial trial_open(const struct rig *rig, int number, ibcl_problem problem)
{
    struct trial trial = {number, problem, .unknowns = stencil_unknowns(&problem)};
    const size_t size = problem.field_size;
    trial.b = ALLOCATE(double, size);
    trial.x = ALLOCATE(double, size);
    for (size_t k = 0; k < size; k++)
        trial.b[k] = (float)harness_random();
    ASSERT_OK(device_reals(rig->device, size, NULL, &trial.field));
    ASSERT_OK(rig->solver->prepare(rig->state, number, &trial.problem));
    return trial;
}

void trial_close(struct trial *trial)
{
    for (int a = 0; a < trial->problem.dimension; a++) {
        const ibcl_axis *axis = &trial->problem.axis[a];
        free((void *)axis->length);
        free((void *)axis->gap);
        free((void *)axis->odd[0]);
        free((void *)axis->odd[1]);
    }
    free(trial->b);
    free(trial->x);
}

void trial_solve(const struct rig *rig, struct trial *trial, double shift, double scale)
{
    ASSERT_OK(device_write(trial->field, 0, trial->problem.field_size, trial->b));
    const struct device_usage before = device_usage(rig->device);
    ASSERT_OK(rig->solver->solve(rig->state, trial->number, shift, scale, trial->field));
    const struct device_usage after = device_usage(rig->device);
    ck_assert_msg(after.bytes == before.bytes, "a solve allocated");
    trial->waits = after.waits - before.waits;
    ASSERT_OK(device_read(trial->field, 0, trial->problem.field_size, trial->x));
}

double trial_roundings(const struct rig *rig, const struct trial *trial, double shift, double scale,
                       double tolerance)
{
    const struct stencil_errors errors = stencil_judge(
        (struct stencil_solve){&trial->problem, shift, scale, trial->b, trial->x}, tolerance);
    ck_assert(errors.mean <= 16 * rig->epsilon);
    ck_assert_int_eq(errors.changed, 0);
    return errors.residual / rig->epsilon;
}

void assert_solves(const struct rig *rig, struct trial *trial, double shift, double scale)
{
    trial_solve(rig, trial, shift, scale);
    ck_assert_msg(trial->waits == 0, "a solve waited");
    const double roundings = trial_roundings(rig, trial, shift, scale, 0);
    const ibcl_axis *axis = trial->problem.axis;
    ck_assert_msg(roundings < 16, "%g roundings for %d x %d x %d, ends %d%d %d%d %d%d, shift %g",
                  roundings, axis[0].count, axis[1].count, axis[2].count, axis[0].end[0],
                  axis[0].end[1], axis[1].end[0], axis[1].end[1], axis[2].end[0], axis[2].end[1],
                  shift);
}
