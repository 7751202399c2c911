#include "fixture.h"
#include "point_sample.h"

#include "base/numbers.h"
#include "solid/census.h"

/* With A, B and C for these: B - A = (3, 4), of length 5; C - B = (0, -2); A - 2B + C = (-3, -6).
 */
static const char corner[] = "3\n0 0\n3 4\n3 2\n";
static const double corner_places[3][3] = {{0, 0}, {3, 4}, {3, 2}};

static const struct hand_sum {
    const char *keys;
    struct point_sample files;
    double force[3][3], energy;
} sums[] = {
    /* Tensions of 10 (5 - 1) and 3 (2 - 4). */
    {"dialect = ibamr",
     {.vertex = corner, "2\n0 1 10 1\n1 2 3 4 0 99\n"},
     {{24, 32}, {-24, -26}, {0, -6}},
     86},
    {"dialect = ib2d", {.vertex = corner, "1\n1 2 10 1\n"}, {{48, 64}, {-48, -64}}, 160},
    {"dialect = pyib2d", {.vertex = corner, "1\n0 1 10 1 1\n"}, {{96, 128}, {-96, -128}}, 320},
    {"dialect = ibamr", {.vertex = corner, "2\n0 1 10 1\n1 0 5 1\n"}, {{36, 48}, {-36, -48}}, 120},
    {"dialect = ibamr\nspring_stiffness = 5\nrest_length = 3",
     {.vertex = corner, "1\n0 1 0 1\n"},
     {{6, 8}, {-6, -8}},
     10},

    /* Twice 3/2 10 4^2 and twice 2 (-2)^3; then four times 3/2 (-2)^2, and 5/4 4^1.5. */
    {"dialect = ib2d",
     {.vertex = corner, "2\n1 2 10 1 2\n2 3 1 4 3\n"},
     {{288, 384}, {-288, -352}, {0, -32}},
     656},
    {"dialect = pyib2d",
     {.vertex = corner, "2\n1 2 1 4 2\n0 1 1 1 1.5\n"},
     {{24, 32}, {-24, -56}, {0, 24}},
     48},

    /* G = 2 (-3, -6), and then 2 (-4, -4) times the factor. */
    {"dialect = ibamr",
     {.vertex = corner, .beam = "1\n0 1 2 2\n"},
     {{6, 12}, {-12, -24}, {6, 12}},
     45},
    {"dialect = ibamr",
     {.vertex = corner, .beam = "1\n0 1 2 2 1 -2\n"},
     {{8, 8}, {-16, -16}, {8, 8}},
     32},
    {"dialect = ib2d",
     {.vertex = corner, .noninv_beam = "1\n1 2 3 2 1 -2\n"},
     {{16, 16}, {-32, -32}, {16, 16}},
     64},
    {"dialect = pyib2d\nbeam_stiffness = 2",
     {.vertex = corner, .noninv_beam = "1\n0 1 2 0 1 -2\n"},
     {{32, 32}, {-64, -64}, {32, 32}},
     128},

    /* e = 0*4 + 2*3 - 1 = 5, whose gradient is (-2, 0) at A and (4, -3) at C. */
    {"dialect = ib2d",
     {.vertex = corner, .beam = "1\n1 2 3 3 1\n"},
     {{60, 0}, {60, -90}, {-120, 90}},
     75},
    {"dialect = pyib2d",
     {.vertex = corner, .beam = "1\n0 1 2 3 1\n"},
     {{120, 0}, {120, -180}, {-240, 180}},
     150},
};

static int node_at(const struct fixture *fixture, const double place[3])
{
    for (int node = 0; node < fixture->body->nodes.count; node++) {
        if (vector_distance(fixture->body->mesh->points[node].initial, place) < 1e-9)
            return node;
    }
    ck_abort_msg("no node is at (%g, %g, %g)", place[0], place[1], place[2]);
}

static double energy_of(const struct fixture *fixture)
{
    struct body_figures figures;
    ASSERT_OK(census_figures(fixture->body, &fixture->run->readout, 0, &figures));
    return figures.energy;
}

