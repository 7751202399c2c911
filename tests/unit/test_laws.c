/* Each law in a unit cube with its fibre along x and its sheet along y. */
#include "fixture.h"

#include "base/numbers.h"
#include "solid/part.h"

#include <string.h>

#define OGDEN "a = 2\nb = 3\naf = 5\nbf = 1.5\nas = 4\nbs = 2.5\nafs = 1.25\nbfs = 6\n"
#define DIRECTIONS "fiber = 1, 0, 0\nsheet = 0, 1, 0\n"

enum {
    NEO,
    MOONEY,
    VENANT,
    STANDARD,
    FIRST,
    SECOND,
    HGO,
    GASSER,
    PASSIVE,
    GUCCIONE,
    TYPED,
    ACTIVE
};

static const struct {
    const char *keys;
    double shear_modulus;
} laws[] = {
    [NEO] = {"neo_hookean\nshear_modulus = 3", 3},
    [MOONEY] = {"mooney_rivlin\nc1 = 3\nc2 = 2", 10},
    [VENANT] = {"st_venant_kirchhoff\nshear_modulus = 3\nlambda = 5", 3},
    [STANDARD] = {"standard_reinforcing\ngt = 2\ngl = 5\nel = 40", 2},
    [FIRST] = {"fiber_reinforced_1\nc1 = 2\naf = 5\nbf = 1.5", 4},
    [SECOND] = {"fiber_reinforced_2\nc10 = 2\nc01 = 3\naf = 5\nbf = 1.5", 12},
    [HGO] = {"hgo\nc10 = 2\nc01 = 3\nk1 = 5\nk2 = 7\nkappa = 0.2", 12},
    [GASSER] = {"goh\nshear_modulus = 3\nk1 = 5\nk2 = 7\nkappa = 0.2\nangle = 30", 3},
    [PASSIVE] = {"holzapfel_ogden\n" OGDEN, 2},
    [GUCCIONE] = {"guccione\nc = 3\nbf = 8\nbt = 2\nbfs = 4", 3},
    [TYPED] = {"energy\nenergy = 3*(I2 - 3) + 2*(I4f - 1 - log(I4f)) + 5*Efs^2", 6},
    [ACTIVE] = {"holzapfel_ogden_active\n" OGDEN "tension = 7", 2},
};

/* A path of strain with J = 1: its measures, and their derivatives along it. */
struct path {
    double value, slope;
};

struct strain_path {
    struct path first, second;  /* I1 - 3 and I2 - 3 */
    struct path ff, ss, nn, fs; /* Green strains; the other two are zero */
};

/* F = diag(l, 1/sqrt l, 1/sqrt l) */
static struct strain_path stretching(double l)
{
    const struct path across = {(1 / l - 1) / 2, -0.5 / (l * l)};
    return (struct strain_path){{l * l + 2 / l - 3, 2 * l - 2 / (l * l)},
                                {2 * l + 1 / (l * l) - 3, 2 - 2 / (l * l * l)},
                                {(l * l - 1) / 2, l},
                                across,
                                across,
                                {0, 0}};
}

/* F = I + g s (x) f */
static struct strain_path shearing(double g)
{
    return (struct strain_path){{g * g, 2 * g}, {g * g, 2 * g}, {g * g / 2, g}, .fs = {g / 2, 0.5}};
}

/* The derivative of a/(2b) (exp(b e^2) - 1). */
static double exponential(double a, double b, double e, double slope)
{
    return a * e * exp(b * e * e) * slope;
}

static double gasser_family(const struct strain_path *e, double sign)
{
    const double along = 0.75 * e->ff.value + 0.25 * e->ss.value + sign * sqrt(0.75) * e->fs.value;
    const double slope = 0.75 * e->ff.slope + 0.25 * e->ss.slope + sign * sqrt(0.75) * e->fs.slope;
    return exponential(5, 7, fmax(0.2 * e->first.value + 0.8 * along, 0),
                       0.2 * e->first.slope + 0.8 * slope);
}

