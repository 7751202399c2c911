#include "solid/deformation.h"

#include "expr/parse.h"

struct deformation deformation_create(struct expr_pool *pool, int space, int dimension,
                                      bool prestrained)
{
    const expr one = expr_number(pool, 1);
    const struct deformation state = {
        .space = space,
        .dimension = dimension,
        .identity = dimension == space
                        ? matrix_diagonal(one)
                        : matrix_variable(pool, FAMILY_FRAME, space, dimension, dimension),
        .position = vector_add(vector_variable(pool, FAMILY_INITIAL, space), one,
                               vector_variable(pool, FAMILY_DISPLACEMENT, space)),
        .metric = matrix_variable(pool, FAMILY_METRIC, dimension, dimension, dimension),
        .weight = dimension == 0 ? one
                                 : expr_multiply(expr_variable(pool, FAMILY_WEIGHT, 0),
                                                 expr_variable(pool, FAMILY_MEASURE, 0)),
    };
    const struct matrix moved =
        matrix_product(matrix_variable(pool, FAMILY_GRADIENT, space, dimension, 3), state.metric);
    const struct matrix prestrain =
        matrix_variable(pool, FAMILY_PRESTRAIN, prestrained ? space : 0, dimension, dimension);
    return deformation_with(state, matrix_add(moved, one, prestrain));
}

/* det(I + H) - 1 */
static expr determinant_excess(struct matrix h)
{
    const struct matrix cofactor = matrix_cofactor(h);
    return FORMULA("a + (b + c)", matrix_trace(h), matrix_trace(cofactor),
                   vector_inner(vector_of(h.at[0]), vector_of(cofactor.at[0])));
}

/* I'H + H'F */
struct matrix deformation_strain(const struct deformation *state)
{
    return matrix_add(matrix_product(matrix_transpose(state->identity), state->gradient),
                      expr_number(state->weight->pool, 1),
                      matrix_product(matrix_transpose(state->gradient), state->f));
}

struct deformation deformation_with(struct deformation state, struct matrix gradient)
{
    const expr one = expr_number(state.weight->pool, 1);
    state.gradient = gradient;
    state.f = matrix_add(state.identity, one, gradient);
    if (state.dimension == state.space) {
        state.swelling = determinant_excess(gradient);
        return state;
    }
    /* J^2 = det(F'F) */
    state.swelling =
        FORMULA("a/(1 + sqrt(max(1 + a, 0)))", determinant_excess(deformation_strain(&state)));
    return state;
}

struct deformation deformation_nudged(const struct deformation *state)
{
    struct expr_pool *pool = state->weight->pool;
    const struct matrix nudge = matrix_variable(pool, FAMILY_NUDGE, state->space, state->space, 3);
    return deformation_with(
        *state, matrix_add(state->gradient, expr_number(pool, 1), matrix_product(nudge, state->f)));
}

expr deformation_place(const struct deformation *state, expr formula)
{
    return expr_substitute(formula, FAMILY_POSITION, state->position.at);
}

struct vector deformation_normal(const struct deformation *state)
{
    const struct vector upward =
        matrix_column(matrix_diagonal(expr_number(state->weight->pool, 1)), 2);
    return vector_cross(matrix_column(state->f, 0),
                        state->space == 2 ? upward : matrix_column(state->f, 1));
}
