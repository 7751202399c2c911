#include "fixture.h"

#include "base/numbers.h"
#include "solid/census.h"

static const struct setting {
    int dimension;
    bool gpu_shapes;
    const char *element, *quadrature;
} settings[] = {
    {2, false, "tri3", ""},
    {2, false, "quad4", ""},
    {2, false, "tri6", ""},
    {2, false, "quad9", ""},
    {3, false, "tet4", ""},
    {3, false, "hex8", ""},
    {3, false, "tet10", ""},
    {3, false, "hex27", ""},
    {2, true, "quad4", ""},
    {3, true, "tet4", ""},
    {2, false, "quad4", "quadrature = nodal"},
};

static const double shear_modulus = 3;
static const double bulk_modulus = 7;

/* The unit square or cube, in cells that are distorted, and curved if they are quadratic. */
static struct fixture *create(const struct setting *setting, enum precision precision,
                              const char *more)
{
    const bool deep = setting->dimension == 3;
    return fixture_create(
        setting->gpu_shapes, precision,
        "[parameters]\nbump = sin(pi*s1)*sin(pi*s2)%s\n"
        "[grid]\nlower = -1, -1%s\nupper = 2, 2%s\ncells = 6, 6%s\n"
        "[fluid]\ndensity = 1\nviscosity = 1\n[time]\nend = 1\n"
        "[material.m]\nlaw = neo_hookean\nshear_modulus = %g\nbulk_modulus = %g\n"
        "[body.b]\nshape = mapped\nmap = s1 + 0.1*bump, s2 - 0.07*bump%s\ndivisions = 3\n"
        "element = %s\n%s\nmaterial = m\n%s",
        deep ? "*sin(pi*s3)" : "", deep ? ", -1" : "", deep ? ", 2" : "", deep ? ", 6" : "",
        shear_modulus, bulk_modulus, deep ? ", s3 + 0.05*bump" : "", setting->element,
        setting->quadrature, more);
}

/* The displacement H X + shift. */
static nodal_vectors deform(struct fixture *fixture, const double h[3][3], double shift)
{
    nodal_vectors displacement = fixture_zeros(fixture);
    for (int node = 0; node < fixture->body->nodes.count; node++) {
        for (int i = 0; i < fixture->dimension; i++)
            displacement[node][i] =
                shift + vector_dot(h[i], fixture->body->mesh->points[node].reference);
    }
    return displacement;
}

static double largest(const struct fixture *fixture, nodal_vectors values)
{
    double most = 0;
    for (int node = 0; node < fixture->body->nodes.count; node++) {
        ck_assert(isfinite(vector_dot(values[node], values[node])));
        most = fmax(most, sqrt(vector_dot(values[node], values[node])));
    }
    return most;
}

static struct body_figures figures_of(const struct fixture *fixture)
{
    struct body_figures figures;
    ASSERT_OK(census_figures(fixture->body, &fixture->run->readout, 0, &figures));
    return figures;
}

static void sum_wrenches(const struct fixture *fixture, nodal_vectors displacement,
                         nodal_vectors forces, double total[6])
{
    for (int node = 0; node < fixture->body->nodes.count; node++) {
        double position[3];
        for (int i = 0; i < 3; i++)
            position[i] = fixture->body->mesh->points[node].initial[i] + displacement[node][i];
        fixture_add_wrench(position, forces[node], total);
    }
}

TEST_EACH(a_rigid_motion_gives_no_stress, COUNT(settings))
{
    /* Turns by atan(4/3) about z, and by pi/3 about (1, 1, 1). */
    const double flat[3][3] = {{-0.4, -0.8, 0}, {0.8, -0.4, 0}};
    const double deep[3][3] = {{-1 / 3.0, -1 / 3.0, 2 / 3.0},
                               {2 / 3.0, -1 / 3.0, -1 / 3.0},
                               {-1 / 3.0, 2 / 3.0, -1 / 3.0}};
    struct fixture *fixture = create(&settings[_i], PRECISION_DOUBLE, "");
    nodal_vectors motion = deform(fixture, fixture->dimension == 3 ? deep : flat, 5);
    ck_assert_double_lt(largest(fixture, fixture_forces(fixture, motion)), 1e-12);
    const struct body_figures figures = figures_of(fixture);
    ck_assert_double_eq_tol(figures.energy, 0, 1e-13);
    ck_assert_double_eq_tol(figures.volume, 1, 1e-13);
    ck_assert_double_eq_tol(figures.rms_j, 0, 1e-13);
    fixture_destroy(fixture);
}
END_TEST