static void assert_sum(struct fixture *fixture, nodal_vectors displacement,
                       const double places[3][3], const struct hand_sum *sum, double tolerance)
{
    nodal_vectors forces = fixture_forces(fixture, displacement);
    for (int k = 0; k < 9; k++)
        ck_assert_double_eq_tol(forces[node_at(fixture, places[k / 3])][k % 3],
                                sum->force[k / 3][k % 3], tolerance);
    ck_assert_double_eq_tol(energy_of(fixture), sum->energy, tolerance);
}

static struct fixture *create(const char *grid, const struct hand_sum *sum)
{
    return fixture_create(false, PRECISION_DOUBLE, POINT_CASE, grid, point_sample_write(sum->files),
                          sum->keys);
}

TEST_EACH(the_forces_at_the_start_are_those_found_by_hand, COUNT(sums))
{
    struct fixture *fixture = create(PLANE_GRID, &sums[_i]);
    assert_sum(fixture, fixture_zeros(fixture), corner_places, &sums[_i], 1e-10);
    fixture_destroy(fixture);
}
END_TEST

TEST_EACH(vertices_that_have_moved_to_those_places_feel_the_same, COUNT(sums))
{
    static const double places[3][3] = {{1, -1}, {2, 0.5}, {-1, 3}};
    struct hand_sum sum = sums[_i];
    sum.files.vertex = "3\n1 -1\n2 0.5\n-1 3\n";
    struct fixture *fixture = create(PLANE_GRID, &sum);
    nodal_vectors displacement = fixture_zeros(fixture);
    for (int k = 0; k < 9; k++)
        displacement[node_at(fixture, places[k / 3])][k % 3] =
            corner_places[k / 3][k % 3] - places[k / 3][k % 3];
    assert_sum(fixture, displacement, places, &sum, 1e-10);
    fixture_destroy(fixture);
}
END_TEST

/* The target of A has 3 and that of C has 5, times the factor. A moves by (1, -2) and C by (0, 1),
 * both at (2, 0). */
static const struct hand_sum target_sums[] = {
    {"dialect = ibamr",
     {.vertex = corner, .target = "2\n0 3 7\n2 5\n"},
     {{-17, 6}, {0}, {0, -5}},
     10},
    {"dialect = ib2d",
     {.vertex = corner, .target = "2\n1 3\n3 5\n"},
     {{-6, 12}, {0}, {0, -10}},
     20},
    {"dialect = pyib2d",
     {.vertex = corner, .target = "2\n0 3\n2 5\n"},
     {{-12, 24}, {0}, {0, -20}},
     40},
    {"dialect = ib2d\ntarget_stiffness = 1\ntarget_damping = 2",
     {.vertex = corner, .target = "2\n1 3\n3 5\n"},
     {{-10, 4}, {0}, {-8, -2}},
     6},
};

TEST_EACH(targets_pull_vertices_back_to_their_start, COUNT(target_sums))
{
    struct fixture *fixture = create(PLANE_GRID, &target_sums[_i]);
    nodal_vectors displacement = fixture_zeros(fixture);
    nodal_vectors velocity = fixture_zeros(fixture);
    const int a = node_at(fixture, corner_places[0]);
    const int c = node_at(fixture, corner_places[2]);
    displacement[a][0] = displacement[c][1] = 1;
    displacement[a][1] = -2;
    velocity[a][0] = velocity[c][0] = 2;
    fixture_write(fixture, velocity, fixture->body->nodes.velocity);
    assert_sum(fixture, displacement, corner_places, &target_sums[_i], 1e-10);
    fixture_destroy(fixture);
}
END_TEST

/* The spring is (1, 2, 2), with a tension of 6; G = 2 ((-1, -2, 1) - (0, 0, 2)). */
TEST(springs_and_beams_act_in_3d)
{
    static const double places[3][3] = {{0, 0, 0}, {1, 2, 2}, {1, 2, 5}};
    const struct hand_sum sum = {
        "dialect = ibamr",
        {.vertex = "3\n0 0 0\n1 2 2\n1 2 5\n", "1\n0 1 3 1\n", .beam = "1\n0 1 2 2 0 0 2\n"},
        {{4, 8, 6}, {-6, -12, -8}, {2, 4, 2}},
        12};
    struct fixture *fixture = create(SPACE_GRID, &sum);
    assert_sum(fixture, fixture_zeros(fixture), places, &sum, 1e-10);
    fixture_destroy(fixture);
}
END_TEST