/* The work of the stress along the path, P : dF, worked out by hand. */
static double expected_work(int law, struct strain_path e)
{
    const double f = 2 * e.ff.value; /* I4f - 1 */
    const double df = 2 * e.ff.slope;
    const double ff = e.ff.value * e.ff.slope;
    const double across = e.ss.value * e.ss.slope + e.nn.value * e.nn.slope;
    const double fs = e.fs.value * e.fs.slope;
    const double matrix = exp(3 * e.first.value) * e.first.slope;
    const double fibres = exponential(5, 1.5, fmax(f, 0), df);
    const double ogden = matrix + fibres +
                         exponential(4, 2.5, fmax(2 * e.ss.value, 0), 2 * e.ss.slope) +
                         exponential(1.25, 6, 2 * e.fs.value, 2 * e.fs.slope);
    const double q = 8 * pow(e.ff.value, 2) + 2 * (pow(e.ss.value, 2) + pow(e.nn.value, 2)) +
                     8 * pow(e.fs.value, 2);
    const double work[] = {
        [NEO] = 1.5 * e.first.slope,
        [MOONEY] = 3 * e.first.slope + 2 * e.second.slope,
        [VENANT] = 5 * e.first.value * e.first.slope / 4 + 6 * (ff + across + 2 * fs),
        [STANDARD] = e.first.slope + 12 * (ff + fs) + 22 * ff,
        [FIRST] = 2 * e.first.slope + fibres,
        [SECOND] = 6 * matrix + exponential(5, 1.5, f, df),
        [HGO] = 6 * matrix + exponential(5, 7, 0.2 * e.first.value + 0.4 * fmax(f, 0),
                                         0.2 * e.first.slope + (f > 0 ? 0.4 * df : 0)),
        [GASSER] = 1.5 * e.first.slope + gasser_family(&e, 1) + gasser_family(&e, -1),
        [PASSIVE] = ogden,
        [GUCCIONE] = 3 * exp(q) * (8 * ff + 2 * across + 8 * fs),
        [TYPED] = 3 * e.second.slope + 2 * f / (1 + f) * df + 10 * fs,
        [ACTIVE] = ogden + 7 * (1 + 4.9 * (sqrt(1 + f) - 1)) * e.ff.slope,
    };
    return work[law];
}

static struct case_file *read_cube(const char *law, const char *material_keys,
                                   const char *body_keys)
{
    struct arena strings = {0};
    struct case_file *input = harness_case(text_format(
        &strings,
        "[grid]\nlower = -1, -1, -1\nupper = 2, 2, 2\ncells = 6, 6, 6\n"
        "[fluid]\ndensity = 1\nviscosity = 1\n[time]\nend = 1\n[material.m]\nlaw = %s\n%s\n"
        "[body.b]\nshape = box\nlower = 0, 0, 0\nupper = 1, 1, 1\ndivisions = 1\n"
        "element = tet4\nmaterial = m\n%s",
        law, material_keys, body_keys));
    arena_destroy(&strings);
    return input;
}

/* The body with no fluid around it, so that its stress is the only kernel to compile. */
struct cube {
    struct fixture fixture;
    struct body body;
};

static struct cube *cube_create(struct case_file *input)
{
    struct cube *cube = ALLOCATE(struct cube, 1);
    struct fixture *fixture = &cube->fixture;
    *fixture = (struct fixture){.log.quiet = true,
                                .input = input,
                                .body = &cube->body,
                                .dimension = 3,
                                .device = harness_device(false, PRECISION_DOUBLE)};
    ASSERT_OK(body_create(input, 0, fixture->device, &fixture->log, &cube->body));
    ASSERT_OK(parts_create(&cube->body, &fixture->log));
    ASSERT_OK(body_finish(&cube->body));
    return cube;
}

static void cube_destroy(struct cube *cube)
{
    body_destroy(&cube->body);
    fixture_destroy(&cube->fixture);
}

/* The mean of P_ij at F = I + H is minus the sum over the nodes of force_i X_j. */
static double cube_stress(struct cube *cube, const double h[3][3], int i, int j)
{
    const struct mesh_point *points = cube->body.mesh->points;
    nodal_vectors displacement = fixture_zeros(&cube->fixture);
    for (int k = 0; k < 3 * cube->body.nodes.count; k++)
        displacement[k / 3][k % 3] = vector_dot(h[k % 3], points[k / 3].reference);
    nodal_vectors forces = fixture_forces(&cube->fixture, displacement);
    double stress = 0;
    for (int node = 0; node < cube->body.nodes.count; node++)
        stress -= forces[node][i] * points[node].reference[j];
    return stress;
}

static void assert_stretch_and_shear(struct cube *cube, int law)
{
    const double stretches[] = {1.2, 0.85};
    for (int k = 0; k < COUNT(stretches); k++) {
        const double l = stretches[k];
        const double h[3][3] = {{l - 1}, {0, 1 / sqrt(l) - 1}, {0, 0, 1 / sqrt(l) - 1}};
        const double across = cube_stress(cube, h, 1, 1) + cube_stress(cube, h, 2, 2);
        ck_assert_double_eq_tol(cube_stress(cube, h, 0, 0) - across / (2 * l * sqrt(l)),
                                expected_work(law, stretching(l)), 1e-11);
    }
    ck_assert_double_eq_tol(cube_stress(cube, (double[3][3]){{0}, {0.3}}, 1, 0),
                            expected_work(law, shearing(0.3)), 1e-11);
}

