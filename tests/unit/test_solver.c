#include "harness.h"

#include "base/numbers.h"
#include "plugin/registry.h"

#include <float.h>
#include <ibcl/solver.h>
#include <stdlib.h>
#include <string.h>

static const ibcl_solver_host host = {fail, &device_host};

enum { PERIODIC, EVEN_EVEN, ODD_ODD, EVEN_ODD, ODD_EVEN, ZERO_ZERO, END_PAIRS };

static const ibcl_end end_pairs[END_PAIRS][2] = {
    {IBCL_END_PERIODIC, IBCL_END_PERIODIC}, {IBCL_END_EVEN, IBCL_END_EVEN},
    {IBCL_END_ODD, IBCL_END_ODD},           {IBCL_END_EVEN, IBCL_END_ODD},
    {IBCL_END_ODD, IBCL_END_EVEN},          {IBCL_END_ZERO, IBCL_END_ZERO},
};

struct rig {
    ibcl_device *device;
    const ibcl_solver *solver;
    void *state;
    double epsilon;
};

/* A problem, with its field before and after the last solve. */
struct trial {
    int number;
    ibcl_problem problem;
    int unknowns;
    ibcl_buffer *field;
    double *b, *x;
};

/* Bit 0 of `variant` asks for the GPU's shapes, and bit 1 for single precision. */
static struct rig rig_open(int variant)
{
    const bool single = variant / 2 % 2;
    const ibcl_plugin *plugin = NULL;
    ASSERT_OK(registry_find(harness_registry(), IBCL_SOLVER, "direct", &plugin));
    struct rig rig = {harness_device(variant % 2, single ? PRECISION_SINGLE : PRECISION_DOUBLE),
                      (const ibcl_solver *)plugin, NULL, single ? FLT_EPSILON : DBL_EPSILON};
    ASSERT_OK(rig.solver->create(&host, rig.device, &rig.state));
    return rig;
}

static void rig_close(struct rig *rig)
{
    rig->solver->destroy(rig->state);
    device_destroy(rig->device);
}

/* Padded as tightly as a fluid's fields are. A third count of 0 means 2D. */
static ibcl_problem lay_out(const struct rig *rig, const int cells[3], const int ends[3])
{
    const int lanes = device_tuning(rig->device)->lanes;
    ibcl_problem problem = {.dimension = cells[2] > 0 ? 3 : 2, .origin = lanes};
    int stride = 1;
    for (int a = 0; a < problem.dimension; a++) {
        const bool on_faces = ends[a] == ZERO_ZERO;
        problem.axis[a] = (ibcl_axis){cells[a] - on_faces,
                                      stride,
                                      0.01 * (3 + a),
                                      {end_pairs[ends[a]][0], end_pairs[ends[a]][1]}};
        problem.origin += a == 0 ? on_faces : stride;
        stride *= a == 0 ? round_up(problem.axis[a].count + 2, lanes) : cells[a] + 2;
    }
    problem.field_size = (size_t)stride + 2 * (size_t)lanes;
    return problem;
}

/* The field holds random values, its padding too. */
static struct trial trial_open(const struct rig *rig, int number, const int cells[3],
                               const int ends[3])
{
    struct trial trial = {number, lay_out(rig, cells, ends), .unknowns = 1};
    const size_t size = trial.problem.field_size;
    for (int a = 0; a < trial.problem.dimension; a++)
        trial.unknowns *= trial.problem.axis[a].count;
    trial.b = ALLOCATE(double, size);
    trial.x = ALLOCATE(double, size);
    for (size_t k = 0; k < size; k++)
        trial.b[k] = (float)harness_random();
    ASSERT_OK(device_reals(rig->device, size, NULL, &trial.field));
    ASSERT_OK(rig->solver->prepare(rig->state, number, &trial.problem));
    return trial;
}

static void trial_close(struct trial *trial)
{
    free(trial->b);
    free(trial->x);
}

static void trial_solve(const struct rig *rig, struct trial *trial, double shift, double scale)
{
    ASSERT_OK(device_write(trial->field, 0, trial->problem.field_size, trial->b));
    const struct device_usage before = device_usage(rig->device);
    ASSERT_OK(rig->solver->solve(rig->state, trial->number, shift, scale, trial->field));
    const struct device_usage after = device_usage(rig->device);
    ck_assert_msg(after.waits == before.waits && after.bytes == before.bytes,
                  "a solve waited or allocated");
    ASSERT_OK(device_read(trial->field, 0, trial->problem.field_size, trial->x));
}

