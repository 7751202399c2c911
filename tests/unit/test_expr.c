#include "harness.h"

#include "expr/parse.h"
#include "expr/tape.h"

static const double point[3] = {2, 3, 0.5};

static const struct {
    const char *text;
    double value; /* at the point */
} formulas[] = {
    {"1 + x*y", 7},
    {"(1 + x)*y", 9},
    {"10 - x - y", 5},
    {"12/x/y", 2},
    {"1/2", 0.5},
    {"-x^2", -4},
    {"-2^2", -4},
    {"x^y^x", 512},
    {"x**y*2", 16},
    {"x^-2", 0.25},
    {"x*-y", -6},
    {"- -x", 2},
    {"(-x)^3", -8},
    {"x^0 + 0^0", 2},
    {"(2*x)^0.5 + (4*x)^(1/3)", 4},
    {"010 + 1e3 + .5 + 2.E-1", 1010.7},
    {"X + Y*COS(Pi)", -1},
    {"x < y", 1},
    {"x + 2 <= y", 0},
    {"(x >= 2) + (x > 2) + (x == 2) + (x != 2)", 2},
    {"1 < y < x", 0},
    {"1 < x < y", 1},
    {"x and y", 1},
    {"x > y and x > y or x < y", 1},
    {"x < y or x > y and x > y", 1},
    {"not x > y", 1},
    {"not x and 0", 0},
    {"if(x < y, 4, 5) + if(x - 2, 40, 50)", 54},
    {"if(x > 0, 1, log(-x))", 1},
    {"abs(x - y) + min(x, y) + max(x, y, 7)", 10},
    {"sqrt(8*x) + log(exp(y))", 7},
    {"sin(pi*z) + cos(pi/y) + tan(pi*z/2)", 2.5},
    {"tanh(log(x)) + sinh(log(x)) + cosh(log(x))", 2.6},
    {"atan2(x, -x)", 0.75 * M_PI},
    {"asin(z) + acos(z) + atan(2*z)", 0.75 * M_PI},
    {"floor(-z) + 10*ceil(z) + 100*round(x + z)", 309},
    {"mod(7, y) + 10*mod(-1, y)", 21},
    {"ramp(z, x) + 10*ramp(y, x) + 100*ramp(-y, x)", 10.25},
    {"ramp(x, 0)", 1},
    {"smoothstep(z, x) + smoothstep(y, x)", 1 + (5.0 / 32)},
};

TEST_EACH(formulas_mean_what_they_do_in_mathematics, COUNT(formulas))
{
    const struct scope scope = {.pool = expr_pool_create()};
    expr formula = NULL;
    ASSERT_OK(expr_parse(&scope, formulas[_i].text, &formula));
    ck_assert_double_eq_tol(expr_evaluate(formula, &(struct bindings){{[FAMILY_POSITION] = point}}),
                            formulas[_i].value, 1e-12);
    expr_pool_destroy(scope.pool);
}
END_TEST

static const char *const faults[][2] = {
    {"", "ends too early"},
    {"1 +", "ends too early"},
    {"(1", "Add \")\""},
    {"1)", "from \")\""},
    {"2x", "an operator, such as *"},
    {"1 2", "an operator"},
    {"1.2.3", "from \".3\""},
    {".", "a decimal number"},
    {"0x10", "a decimal number"},
    {"nan", "unknown name"},
    {"x = 1", "from \"= 1\""},
    {"0,04", "decimal comma"},
    {"sine(1)", "Did you mean \"sin\"?"},
    {"x(1)", "write x*(...)"},
    {"sin + 1", "sin is a function"},
    {"sin(1, 2)", "takes 1 argument, not 2"},
    {"ramp(t)", "takes 2 arguments, not 1"},
    {"max(1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1)", "more than 16"},
    {"pie", "Did you mean \"pi\"?"},
    {"\"1\"", "a number, a name"},
};

TEST_EACH(a_faulty_formula_is_refused_with_its_cause, COUNT(faults))
{
    const struct scope scope = {.pool = expr_pool_create()};
    expr formula = NULL;
    ASSERT_FAILS(expr_parse(&scope, faults[_i][0], &formula), faults[_i][1]);
    expr_pool_destroy(scope.pool);
}
END_TEST

TEST_EACH(deep_nesting_is_an_error_and_not_a_crash, 4)
{
    static const char *const openings[] = {"(", "abs(", "2^", "not "};
    const struct scope scope = {.pool = expr_pool_create()};
    struct text text = {0};
    for (int k = 0; k < 100000; k++)
        text_add(&text, "%s", openings[_i]);
    expr formula = NULL;
    ASSERT_FAILS(expr_parse(&scope, text.data, &formula), "nests more than");
    text_destroy(&text);
    expr_pool_destroy(scope.pool);
}
END_TEST

TEST(equal_subexpressions_are_one_node_and_constants_fold)
{
    const struct scope scope = {.pool = expr_pool_create()};
    struct quantity parts[4];
    int count = 0;
    ASSERT_OK(expr_parse_list(&scope, "sin(x*y + 1), sin(1 + y*x)*1 + 0, 2^3 + 0*t, t", parts,
                              COUNT(parts), &count));
    ck_assert_ptr_eq(parts[0].value, parts[1].value);
    ck_assert(expr_is(parts[2].value, 8));
    ck_assert_uint_eq(parts[0].value->uses, USES(FAMILY_POSITION));
    ck_assert(!expr_mentions(parts[0].value, parts[3].value));

    const expr replaced =
        expr_substitute(parts[0].value, FAMILY_POSITION, (expr[]){parts[3].value, NULL, NULL});
    ck_assert_ptr_eq(replaced, FORMULA("sin(a*y + 1)", parts[3].value));
    expr_pool_destroy(scope.pool);
}
END_TEST