TEST_EACH(elastic_forces_have_no_resultant_and_no_torque, COUNT(settings))
{
    struct fixture *fixture = create(&settings[_i], PRECISION_DOUBLE, "");
    nodal_vectors displacement = fixture_noise(fixture, 0.01);
    nodal_vectors forces = fixture_forces(fixture, displacement);
    double total[6] = {0};
    sum_wrenches(fixture, displacement, forces, total);
    ck_assert_double_gt(largest(fixture, forces), 0.01);
    for (int k = 0; k < 6; k++)
        ck_assert_double_eq_tol(total[k], 0, 1e-13);
    fixture_destroy(fixture);
}
END_TEST

TEST_EACH(the_force_is_minus_the_gradient_of_the_energy, COUNT(settings))
{
    struct fixture *fixture = create(&settings[_i], PRECISION_DOUBLE, "");
    nodal_vectors displacement = fixture_noise(fixture, 0.01);
    nodal_vectors nudge = fixture_noise(fixture, 1e-7);
    nodal_vectors forces = fixture_forces(fixture, displacement);
    double work = 0;
    double energy[2];
    for (int node = 0; node < fixture->body->nodes.count; node++)
        work += vector_dot(forces[node], nudge[node]);
    for (int side = 0; side < 2; side++) {
        for (int k = 0; k < 3 * fixture->body->nodes.count; k++)
            displacement[k / 3][k % 3] += (side ? -2 : 1) * nudge[k / 3][k % 3];
        fixture_forces(fixture, displacement);
        energy[side] = figures_of(fixture).energy;
    }
    ck_assert_double_eq_tol((energy[1] - energy[0]) / 2 / work, 1, 1e-6);
    fixture_destroy(fixture);
}
END_TEST

/* With F = diag(l, 1, 1): P11 = 2/3 G l^(-2/3) (l - 1/l) + kappa ln(l)/l. */
TEST_EACH(every_element_passes_the_patch_test, COUNT(settings))
{
    const double l = 1.3;
    const double stress =
        2 * shear_modulus / 3 * pow(l, -2.0 / 3) * (l - 1 / l) + bulk_modulus * log(l) / l;
    struct fixture *fixture = create(&settings[_i], PRECISION_DOUBLE, "");
    nodal_vectors forces = fixture_forces(fixture, deform(fixture, (double[3][3]){{l - 1}}, 0));
    double pull = 0;
    int inner_nodes = 0;
    for (int node = 0; node < fixture->body->nodes.count; node++) {
        const double *s = fixture->body->mesh->points[node].map;
        bool inner = true;
        for (int i = 0; i < fixture->dimension; i++)
            inner = inner && s[i] > 1e-9 && s[i] < 1 - 1e-9;
        inner_nodes += inner;
        if (inner)
            ck_assert_double_lt(sqrt(vector_dot(forces[node], forces[node])), 1e-13);
        pull += s[0] < 1e-9 ? forces[node][0] : 0;
    }
    ck_assert_int_ge(inner_nodes, 4);
    ck_assert_double_eq_tol(pull, stress, 1e-12);
    fixture_destroy(fixture);
}
END_TEST

TEST(a_small_strain_keeps_its_digits_in_single_precision)
{
    const double strain = 1e-7;
    struct fixture *fixture = create(&settings[1], PRECISION_SINGLE, "");
    nodal_vectors forces = fixture_forces(fixture, deform(fixture, (double[3][3]){{strain}}, 0));
    double pull = 0;
    for (int node = 0; node < fixture->body->nodes.count; node++)
        pull += fixture->body->mesh->points[node].map[0] < 1e-9 ? forces[node][0] : 0;
    ck_assert_double_eq_tol(pull / strain, bulk_modulus + 4 * shear_modulus / 3, 1e-4);
    fixture_destroy(fixture);
}
END_TEST