/* Where unknown n is in the field, and its place along each axis. */
static int locate(const ibcl_problem *problem, int n, int place[3])
{
    int at = problem->origin;
    for (int a = 0; a < problem->dimension; a++) {
        place[a] = n % problem->axis[a].count;
        n /= problem->axis[a].count;
        at += place[a] * problem->axis[a].stride;
    }
    return at;
}

static double neighbour(const ibcl_axis *axis, const double x[], int at, int place, int side)
{
    static const double image[] = {[IBCL_END_EVEN] = 1, [IBCL_END_ODD] = -1, [IBCL_END_ZERO] = 0};
    const int step = side == 0 ? -axis->stride : axis->stride;
    if (place != side * (axis->count - 1))
        return x[at + step];
    if (axis->end[side] == IBCL_END_PERIODIC)
        return x[at - step * (axis->count - 1)];
    return image[axis->end[side]] * x[at];
}

static double laplacian(const ibcl_problem *problem, const double x[], int n)
{
    int place[3] = {0};
    const int at = locate(problem, n, place);
    double sum = 0;
    for (int a = 0; a < problem->dimension; a++) {
        const ibcl_axis *axis = &problem->axis[a];
        for (int side = 0; side < 2; side++)
            sum += (neighbour(axis, x, at, place[a], side) - x[at]) / pow(axis->spacing, 2);
    }
    return sum;
}

static double mean(const struct trial *trial, const double values[])
{
    int place[3];
    long double sum = 0;
    for (int n = 0; n < trial->unknowns; n++)
        sum += values[locate(&trial->problem, n, place)];
    return (double)(sum / trial->unknowns);
}

static bool is_singular(const ibcl_problem *problem, double shift)
{
    for (int a = 0; a < problem->dimension; a++)
        if (problem->axis[a].end[0] > IBCL_END_EVEN || problem->axis[a].end[1] > IBCL_END_EVEN)
            return false;
    return shift == 0;
}

/* A stable method leaves a residual of a few roundings of |A| |x| + |b|. */
static void assert_solves(const struct rig *rig, struct trial *trial, double shift, double scale)
{
    const ibcl_problem *problem = &trial->problem;
    trial_solve(rig, trial, shift, scale);
    const bool singular = is_singular(problem, shift);
    const double ignored = singular ? mean(trial, trial->b) : 0;
    double norm = shift;
    for (int a = 0; a < problem->dimension; a++)
        norm += 4 / pow(problem->axis[a].spacing, 2);
    int place[3];
    double largest = 0;
    double worst = 0;
    for (int n = 0; n < trial->unknowns; n++) {
        const int at = locate(problem, n, place);
        const double residual = shift * trial->x[at] - laplacian(problem, trial->x, n) -
                                scale * (trial->b[at] - ignored);
        largest = fmax(largest, fabs(trial->x[at]));
        worst = isnan(residual) ? HUGE_VAL : fmax(worst, fabs(residual));
    }
    const double roundings = worst / (rig->epsilon * (norm * largest + fabs(scale)));
    const ibcl_axis *axis = problem->axis;
    ck_assert_msg(roundings < 16, "%g roundings for %d x %d x %d, ends %d%d %d%d %d%d, shift %g",
                  roundings, axis[0].count, axis[1].count, axis[2].count, axis[0].end[0],
                  axis[0].end[1], axis[1].end[0], axis[1].end[1], axis[2].end[0], axis[2].end[1],
                  shift);
    ck_assert(!singular || fabs(mean(trial, trial->x)) <= 16 * rig->epsilon * largest);

    for (int n = 0; n < trial->unknowns; n++) {
        const int at = locate(problem, n, place);
        trial->x[at] = trial->b[at];
    }
    ck_assert_mem_eq(trial->x, trial->b, problem->field_size * sizeof(double));
}

static void assert_solves_grid(const struct rig *rig, const int cells[3], const int ends[3])
{
    struct trial trial = trial_open(rig, 0, cells, ends);
    assert_solves(rig, &trial, 0, -1);
    assert_solves(rig, &trial, 750, 2.5);
    trial_close(&trial);
}

static int pick(int count)
{
    return (int)((harness_random() + 1) / 2 * count);
}

/* The counts cover every tail of a vector, a panel and a tile, and every radix. */
TEST_EACH(any_count_and_ends_along_any_axis_leave_only_round_off, 8)
{
    enum { SHORT_COUNTS = 11 }; /* all that the last axis needs */
    static const int counts[] = {1,  2,  3,  4,  5,  7,  8,  9,   15,  16,  17,  31,
                                 32, 36, 42, 50, 64, 67, 98, 120, 128, 131, 135, 256};
    struct rig rig = rig_open(_i);
    const int dimension = 2 + _i / 4;
    for (int axis = 0; axis < dimension; axis++)
        for (int k = 0; k < (axis < dimension - 1 ? COUNT(counts) : SHORT_COUNTS) * END_PAIRS;
             k++) {
            int cells[3] = {1 + pick(19), 1 + pick(10), dimension == 3 ? 1 + pick(2) : 0};
            int ends[3] = {pick(END_PAIRS), pick(END_PAIRS), pick(END_PAIRS)};
            cells[axis] = counts[k / END_PAIRS];
            ends[axis] = k % END_PAIRS;
            assert_solves_grid(&rig, cells, ends);
        }
    rig_close(&rig);
}
END_TEST