TEST_EACH(each_law_has_its_stress_in_tension_compression_and_shear, COUNT(laws))
{
    struct cube *cube = cube_create(read_cube(laws[_i].keys, "", DIRECTIONS));
    assert_stretch_and_shear(cube, _i);
    cube_destroy(cube);
}
END_TEST

TEST(directions_are_normalised_and_made_orthogonal_at_every_point)
{
    struct cube *cube = cube_create(
        read_cube(laws[PASSIVE].keys, "", "fiber = 3 + y0, 0, 0\nsheet = 5*z0 - 2, 0.1 + x0, 0\n"));
    assert_stretch_and_shear(cube, PASSIVE);
    cube_destroy(cube);
}
END_TEST

/* Each tetrahedron lies on one side of the plane x = y. At rest, P = T f (x) f. */
TEST(a_tension_follows_fibres_that_turn)
{
    struct cube *cube = cube_create(
        read_cube(laws[NEO].keys, "active_tension = 10", "fiber = if(x0 > y0, 3, 0), 4, 0\n"));
    const double rest[3][3] = {{0}};
    ck_assert_double_eq_tol(cube_stress(cube, rest, 0, 1), 10 * 0.48 / 2, 1e-12);
    ck_assert_double_eq_tol(cube_stress(cube, rest, 1, 1), 10 * (0.64 + 1) / 2, 1e-12);
    cube_destroy(cube);
}
END_TEST

/* In the shear, the means of x0 and of y are 1/2 and 0.65. */
TEST(a_parameter_may_vary_with_both_positions)
{
    struct cube *cube =
        cube_create(read_cube("neo_hookean\nshear_modulus = 1 + 2*x0 + 4*y", "", ""));
    ck_assert_double_eq_tol(cube_stress(cube, (double[3][3]){{0}, {0.3}}, 1, 0),
                            0.3 * (2 + 4 * 0.65), 1e-12);
    cube_destroy(cube);
}
END_TEST

TEST_EACH(a_typed_energy_generates_the_same_kernel_as_the_built_in_law, 3)
{
    const int built_in[] = {NEO, MOONEY, FIRST};
    const char *const typed[] = {
        "energy\nenergy = 3/2*(I1 - 3)", "energy\nenergy = 3*(I1 - 3) + 2*(I2 - 3)",
        "energy\nenergy = 2*(I1 - 3) + 5/2*exp_ratio(1.5, max(I4f - 1, 0)^2)"};
    struct cube *first = cube_create(read_cube(laws[built_in[_i]].keys, "", DIRECTIONS));
    struct cube *second = cube_create(read_cube(typed[_i], "", DIRECTIONS));
    ck_assert(strcmp(first->body.stresses.terms->kernel.code->source,
                     second->body.stresses.terms->kernel.code->source) == 0);
    cube_destroy(first);
    cube_destroy(second);
}
END_TEST

/* The rest evaluate on the host the expressions from which the kernels are written. */
struct answer {
    double stress[3][3], energy;
};

static struct answer respond(const struct case_file *input, const double h[3][3])
{
    struct expr_pool *pool = input->pool;
    const struct directions directions = {vector_variable(pool, FAMILY_FIBER, 3),
                                          vector_variable(pool, FAMILY_SHEET, 3)};
    const struct deformation state = deformation_with(deformation_create(pool, 3, 3, false),
                                                      matrix_variable(pool, FAMILY_NUDGE, 3, 3, 3));
    const struct response response = stress_response(input->materials, &state, &directions);
    double flat[9];
    memcpy(flat, h, sizeof flat);
    const struct bindings bindings = {{[FAMILY_NUDGE] = flat,
                                       [FAMILY_TIME] = (double[]){2},
                                       [FAMILY_FIBER] = (double[]){1, 0, 0},
                                       [FAMILY_SHEET] = (double[]){0, 1, 0}}};
    struct answer answer = {.energy = expr_evaluate(response.energy, &bindings)};
    for (int k = 0; k < 9; k++)
        answer.stress[k / 3][k % 3] = expr_evaluate(response.stress.at[k / 3][k % 3], &bindings);
    return answer;
}

static struct answer answer_of(const char *law, const char *keys, const double h[3][3])
{
    struct case_file *input = read_cube(law, keys, DIRECTIONS);
    const struct answer answer = respond(input, h);
    case_destroy(input);
    return answer;
}

static const char *const choices[] = {"", "invariants = unmodified",
                                      "invariants = shifted\nvolumetric = j_log_j"};

