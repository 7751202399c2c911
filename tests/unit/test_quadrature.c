#include "harness.h"

#include "case/case.h"
#include "mesh/quadrature.h"

/* Of x^p0 y^p1 z^p2: p0! p1! p2! / (p0 + p1 + p2 + d)! over a simplex of dimension d. */
static double exact_integral(const struct element *type, const int power[3])
{
    double integral = 1;
    for (int r = 0; r < 3; r++)
        integral *= type->simplex ? tgamma(power[r] + 1) : 1. / (power[r] + 1);
    return type->simplex ? integral / tgamma(power[0] + power[1] + power[2] + type->dimension + 1)
                         : integral;
}

static void assert_exact(const struct element *type, const struct quadrature *rule, int degree)
{
    const int base = degree + 1;
    for (int code = 0; code < pow(base, type->dimension); code++) {
        const int power[3] = {code % base, code / base % base, code / base / base};
        if (type->simplex && power[0] + power[1] + power[2] > degree)
            continue;
        double sum = 0;
        for (int q = 0; q < rule->count; q++)
            sum += rule->weight[q] * pow(rule->at[q][0], power[0]) * pow(rule->at[q][1], power[1]) *
                   pow(rule->at[q][2], power[2]);
        ck_assert_double_eq_tol(sum / exact_integral(type, power), 1, 1e-13);
    }
}

TEST_EACH(every_degree_is_exact_with_positive_weights_inside_the_element, ELEMENT_COUNT)
{
    const struct element *type = &elements[_i];
    struct arena arena = {0};
    for (int degree = 1; degree <= QUADRATURE_MAX_DEGREE; degree++) {
        const struct quadrature rule = quadrature_create(&arena, (ibcl_element)_i, degree);
        assert_exact(type, &rule, degree);
        for (int q = 0; q < rule.count; q++) {
            const double *at = rule.at[q];
            ck_assert_double_gt(rule.weight[q], 0);
            ck_assert(!type->simplex || at[0] + at[1] + at[2] < 1);
            for (int r = 0; r < type->dimension; r++)
                ck_assert(at[r] > 0 && at[r] < 1);
        }
    }
    arena_destroy(&arena);
}
END_TEST

TEST_EACH(the_default_rules_have_the_documented_points, ELEMENT_COUNT)
{
    static const int counts[ELEMENT_COUNT] = {1, 1, 2, 1, 6, 4, 9, 1, 14, 8, 27};
    struct arena arena = {0};
    ck_assert_int_eq(quadrature_create(&arena, (ibcl_element)_i, QUADRATURE_DEFAULT).count,
                     counts[_i]);
    arena_destroy(&arena);
}
END_TEST

TEST_EACH(the_nodal_rule_has_a_positive_weight_at_each_node, ELEMENT_COUNT)
{
    const struct element *type = &elements[_i];
    struct arena arena = {0};
    const struct quadrature rule = quadrature_create(&arena, (ibcl_element)_i, QUADRATURE_NODAL);
    ck_assert_int_eq(rule.count, type->node_count);
    for (int a = 0; a < rule.count; a++) {
        ck_assert_double_gt(rule.weight[a], 0);
        ck_assert_mem_eq(rule.at[a], type->nodes[a], sizeof rule.at[a]);
    }
    assert_exact(type, &rule, type->order == 2 && !type->simplex ? 3 : 1);
    arena_destroy(&arena);
}
END_TEST

/* The mass matrices' diagonals are 6 : 32 for tri6 and tet10 alike, corners to middle nodes. */
TEST(the_nodal_weights_of_quadratic_simplices_are_their_scaled_mass_diagonals)
{
    struct arena arena = {0};
    const double *tri6 = quadrature_create(&arena, IBCL_TRI6, QUADRATURE_NODAL).weight;
    const double *tet10 = quadrature_create(&arena, IBCL_TET10, QUADRATURE_NODAL).weight;
    ck_assert_double_eq_tol(2 * tri6[0], 3. / 57, 1e-14);
    ck_assert_double_eq_tol(2 * tri6[5], 16. / 57, 1e-14);
    ck_assert_double_eq_tol(6 * tet10[0], 1. / 36, 1e-14);
    ck_assert_double_eq_tol(6 * tet10[9], 4. / 27, 1e-14);
    arena_destroy(&arena);
}
END_TEST