TEST_EACH(an_enclosed_box_ignores_the_mean_of_b_and_has_none_in_x, 4)
{
    static const int grids[][3] = {{1, 1, 0}, {2, 2, 0},   {64, 48, 0},  {200, 131, 0},
                                   {1, 1, 1}, {13, 2, 70}, {32, 40, 24}, {37, 35, 33}};
    struct rig rig = rig_open(_i);
    for (int grid = 0; grid < COUNT(grids); grid++)
        for (int k = 0; k < 8; k++)
            assert_solves_grid(&rig, grids[grid], (int[]){k % 2, k / 2 % 2, k / 4});
    rig_close(&rig);
}
END_TEST

TEST_EACH(long_axes_leave_only_round_off, END_PAIRS)
{
    static const int grids[][3] = {{1024, 9, 0}, {1021, 9, 0}, {6000, 3, 0}, {3, 50000, 0}};
    struct rig rig = rig_open(0);
    for (int grid = 0; grid < COUNT(grids); grid++)
        assert_solves_grid(&rig, grids[grid], (int[]){_i, _i, 0});
    rig_close(&rig);
}
END_TEST

TEST_EACH(problems_share_buffers_and_repeat_bit_for_bit_whatever_came_between, 4)
{
    static const int cells[3] = {40, 33, 12};
    static const int ends[IBCL_MAX_PROBLEMS][3] = {{ZERO_ZERO, ODD_ODD, PERIODIC},
                                                   {EVEN_EVEN, EVEN_EVEN, PERIODIC},
                                                   {ODD_ODD, ZERO_ZERO, PERIODIC},
                                                   {ODD_ODD, ODD_ODD, PERIODIC}};
    struct rig rig = rig_open(_i);
    struct trial trials[IBCL_MAX_PROBLEMS];
    for (int k = 0; k < IBCL_MAX_PROBLEMS; k++)
        trials[k] = trial_open(&rig, k, cells, ends[k]);
    const size_t size = trials[0].problem.field_size;
    double *first = ALLOCATE(double, size);
    trial_solve(&rig, &trials[0], 10, 1);
    memcpy(first, trials[0].x, size * sizeof *first);

    for (int k = 0; k < 2 * IBCL_MAX_PROBLEMS; k++)
        assert_solves(&rig, &trials[k % IBCL_MAX_PROBLEMS], 100.0 * k, 1);
    trial_solve(&rig, &trials[1], 0, NAN); /* as in a step that blows up and is tried again */
    trial_solve(&rig, &trials[0], 10, 1);
    ck_assert_mem_eq(first, trials[0].x, size * sizeof *first);

    free(first);
    for (int k = 0; k < IBCL_MAX_PROBLEMS; k++)
        trial_close(&trials[k]);
    rig_close(&rig);
}
END_TEST

/* shift h^2 is far below the rounding of the diagonal, 2 + shift h^2, and yet x = b / shift. */
TEST_EACH(a_nearly_singular_problem_keeps_its_digits_in_single_precision, 4)
{
    const double shift = 1e-6;
    struct rig rig = rig_open(2 + _i % 2);
    struct trial trial = trial_open(&rig, 0, (int[]){32, 100, 0}, (int[]){_i / 2, _i / 2, 0});
    for (size_t k = 0; k < trial.problem.field_size; k++)
        trial.b[k] = 1;
    trial_solve(&rig, &trial, shift, 1);
    int place[3];
    for (int n = 0; n < trial.unknowns; n++)
        ck_assert_double_eq_tol(shift * trial.x[locate(&trial.problem, n, place)], 1,
                                100 * rig.epsilon);
    trial_close(&trial);
    rig_close(&rig);
}
END_TEST

TEST(an_axis_too_long_to_transform_is_refused_with_a_remedy)
{
    struct rig rig = rig_open(0);
    const ibcl_problem problem = lay_out(&rig, (int[]){100003, 2, 0}, (int[]){0, 0, 0});
    ASSERT_FAILS(rig.solver->prepare(rig.state, 0, &problem), "longest axis is the last");
    rig_close(&rig);
}
END_TEST
