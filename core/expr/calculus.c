#include "expr/calculus.h"

#include "expr/operations.h"
#include "expr/parse.h"

#include <float.h>
#include <stdlib.h>

expr expr_derivative(expr a, expr variable)
{
    const expr zero = expr_number(a->pool, 0);
    int count = 0;
    expr *order = expr_order(&a, 1, &count);
    expr *slope = ALLOCATE(expr, a->id + 1);
    for (int n = 0; n < count; n++) {
        const expr node = order[n];
        const struct operation *operation = &operations[node->operation];
        expr letters[7] = {zero, zero, zero, zero, zero, zero, node};
        bool varies = false;
        for (int k = 0; k < operation->arity; k++) {
            letters[k] = node->operand[k];
            letters[3 + k] = slope[node->operand[k]->id];
            varies = varies || letters[3 + k] != zero;
        }
        if (!varies)
            slope[node->id] = expr_number(a->pool, node == variable);
        else if (node->operation == EXPR_WAVEFORM)
            slope[node->id] = expr_multiply(expr_apply(EXPR_WAVEFORM_SLOPE, letters), letters[3]);
        else
            slope[node->id] = expr_formula(operation->derivative, letters, COUNT(letters));
    }
    const expr result = slope[a->id];
    free(slope);
    free(order);
    return result;
}

/* A node both as `whole` and as rest + excess, where the excess is computed without forming the
 * whole. The excess is only used once a sum has cancelled the rests. */
struct split {
    expr whole;
    double rest;
    expr excess;
};

/* A smaller rest, as in 1/(x + 1e-20), only guards a pole. The rest of the result would then dwarf
 * its values, and their digits would be lost in the excess. */
static const double least_rest = 1e-3;

/* The excess of an operation: a formula in its operands' wholes a, b, rests c, d and excesses
 * e, f, and its own whole g and rest h. NULL where there is none that helps. */
static const char *excess_formula(enum expr_operation operation, const struct split operand[])
{
    const bool positive = operand[0].rest >= least_rest;
    const bool fractional = operand[1].rest != floor(operand[1].rest);
    const bool level = operand[0].rest == operand[1].rest;
    switch (operation) {
    case EXPR_ADD:
        return "e + f";
    case EXPR_SUBTRACT:
        return "e - f";
    case EXPR_NEGATE:
        return "-e";
    case EXPR_MULTIPLY:
        return "e*b + c*f";
    case EXPR_DIVIDE:
        return fabs(operand[1].rest) >= least_rest || expr_is(operand[1].excess, 0) ? "(e - h*f)/b"
                                                                                    : NULL;
    case EXPR_POWER:
        return positive && fractional && expr_is(operand[1].excess, 0) ? "h*expm1(d*log1p(e*(1/c)))"
                                                                       : NULL;
    case EXPR_SQRT:
        return positive ? "e/(g + h)" : NULL;
    case EXPR_EXP:
        return operand[0].rest == 0 ? "expm1(e)" : NULL;
    case EXPR_LOG:
        return positive ? "log1p(e*(1/c))" : NULL;
    case EXPR_MIN:
        return level ? "min(e, f)" : NULL;
    case EXPR_MAX:
        return level ? "max(e, f)" : NULL;
    default:
        return NULL;
    }
}

static struct split split_operation(enum expr_operation operation, const struct split operand[3])
{
    const struct split *a = &operand[0];
    const struct split *b = &operand[1];
    struct expr_pool *pool = a->whole->pool;
    const expr whole = EXPR_APPLY(operation, a->whole, b->whole, operand[2].whole);
    const char *formula = excess_formula(operation, operand);
    if (formula == NULL || (a->rest == 0 && b->rest == 0 && operation != EXPR_EXP))
        return (struct split){whole, 0, whole};

    const bool sum = operation == EXPR_ADD || operation == EXPR_SUBTRACT;
    double rest = operation_evaluate(operation, a->rest, b->rest, 0);
    if (!isfinite(rest))
        return (struct split){whole, 0, whole};
    if (sum && fabs(rest) <= 4 * DBL_EPSILON * fabs(a->rest))
        rest = 0;
    const expr excess =
        FORMULA(formula, a->whole, b->whole, expr_number(pool, a->rest), expr_number(pool, b->rest),
                a->excess, b->excess, whole, expr_number(pool, rest));
    if (rest == 0)
        return operation == EXPR_MULTIPLY || operation == EXPR_DIVIDE
                   ? (struct split){whole, 0, whole}
                   : (struct split){excess, 0, excess};
    /* A power is cheaper through its excess too. */
    return (struct split){
        operation == EXPR_POWER ? expr_add(expr_number(pool, rest), excess) : whole, rest, excess};
}

expr expr_keep_digits(expr a)
{
    const expr zero = expr_number(a->pool, 0);
    int count = 0;
    expr *order = expr_order(&a, 1, &count);
    struct split *split = ALLOCATE(struct split, a->id + 1);
    for (int n = 0; n < count; n++) {
        const expr node = order[n];
        struct split operand[3] = {{zero, 0, zero}, {zero, 0, zero}, {zero, 0, zero}};
        for (int k = 0; k < operations[node->operation].arity; k++)
            operand[k] = split[node->operand[k]->id];
        if (node->operation == EXPR_NUMBER)
            split[node->id] = (struct split){node, node->value, zero};
        else if (node->operation == EXPR_VARIABLE)
            split[node->id] = (struct split){node, 0, node};
        else
            split[node->id] = split_operation(node->operation, operand);
    }
    const expr result = split[a->id].whole;
    free(split);
    free(order);
    return result;
}