/* Each of these is at rest in its files. */
TEST(rest_shapes_are_scaled_and_turned_with_the_vertices)
{
    static const double places[3][3] = {{1, 1}, {-7, 7}, {-3, 7}};
    const struct hand_sum sum = {
        "dialect = pyib2d\nscale = 2\nrotate = 90\nshift = 1, 1",
        {.vertex = corner, "1\n0 1 1 5\n", "1\n0 1\n", "1\n0 1 2 1 6\n", "1\n0 1 2 1 -3 -6\n"},
        {{0}},
        0};
    struct fixture *fixture = create(PLANE_GRID, &sum);
    assert_sum(fixture, fixture_zeros(fixture), places, &sum, 1e-10);
    fixture_destroy(fixture);
}
END_TEST

/* The spring from 15 to -15 is 2 long, and that from -15 to 5 is 20. */
TEST(a_spring_that_spans_nearly_a_period_goes_through_the_periodic_face)
{
    static const double places[3][3] = {{15, 0}, {-15, 0}, {5, 0}};
    const struct hand_sum sum = {"dialect = ibamr",
                                 {.vertex = "3\n15 0\n-15 0\n5 0\n", "2\n0 1 3 0\n1 2 1 0\n"},
                                 {{6}, {14}, {-20}},
                                 206};
    struct fixture *fixture = create(PLANE_GRID "\nperiodic = x", &sum);
    assert_sum(fixture, fixture_zeros(fixture), places, &sum, 1e-10);
    fixture_destroy(fixture);
}
END_TEST

/* The springs have no stiffness. A pressure of 2 on the segment, which faces (4, -3)/5, gives each
 * end
 * (-4, 3); the force gives each half of 5, and the lone vertex all of it. */
TEST(a_lone_vertex_takes_a_force_as_a_segment_does_and_no_pressure)
{
    const struct hand_sum sum = {
        "dialect = ibamr\n[load.p]\nbody = b\npressure = 2\n[load.f]\nbody = b\nforce = 0, 1",
        {.vertex = corner, "1\n0 1 0 0\n"},
        {{-4, 5.5}, {-4, 5.5}, {0, 5}},
        0};
    struct fixture *fixture = create(PLANE_GRID, &sum);
    assert_sum(fixture, fixture_zeros(fixture), corner_places, &sum, 1e-10);
    fixture_destroy(fixture);
}
END_TEST

static const struct {
    struct point_sample files;
    double volume;
} figures[] = {
    {{.vertex = "3\n0 0\n4 0\n0 3\n", "3\n0 1 1 0\n1 2 1 0\n2 0 1 0\n"}, 6},
    {{.vertex = "3\n0 0\n4 0\n0 3\n", "4\n1 0 1 0\n1 2 1 0\n0 2 1 0\n2 0 1 0\n"}, 6},
    {{.vertex = "4\n0 0\n4 0\n0 3\n9 9\n", "3\n0 1 1 0\n1 2 1 0\n2 0 1 0\n"}, 6},
    {{.vertex = "4\n0 0\n4 0\n0 3\n0 0\n", "4\n0 1 1 0\n1 2 1 0\n2 3 1 0\n3 0 1 0\n"}, 6},
    {{.vertex = "3\n14 0\n-14 0\n14 3\n", "3\n0 1 1 0\n1 2 1 0\n2 0 1 0\n"}, 6},

    /* An open curve and a braced one have their lengths. */
    {{.vertex = "3\n0 0\n4 0\n0 3\n", "2\n0 1 1 0\n1 2 1 0\n"}, 9},
    {{.vertex = "4\n0 0\n4 0\n4 3\n0 3\n", "5\n0 1 1 0\n1 2 1 0\n2 3 1 0\n3 0 1 0\n0 2 1 0\n"}, 19},
};

TEST_EACH(the_volume_is_what_a_loop_of_springs_encloses, COUNT(figures))
{
    struct fixture *fixture =
        create(PLANE_GRID "\nperiodic = x",
               &(struct hand_sum){"dialect = ibamr", figures[_i].files, {{0}}, 0});
    struct body_figures found;
    ASSERT_OK(census_figures(fixture->body, &fixture->run->readout, 0, &found));
    ck_assert_double_eq_tol(found.volume, figures[_i].volume, 1e-12);
    fixture_destroy(fixture);
}
END_TEST
