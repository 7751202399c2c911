#include "solver_rig.h"

#include <string.h>

static double tolerance(const struct rig *rig)
{
    return fmax(1e-10, 8 * rig->epsilon);
}

/* The residual is within the tolerance, or else at the round-off of its row. */
static void assert_converges(const struct rig *rig, struct trial *trial, double shift, double scale)
{
    enum { MOST_CYCLES = 25, OTHER_WAITS = 2 };
    trial_solve(rig, trial, shift, scale);
    const double roundings = trial_roundings(rig, trial, shift, scale, tolerance(rig));
    const ibcl_axis *axis = trial->problem.axis;
    ck_assert_msg(roundings < 16 && trial->waits <= MOST_CYCLES + OTHER_WAITS,
                  "%g roundings and %ld waits for %d x %d x %d, shift %g", roundings, trial->waits,
                  axis[0].count, axis[1].count, axis[2].count, shift);
}

TEST_EACH(any_counts_ends_and_stretching_converge, 4)
{
    struct rig rig = rig_open("multigrid", _i);
    for (int k = 0; k < 2 * END_PAIRS; k++) {
        const int cells[3] = {1 + pick(35), 1 + pick(12), k < END_PAIRS ? 0 : 1 + pick(5)};
        ibcl_problem problem =
            lay_out(&rig, cells, (int[]){k % END_PAIRS, pick(END_PAIRS), pick(END_PAIRS)});
        for (int a = 0; a < problem.dimension; a++)
            stretch(&problem.axis[a], (enum spacing)pick(SPACINGS));
        struct trial trial = trial_open(&rig, k % IBCL_MAX_PROBLEMS, problem);
        assert_converges(&rig, &trial, 0, -1);
        assert_converges(&rig, &trial, k % 2 ? 20 : 7500, 2.5);
        trial_close(&trial);
    }
    rig_close(&rig);
}
END_TEST

TEST_EACH(an_enclosed_box_converges_whatever_its_mean_and_however_small_the_shift, 4)
{
    static const int grids[][3] = {{1, 1, 0}, {2, 1, 0}, {17, 13, 0}, {3, 5, 7}};
    struct rig rig = rig_open("multigrid", _i);
    for (int k = 0; k < 2 * COUNT(grids); k++) {
        struct trial trial =
            trial_open(&rig, 0, lay_out(&rig, grids[k / 2], (int[]){k % 2, PERIODIC, k % 2}));
        for (size_t n = 0; n < trial.problem.field_size; n++)
            trial.b[n] = (float)((trial.b[n] + 1) / 2);
        assert_converges(&rig, &trial, 0, 1);
        assert_converges(&rig, &trial, 1e-6, 1);
        trial_close(&trial);
    }
    rig_close(&rig);
}
END_TEST

static const struct hard_case {
    int cells[3];
    enum spacing spacing;
    double aspect; /* of the first axis's cells to the others' */
    int ends;
    bool mixed;
} hard_cases[] = {
    {{127, 61, 0}, UNIFORM, 1, PERIODIC, false},
    {{64, 64, 0}, UNIFORM, 100, EVEN_EVEN, false},
    {{190, 150, 0}, OFFSET_CORE, 1, EVEN_ODD, false},
    {{90, 70, 0}, CENTRED_CORE, 1, EVEN_EVEN, true},
    {{19, 23, 29}, FINE_WALLS, 0.05, EVEN_EVEN, true},
};

static ibcl_problem hard_problem(const struct rig *rig, const struct hard_case *hard)
{
    ibcl_problem problem = lay_out(rig, hard->cells, (int[]){hard->ends, hard->ends, hard->ends});
    problem.axis[0].spacing *= hard->aspect;
    for (int a = 0; a < problem.dimension; a++)
        stretch(&problem.axis[a], hard->spacing);
    if (hard->mixed) {
        mix(&problem, 0, 0, DISC);
        mix(&problem, 1, 1, HALF);
    }
    return problem;
}

TEST_EACH(flat_and_stretched_cells_and_patches_converge_to_the_direct_solution, COUNT(hard_cases))
{
    struct rig rig = rig_open("multigrid", 0);
    struct rig exact_rig = rig_open("direct", 0);
    struct trial trial = trial_open(&rig, 0, hard_problem(&rig, &hard_cases[_i]));
    struct trial exact = trial_open(&exact_rig, 0, hard_problem(&exact_rig, &hard_cases[_i]));
    memcpy(exact.b, trial.b, trial.problem.field_size * sizeof *trial.b);
    assert_converges(&rig, &trial, 0, 1);
    trial_solve(&exact_rig, &exact, 0, 1);
    double worst = 0;
    for (size_t k = 0; k < trial.problem.field_size; k++)
        worst = fmax(worst, fabs(trial.x[k] - exact.x[k]));
    ck_assert_double_le(worst, 10 * tolerance(&rig) * stencil_largest(&exact.problem, exact.x));
    trial_close(&trial);
    trial_close(&exact);
    rig_close(&rig);
    rig_close(&exact_rig);
}
END_TEST

TEST_EACH(a_right_side_that_is_zero_or_not_finite_is_passed_on_and_leaves_no_trace, 2)
{
    struct rig rig = rig_open("multigrid", 2 * _i);
    struct trial trial = trial_open(&rig, 0, lay_out(&rig, (int[]){13, 9, 0}, (int[]){1, 1, 1}));
    const size_t bytes = trial.problem.field_size * sizeof *trial.b;
    static const double values[] = {NAN, HUGE_VAL, 0};
    memset(trial.b, 0, bytes);
    for (int k = 0; k < COUNT(values); k++) {
        trial.b[trial.problem.origin + 5] = values[k];
        trial_solve(&rig, &trial, 0, 1);
        ck_assert_mem_eq(trial.x, trial.b, bytes);
    }
    trial.b[trial.problem.origin] = 1;
    assert_converges(&rig, &trial, 0, 1);
    trial_close(&trial);
    rig_close(&rig);
}
END_TEST

/* The shift is minus an eigenvalue of -L, so there is no solution. */
TEST(not_converging_is_an_error_that_names_the_direct_solver)
{
    struct rig rig = rig_open("multigrid", 0);
    struct trial trial = trial_open(&rig, 0, lay_out(&rig, (int[]){8, 8, 0}, (int[]){1, 1, 1}));
    const double shift = -2 / pow(trial.problem.axis[0].spacing, 2);
    ASSERT_OK(device_write(trial.field, 0, trial.problem.field_size, trial.b));
    ASSERT_FAILS(rig.solver->solve(rig.state, 0, shift, 1, trial.field), "solver = direct");
    trial_close(&trial);
    rig_close(&rig);
}
END_TEST
