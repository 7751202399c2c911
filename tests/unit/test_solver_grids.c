/* The direct solver on stretched axes and with mixed ends. */
#include "solver_rig.h"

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
