#include "harness.h"

#include "expr/calculus.h"
#include "expr/code.h"
#include "expr/parse.h"

#include <string.h>

enum { TRIALS = 400, DEPTH = 4 };

/* Each operation, with its arguments kept inside its domain and its value moderate. Jumps are
 * offset, so that none falls where two equal formulas differ only by rounding. */
static const char *const patterns[] = {
    "a + b",
    "a - b",
    "a*b",
    "a/(1 + b^2)",
    "-a",
    "(2 + a^2)^0.3",
    "1.5^sin(a)",
    "(1 + a^2)^cos(b)",
    "if(a < b + 0.01, c, a)",
    "abs(a)",
    "min(a, b)",
    "max(a, b)",
    "sqrt(1 + a^2)",
    "exp(sin(a))",
    "expm1(cos(a))",
    "log(1 + a^2)",
    "log1p(a^2)",
    "tan(tanh(a))",
    "atan2(a, 2 + b^2)",
    "a*(b <= 0.1) + (c == 7)",
    "floor(a + 0.01) + b",
    "ceil(a + 0.01)*b",
    "round(a)*b",
    "(1 + a)*(1 + b) - 1",
    "max(1 + a, 1) - 1",
    "1/(1 + a^2) - 1",
    "(1 + a^2)^-1.5 - 1",
    "sqrt(4 + a^2) - 2",
};

static int random_below(int count)
{
    return (int)((harness_random() + 1) / 2 * count);
}

static expr random_leaf(struct expr_pool *pool)
{
    const int choice = random_below(6);
    if (choice < 3)
        return expr_variable(pool, FAMILY_POSITION, choice);
    return choice == 3 ? expr_variable(pool, FAMILY_TIME, 0) : expr_number(pool, harness_random());
}

static expr random_formula(struct expr_pool *pool)
{
    expr parts[3] = {random_leaf(pool), random_leaf(pool), random_leaf(pool)};
    for (int level = 0; level < DEPTH; level++) {
        const expr below[3] = {parts[0], parts[1], parts[2]};
        for (int k = 0; k < 3; k++)
            parts[k] = FORMULA(patterns[random_below(COUNT(patterns))], below[k],
                               below[(k + 1) % 3], random_leaf(pool));
    }
    return parts[0];
}

static const double sample_time = 0.37;

static double value_at(expr formula, double x, double y, double z)
{
    const double point[3] = {x, y, z};
    return expr_evaluate(
        formula, &(struct bindings){{[FAMILY_TIME] = &sample_time, [FAMILY_POSITION] = point}});
}

TEST(derivatives_agree_with_central_differences)
{
    const double step = 1e-6;
    int varying = 0;
    for (int trial = 0; trial < 5 * TRIALS; trial++) {
        struct expr_pool *pool = expr_pool_create();
        const expr formula = random_formula(pool);
        const expr slope = expr_derivative(formula, expr_variable(pool, FAMILY_POSITION, 0));
        const double x = harness_random();
        const double y = harness_random();
        const double z = harness_random();
        const double difference =
            (value_at(formula, x + step, y, z) - value_at(formula, x - step, y, z)) / (2 * step);
        ck_assert_double_eq_tol(value_at(slope, x, y, z), difference,
                                1e-7 * (1 + fabs(difference)));
        varying += difference != 0;
        expr_pool_destroy(pool);
    }
    ck_assert_int_gt(varying, TRIALS);
}
END_TEST

TEST(keeping_digits_leaves_values_unchanged)
{
    for (int trial = 0; trial < 5 * TRIALS; trial++) {
        struct expr_pool *pool = expr_pool_create();
        const expr formula = random_formula(pool);
        const double x = harness_random();
        const double y = harness_random();
        const double z = harness_random();
        const double value = value_at(formula, x, y, z);
        ck_assert_double_eq_tol(value_at(expr_keep_digits(formula), x, y, z), value,
                                1e-13 * (1 + fabs(value)));
        expr_pool_destroy(pool);
    }
}
END_TEST

static const struct {
    const char *text;
    double x, value;
} delicate[] = {
    /* The first term of each series. */
    {"(1 + x)^2 - 1", 1e-20, 2e-20},
    {"log(1 + x)", 1e-20, 1e-20},
    {"exp(x) - 1", 1e-20, 1e-20},
    {"sqrt(4 + x) - 2", 1e-20, 0.25e-20},
    {"1 - 1/(1 + x)", 1e-20, 1e-20},
    {"(1 + x)^(-2/3)*(3 + x) - 3", 1e-20, -1e-20},
    {"exp(5*((3 + x) - 3)) - 1", 1e-20, 5e-20},
    {"max(1 + x, 1) - 1", 1e-20, 1e-20},
    {"1e6*(1 + x)*log(1 + x)", 1e-20, 1e-14},
    /* Small constants that only guard a pole are no state of rest. */
    {"(x + 1e-30)^-1.5", 4, 0.125},
    {"1/(x + 1e-20) - 1/(2*x + 1e-20)", 1, 0.5},
    {"(x + 1e-300)^2.5", 4, 32},
    {"(x + 1)^66 - 1", -3, 0x1p66},
    {"(1e200 + x)*(1e200 + x)*1e-300 - 1", -1e200, -1},
};

