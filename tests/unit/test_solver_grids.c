/* The direct solver on stretched axes and with mixed ends. */
#include "solver_rig.h"

#include <stdlib.h>
#include <string.h>

static void assert_solves_problem(const struct rig *rig, ibcl_problem problem)
{
    struct trial trial = trial_open(rig, 0, problem);
    assert_solves(rig, &trial, 0, -1);
    assert_solves(rig, &trial, 750, 2.5);
    trial_close(&trial);
}

TEST_EACH(any_stretching_and_ends_along_any_axis_leave_only_round_off, 4)
{
    static const int counts[] = {2, 3, 4, 5, 18, 33, 64};
    struct rig rig = rig_open("direct", _i);
    for (int k = 0; k < COUNT(counts) * END_PAIRS * SPACINGS; k++) {
        const int dimension = 2 + pick(2);
        const int axis = pick(dimension);
        int cells[3] = {2 + pick(12), 2 + pick(6), dimension == 3 ? 2 + pick(3) : 0};
        int ends[3] = {pick(END_PAIRS), pick(END_PAIRS), pick(END_PAIRS)};
        cells[axis] = counts[k / END_PAIRS / SPACINGS];
        ends[axis] = k % END_PAIRS;
        ibcl_problem problem = lay_out(&rig, cells, ends);
        for (int a = 0; a < dimension; a++)
            stretch(&problem.axis[a],
                    (enum spacing)(a == axis ? k / END_PAIRS % SPACINGS : pick(SPACINGS)));
        assert_solves_problem(&rig, problem);
    }
    rig_close(&rig);
}
END_TEST

TEST_EACH(cells_a_hundred_times_the_finest_keep_to_their_own_round_off, 3)
{
    struct rig rig = rig_open("direct", 0);
    for (enum spacing spacing = CENTRED_CORE; spacing < SPACINGS; spacing++) {
        const int ends = (int[]){PERIODIC, EVEN_EVEN, EVEN_ODD}[_i];
        ibcl_problem problem = lay_out(&rig, (int[]){300, 200, 0}, (int[]){ends, ends, 0});
        stretch(&problem.axis[0], spacing);
        stretch(&problem.axis[1], spacing);
        assert_solves_problem(&rig, problem);
    }
    rig_close(&rig);
}
END_TEST

/* Bit 2 a + side of `faces` asks for a mixed end, which the axis must not be periodic for. */
static ibcl_problem mixed_problem(const struct rig *rig, const int cells[3], int faces,
                                  enum patch patch, bool stretched)
{
    int ends[3];
    for (int a = 0; a < 3; a++)
        ends[a] = faces >> 2 * a & 3 ? EVEN_EVEN + pick(ODD_EVEN) : pick(UNIFORM_PAIRS);
    ibcl_problem problem = lay_out(rig, cells, ends);
    for (int a = 0; a < problem.dimension; a++) {
        stretch(&problem.axis[a], stretched ? (enum spacing)pick(SPACINGS) : UNIFORM);
        for (int side = 0; side < 2; side++)
            if (faces >> (2 * a + side) & 1)
                mix(&problem, a, side, patch);
    }
    return problem;
}

static void assert_solves_mixed(const struct rig *rig, ibcl_problem problem)
{
    struct trial trial = trial_open(rig, 0, problem);
    assert_solves(rig, &trial, 0, -1);
    for (size_t k = 0; k < problem.field_size; k++)
        trial.b[k] = 1;
    assert_solves(rig, &trial, 0, 2.5);
    trial_close(&trial);
}

TEST_EACH(any_set_of_small_mixed_faces_leaves_only_round_off, 4)
{
    struct rig rig = rig_open("direct", _i);
    for (int faces = 1; faces < 64; faces += faces < 16 ? 1 : 7) {
        const int cells[3] = {3 + pick(faces < 16 ? 40 : 5), 3 + pick(5),
                              faces < 16 ? 0 : 1 + pick(4) + (faces % 16 > 0)};
        assert_solves_mixed(&rig,
                            mixed_problem(&rig, cells, faces, (enum patch)pick(PATCHES), pick(2)));
    }
    rig_close(&rig);
}
END_TEST

TEST_EACH(large_mixed_faces_opposite_or_adjacent_leave_only_round_off, 4)
{
    static const struct {
        int cells[3], faces;
        enum patch patch;
        bool stretched;
    } cases[] = {
        {{40, 36, 12}, 060, DISC, false},       {{5, 50, 41}, 001, DISC, true},
        {{37, 1, 40}, 014, HALF, true},         {{30, 27, 33}, 026, DISC, true},
        {{17, 20, 19}, 077, DISC, false},       {{40, 36, 6}, 060, SPECKLES, false},
        {{48, 40, 9}, 060, ALL_BUT_DISC, true},
    };
    struct rig rig = rig_open("direct", _i);
    for (int k = 0; k < COUNT(cases); k++)
        assert_solves_mixed(&rig, mixed_problem(&rig, cases[k].cells, cases[k].faces,
                                                cases[k].patch, cases[k].stretched));
    rig_close(&rig);
}
END_TEST

TEST_EACH(a_slot_in_a_finely_stretched_face_leaves_only_round_off, 2)
{
    struct rig rig = rig_open("direct", 2 * _i);
    ibcl_problem problem = lay_out(&rig, (int[]){60, 200, 0}, (int[]){EVEN_EVEN, EVEN_EVEN, 0});
    stretch(&problem.axis[0], OFFSET_CORE);
    stretch(&problem.axis[1], CENTRED_CORE);
    mix(&problem, 0, 1, DISC);
    assert_solves_mixed(&rig, problem);
    rig_close(&rig);
}
END_TEST

TEST(long_mixed_faces_in_2d_leave_only_round_off)
{
    struct rig rig = rig_open("direct", 0);
    assert_solves_mixed(&rig, mixed_problem(&rig, (int[]){760, 760, 0}, 017, ALL_BUT_DISC, false));
    rig_close(&rig);
}
END_TEST

/* Scaling b by a power of two changes no digit, unless a sum of squares leaves the range. */
TEST_EACH(mixed_faces_repeat_bit_for_bit_at_any_size_of_b_whatever_came_between, 4)
{
    struct rig rig = rig_open("direct", _i / 2 * 2);
    const int *cells = _i % 2 ? (int[]){40, 36, 4} : (int[]){9, 8, 4};
    struct trial trial = trial_open(&rig, 0, mixed_problem(&rig, cells, 060, DISC, false));
    const size_t size = trial.problem.field_size;
    double *b = ALLOCATE(double, size);
    double *first = ALLOCATE(double, size);
    memcpy(b, trial.b, size * sizeof *b);
    trial_solve(&rig, &trial, 0, 1);
    memcpy(first, trial.x, size * sizeof *first);
    static const double factors[] = {NAN, 0, 0x1p-55, 0x1p90, 1};
    for (int f = 0; f < COUNT(factors); f++) {
        for (size_t k = 0; k < size; k++)
            trial.b[k] = factors[f] * b[k];
        trial_solve(&rig, &trial, 0, 1);
        size_t same = 0;
        for (size_t k = 0; k < size; k++)
            same +=
                isnan(factors[f]) ? isnan(trial.x[k]) != 0 : trial.x[k] == factors[f] * first[k];
        ck_assert_msg(same == size, "%zu of %zu agree for b times %g", same, size, factors[f]);
    }
    free(b);
    free(first);
    trial_close(&trial);
    rig_close(&rig);
}
END_TEST
