#include "solver_rig.h"

#include <stdlib.h>
#include <string.h>

static void assert_solves_grid(const struct rig *rig, const int cells[3], const int ends[3])
{
    struct trial trial = trial_open(rig, 0, lay_out(rig, cells, ends));
    assert_solves(rig, &trial, 0, -1);
    assert_solves(rig, &trial, 750, 2.5);
    trial_close(&trial);
}

/* The counts cover every tail of a vector, a panel and a tile, and every radix. */
TEST_EACH(any_count_and_ends_along_any_axis_leave_only_round_off, 8)
{
    enum { SHORT_COUNTS = 11 }; /* all that the last axis needs */
    static const int counts[] = {1,  2,  3,  4,  5,  7,  8,  9,   15,  16,  17,  31,
                                 32, 36, 42, 50, 64, 67, 98, 120, 128, 131, 135, 256};
    struct rig rig = rig_open("direct", _i);
    const int dimension = 2 + _i / 4;
    for (int axis = 0; axis < dimension; axis++)
        for (int k = 0; k < (axis < dimension - 1 ? COUNT(counts) : SHORT_COUNTS) * UNIFORM_PAIRS;
             k++) {
            int cells[3] = {1 + pick(19), 1 + pick(10), dimension == 3 ? 1 + pick(2) : 0};
            int ends[3] = {pick(UNIFORM_PAIRS), pick(UNIFORM_PAIRS), pick(UNIFORM_PAIRS)};
            cells[axis] = counts[k / UNIFORM_PAIRS];
            ends[axis] = k % UNIFORM_PAIRS;
            assert_solves_grid(&rig, cells, ends);
        }
    rig_close(&rig);
}
END_TEST

TEST_EACH(an_enclosed_box_ignores_the_mean_of_b_and_has_none_in_x, 4)
{
    static const int grids[][3] = {{1, 1, 0},     {2, 2, 0},    {64, 48, 0},
                                   {200, 131, 0}, {131, 96, 0}, {1, 1, 1},
                                   {13, 2, 70},   {32, 40, 24}, {37, 35, 33}};
    struct rig rig = rig_open("direct", _i);
    for (int grid = 0; grid < COUNT(grids); grid++)
        for (int k = 0; k < 8; k++)
            assert_solves_grid(&rig, grids[grid], (int[]){k % 2, k / 2 % 2, k / 4});
    rig_close(&rig);
}
END_TEST

TEST_EACH(long_axes_leave_only_round_off, UNIFORM_PAIRS)
{
    static const int grids[][3] = {
        {1024, 3, 2}, {1021, 3, 2}, {6000, 2, 2}, {3, 50000, 0}, {100003, 3, 0}};
    struct rig rig = rig_open("direct", 0);
    for (int grid = 0; grid < COUNT(grids); grid++)
        assert_solves_grid(&rig, grids[grid], (int[]){_i, _i, _i});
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
    struct rig rig = rig_open("direct", _i);
    struct trial trials[IBCL_MAX_PROBLEMS];
    for (int k = 0; k < IBCL_MAX_PROBLEMS; k++)
        trials[k] = trial_open(&rig, k, lay_out(&rig, cells, ends[k]));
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
    struct rig rig = rig_open("direct", 2 + _i % 2);
    struct trial trial =
        trial_open(&rig, 0, lay_out(&rig, (int[]){32, 100, 0}, (int[]){_i / 2, _i / 2, 0}));
    for (size_t k = 0; k < trial.problem.field_size; k++)
        trial.b[k] = 1;
    trial_solve(&rig, &trial, shift, 1);
    int place[3];
    for (int n = 0; n < trial.unknowns; n++)
        ck_assert_double_eq_tol(shift * trial.x[stencil_locate(&trial.problem, n, place)], 1,
                                100 * rig.epsilon);
    trial_close(&trial);
    rig_close(&rig);
}
END_TEST

TEST(an_axis_too_long_to_transform_is_refused_with_a_remedy)
{
    struct rig rig = rig_open("direct", 0);
    const ibcl_problem problem = lay_out(&rig, (int[]){100003, 2, 2}, (int[]){0, 0, 0});
    ASSERT_FAILS(rig.solver->prepare(rig.state, 0, &problem), "longest axis is the last");
    rig_close(&rig);
}
END_TEST