TEST_EACH(a_passive_stress_is_the_gradient_of_an_energy_that_is_zero_at_rest, 3 * ACTIVE)
{
    struct case_file *input = read_cube(laws[_i / 3].keys, choices[_i % 3], DIRECTIONS);
    double h[3][3] = {{0}};
    const struct answer rest = respond(input, h);
    ck_assert_double_eq_tol(rest.energy, 0, 1e-15);
    for (int k = 0; k < 9; k++) {
        ck_assert(_i % 3 == 1 || fabs(rest.stress[k / 3][k % 3]) < 1e-14);
        h[k / 3][k % 3] = 0.1 * harness_random() + (k % 4 == 0 ? 0.1 : 0);
    }
    const struct answer middle = respond(input, h);
    for (int k = 0; k < 9; k++) {
        h[k / 3][k % 3] += 1e-6;
        const double above = respond(input, h).energy;
        h[k / 3][k % 3] -= 2e-6;
        const double slope = (above - respond(input, h).energy) / 2e-6;
        h[k / 3][k % 3] += 1e-6;
        ck_assert_double_eq_tol(middle.stress[k / 3][k % 3], slope, 1e-7 * (1 + fabs(slope)));
    }
    case_destroy(input);
}
END_TEST

/* At F = diag(l, 1, 1), with G = 3. */
TEST(each_choice_of_invariants_and_of_volumetric_term_has_its_closed_form)
{
    const double l = 1.3;
    const double deviator = 3 * pow(l, -2.0 / 3) * (l * l - 1) / 3;
    const struct {
        const char *keys;
        double along, across;
    } forms[] = {
        {"poisson = -1", 2 * deviator / l, -deviator},
        {"poisson = -1\ninvariants = unmodified", 3 * l, 3},
        {"poisson = -1\ninvariants = shifted", 3 * (l - 1 / l), 0},
        {"bulk_modulus = 7\ninvariants = unmodified", 3 * l + 7 * log(l) / l, 3 + 7 * log(l)},
        {"poisson = 0.25*t/2\ninvariants = unmodified", 3 * l + 5 * log(l) / l, 3 + 5 * log(l)},
        {"bulk_modulus = 7\ninvariants = unmodified\nvolumetric = j_log_j", 3 * l + 7 * log(l),
         3 + 7 * l * log(l)},
        {"poisson = -1\ninvariants = unmodified\nactive_tension = t*I4f", 3 * l + 2 * l * l * l, 3},
    };
    for (int k = 0; k < COUNT(forms); k++) {
        const struct answer answer =
            answer_of(laws[NEO].keys, forms[k].keys, (double[3][3]){{l - 1}});
        ck_assert_double_eq_tol(answer.stress[0][0], forms[k].along, 1e-13);
        ck_assert_double_eq_tol(answer.stress[1][1], forms[k].across, 1e-13);
    }
}
END_TEST

/* For a ratio of 0.4, kappa = 14 G/3. */
TEST_EACH(the_default_bulk_modulus_follows_from_the_shear_modulus_at_rest, COUNT(laws))
{
    const double h[3][3] = {{0.2}};
    const double added = answer_of(laws[_i].keys, "", h).stress[2][2] -
                         answer_of(laws[_i].keys, "poisson = -1", h).stress[2][2];
    ck_assert_double_eq_tol(added, 14 * laws[_i].shear_modulus / 3 * log(1.2), 1e-12);
    const struct answer sheared = answer_of(laws[_i].keys, "", (double[3][3]){{0}, {0, 0, 1e-7}});
    ck_assert_double_eq_tol(sheared.stress[1][2] / 1e-7, laws[_i].shear_modulus, 1e-6);
}
END_TEST

TEST(with_unmodified_invariants_st_venant_kirchhoff_is_linear_in_the_green_strain_at_any_volume)
{
    const double l = 1.3;
    const double strain = (l * l - 1) / 2;
    const struct answer answer = answer_of(
        laws[VENANT].keys, "invariants = unmodified\npoisson = -1", (double[3][3]){{l - 1}});
    ck_assert_double_eq_tol(answer.stress[0][0], l * (5 + 2 * 3) * strain, 1e-13);
    ck_assert_double_eq_tol(answer.stress[1][1], 5 * strain, 1e-13);
}
END_TEST

TEST(the_fibres_of_hgo_do_not_feel_a_swelling)
{
    const struct answer answer =
        answer_of(laws[HGO].keys, "poisson = -1", (double[3][3]){{0.3}, {0, 0.3}, {0, 0, 0.3}});
    ck_assert_double_eq_tol(answer.stress[0][0], 0, 1e-12);
}
END_TEST

TEST(an_exponent_of_zero_gives_the_quadratic_limit)
{
    const char *const spellings[] = {"bf = 0", "bf = max(1 - t, 0)"};
    for (int k = 0; k < COUNT(spellings); k++) {
        const struct answer answer =
            answer_of("fiber_reinforced_1\nc1 = 0\naf = 5", spellings[k], (double[3][3]){{0.2}});
        ck_assert_double_eq_tol(answer.energy, 2.5 * 0.44 * 0.44, 1e-14);
        ck_assert_double_eq_tol(answer.stress[0][0], 5 * 0.44 * 2.4, 1e-13);
    }
}
END_TEST