TEST_EACH(the_modulus_at_rest_is_that_of_linear_elasticity, COUNT(settings))
{
    struct fixture *fixture = create(&settings[_i], PRECISION_DOUBLE, "");
    double modulus = 0;
    ASSERT_OK(census_stiffness(fixture->body, &fixture->run->readout, 0, &modulus));
    ck_assert_double_eq_tol(
        modulus, bulk_modulus + (4.0 / 3 + fixture->dimension - 1) * shear_modulus, 1e-3);
    fixture_destroy(fixture);
}
END_TEST

/* The body is stretched by 2 along y and by nothing else, so its stress has no resultant. */
TEST_EACH(loads_add_up_to_what_the_case_says, 2)
{
    const bool deep = _i == 1;
    struct arena strings = {0};
    const char *z = deep ? ", 0" : "";
    struct fixture *fixture = create(
        &settings[deep ? 4 : 3], PRECISION_DOUBLE,
        text_format(&strings,
                    "[load.follows]\nbody = b\non = s1max\npressure = 5\n"
                    "[load.dead]\nbody = b\non = s1min\nwhere = y0 > 1/3\ntraction = 0, 3%s\n"
                    "[load.weight]\nbody = b\nforce = 0, -100*y%s\n"
                    "[load.all_round]\nbody = b\npressure = 1000\n",
                    z, z));
    nodal_vectors displacement = deform(fixture, (double[3][3]){{0}, {0, 1}}, 0);
    double total[6] = {0};
    sum_wrenches(fixture, displacement, fixture_forces(fixture, displacement), total);
    ck_assert_double_eq_tol(total[0], -5 * 2, 1e-10);
    ck_assert_double_eq_tol(total[1], 3 * 2.0 / 3 - 100, 1e-10);
    fixture_destroy(fixture);
    arena_destroy(&strings);
}
END_TEST

TEST(a_tether_pulls_along_its_direction_alone)
{
    struct fixture *fixture =
        create(&settings[1], PRECISION_DOUBLE,
               "[tether.t]\nbody = b\non = s2max\ndirection = 3, 4\nstiffness = 50\ndamping = 0\n");
    nodal_vectors displacement = deform(fixture, (double[3][3]){{0}}, 0.1);
    double total[6] = {0};
    sum_wrenches(fixture, displacement, fixture_forces(fixture, displacement), total);
    ck_assert_double_eq_tol(total[0], -50 * 0.14 * 0.6, 1e-12);
    ck_assert_double_eq_tol(total[1], -50 * 0.14 * 0.8, 1e-12);
    fixture_destroy(fixture);
}
END_TEST

TEST(a_ring_of_springs_pulls_inwards_with_its_tension_and_knows_its_area)
{
    enum { NODES = 12 };
    struct fixture *fixture = fixture_create(
        false, PRECISION_DOUBLE,
        "[grid]\nlower = -2, -2\nupper = 2, 2\ncells = 8, 8\n[fluid]\ndensity = 1\nviscosity = 1\n"
        "[time]\nend = 1\n[material.m]\nlaw = spring\nstiffness = 4\nrest_length = 0.5\n"
        "[body.b]\nshape = circle\ncenter = 0, 0\nradius = 1\ndivisions = %d\nmaterial = m\n",
        NODES);
    nodal_vectors forces =
        fixture_forces(fixture, deform(fixture, (double[3][3]){{0.5}, {0, 0.5}}, 0.25));
    const double tension = 4 * (1.5 - 0.5);
    for (int node = 0; node < NODES; node++)
        ck_assert_double_eq_tol(
            vector_dot(forces[node], fixture->body->mesh->points[node].reference),
            -2 * tension * sin(M_PI / NODES), 1e-13);
    const struct body_figures figures = figures_of(fixture);
    ck_assert_double_eq_tol(figures.volume, 1.5 * 1.5 * NODES / 2 * sin(2 * M_PI / NODES), 1e-13);
    ck_assert_double_eq_tol(figures.centroid[1], 0.25, 1e-13);
    ck_assert_double_eq_tol(figures.most_j, 1.5, 1e-13);
    fixture_destroy(fixture);
}
END_TEST