TEST_EACH(keeping_digits_gives_full_relative_accuracy, COUNT(delicate))
{
    const struct scope scope = {.pool = expr_pool_create()};
    expr formula = NULL;
    ASSERT_OK(expr_parse(&scope, delicate[_i].text, &formula));
    ck_assert_double_eq_tol(value_at(expr_keep_digits(formula), delicate[_i].x, 0, 0),
                            delicate[_i].value, 1e-14 * fabs(delicate[_i].value));
    expr_pool_destroy(scope.pool);
}
END_TEST

/* POINTS fills whole vectors of any width; the outputs have more constants than fit in uniforms. */
enum { POINTS = 16, OUTPUTS = 96 };

static const char evaluating[] = IBCL_OPENCL(kernel void run(
    const global real *points, global real *results, const uniforms given, const int count) {
    const int first = get_global_id(0) * LANES;
    if (first >= count)
        return;
    lanes in[3];
    lanes out[96];
    for (int i = 0; i < 3; i++)
        in[i] = load(points + i * count + first);
    evaluate(in, &given, out);
    for (int k = 0; k < 96; k++)
        store(out[k], results + k * count + first);
});

static void run_on_device(ibcl_device *device, struct code *code, const double *points,
                          double *results)
{
    ibcl_buffer *in = NULL;
    ibcl_buffer *out = NULL;
    ibcl_program *program = NULL;
    ibcl_kernel *kernel = NULL;
    ASSERT_OK(device_reals(device, (size_t)3 * POINTS, points, &in));
    ASSERT_OK(device_reals(device, (size_t)OUTPUTS * POINTS, NULL, &out));
    ASSERT_OK(device_compile(device, SOURCES(code->source, evaluating), &program));
    ASSERT_OK(device_kernel(program, "run", &kernel));
    ASSERT_OK(LAUNCH(kernel, ITEMS(POINTS / device_tuning(device)->lanes), IBCL_BUFFER(in),
                     IBCL_BUFFER(out), code_uniforms(code, sample_time, NULL), IBCL_INT(POINTS)));
    ASSERT_OK(device_read(out, 0, (size_t)OUTPUTS * POINTS, results));
}

TEST_EACH(generated_code_agrees_with_the_host, 4)
{
    const bool single = _i / 2;
    struct arena arena = {0};
    struct expr_pool *pool = expr_pool_create();
    const expr x = expr_variable(pool, FAMILY_POSITION, 0);
    expr outputs[OUTPUTS];
    for (int k = 0; k < OUTPUTS; k++) {
        const expr first = expr_add(x, expr_number(pool, harness_random()));
        outputs[k] = FORMULA(k < COUNT(patterns) ? patterns[k] : "a*b + c", first,
                             random_leaf(pool), random_leaf(pool));
    }
    struct code *code = code_create(&arena, outputs, OUTPUTS, (int[FAMILY_COUNT]){0});
    ck_assert_ptr_nonnull(strstr(code->source, "R(-"));

    double points[3][POINTS];
    for (int n = 0; n < 3 * POINTS; n++)
        points[n / POINTS][n % POINTS] = harness_random();
    double results[OUTPUTS][POINTS];
    ibcl_device *device = harness_device(_i % 2, single ? PRECISION_SINGLE : PRECISION_DOUBLE);
    run_on_device(device, code, points[0], results[0]);
    for (int k = 0; k < OUTPUTS; k++) {
        for (int n = 0; n < POINTS; n++)
            ck_assert_double_eq_tol(results[k][n],
                                    value_at(outputs[k], points[0][n], points[1][n], points[2][n]),
                                    single ? 1e-5 : 1e-14);
    }
    device_destroy(device);
    expr_pool_destroy(pool);
    arena_destroy(&arena);
}
END_TEST

TEST(formulas_that_differ_in_their_constants_share_one_source)
{
    struct arena arena = {0};
    const char *const texts[] = {"3*x + ramp(t, 2)", "4.5*x + sin(t)"};
    const char *sources[2];
    for (int k = 0; k < 2; k++) {
        struct expr_pool *pool = expr_pool_create();
        expr formula = NULL;
        ASSERT_OK(expr_parse(&(struct scope){.pool = pool}, texts[k], &formula));
        sources[k] = code_create(&arena, &formula, 1, (int[FAMILY_COUNT]){0})->source;
        expr_pool_destroy(pool);
    }
    ck_assert_str_eq(sources[0], sources[1]);
    arena_destroy(&arena);
}
END_TEST
