#include "expr/quantity.h"

static const struct dimension pure = {DIMENSION_PURE, {0}};

struct quantity quantity_variable(struct expr_pool *pool, const struct variable_name *variable)
{
    struct quantity quantity = {.value = expr_variable(pool, variable->family, variable->index)};
    if (variable->family == FAMILY_TIME)
        quantity.dimension = (struct dimension){DIMENSION_NATURAL, {[BASE_TIME] = 1}};
    if (variable->family == FAMILY_POSITION || variable->family == FAMILY_REFERENCE)
        quantity.dimension = (struct dimension){DIMENSION_NATURAL, {[BASE_LENGTH] = 1}};
    return quantity;
}

static ibcl_status join(enum unit_system system, const char *what, struct dimension *a,
                        struct dimension b)
{
    const struct dimension first = *a;
    if (dimension_join(first, b, a))
        return IBCL_OK;
    ibcl_status error = fail(IBCL_BAD_INPUT, "%s mixes dimensions: ", what);
    error = status_append(dimension_append(error, first, system), " and ");
    return status_append(dimension_append(error, b, system),
                         "\n  Check the units of its parts, and those of the parameters in them.");
}

static ibcl_status check_pure(enum unit_system system, const char *what, const char *name,
                              struct dimension a, const char *remedy)
{
    if (!dimension_is_physical(a))
        return IBCL_OK;
    ibcl_status error =
        fail(IBCL_BAD_INPUT, "%s%s must be a pure number, and this is ", what, name);
    return status_append(dimension_append(error, a, system), "\n  %s", remedy);
}

static ibcl_status raise_dimension(enum unit_system system, struct dimension *base,
                                   struct quantity exponent)
{
    if (exponent.value->operation == EXPR_NUMBER && isfinite(exponent.value->value))
        *base = dimension_power(*base, exponent.value->value);
    else if (base->certainty != DIMENSION_PURE)
        *base = (struct dimension){DIMENSION_FREE, {0}};
    return check_pure(system, "an exponent", "", exponent.dimension,
                      "To give the whole power a unit, write it as in (10^-3)[m].");
}

ibcl_status quantity_operate(enum unit_system system, enum expr_operation operation,
                             struct quantity *a, struct quantity b)
{
    a->value = EXPR_APPLY(operation, a->value, b.value);
    if (operation == EXPR_POWER)
        return raise_dimension(system, &a->dimension, b);
    if (operation == EXPR_ADD || operation == EXPR_SUBTRACT)
        return join(system, "a sum", &a->dimension, b.dimension);
    if (operation == EXPR_MULTIPLY || operation == EXPR_DIVIDE) {
        a->dimension =
            dimension_product(a->dimension, b.dimension, operation == EXPR_DIVIDE ? -1 : 1);
        return IBCL_OK;
    }
    TRY(join(system, "a comparison", &a->dimension, b.dimension));
    a->dimension = pure;
    return IBCL_OK;
}

ibcl_status quantity_give_unit(enum unit_system system, struct quantity *a, struct unit unit)
{
    TRY(check_pure(system, "what stands before a unit", "", a->dimension,
                   "It has a unit already. Remove one of the two."));
    a->value =
        expr_divide(expr_scale(unit.times, a->value), expr_number(a->value->pool, unit.over));
    a->dimension = unit.dimension;
    return IBCL_OK;
}

/* The arguments from `first` on share a dimension, and the result has that power of it. Every
 * other function takes and gives pure numbers. */
static const struct {
    const char *name;
    int first;
    double power;
} rules[] = {
    {"if", 1, 1},     {"abs", 0, 1},   {"min", 0, 1},  {"max", 0, 1},
    {"mod", 0, 1},    {"floor", 0, 1}, {"ceil", 0, 1}, {"round", 0, 1},
    {"sqrt", 0, 0.5}, {"atan2", 0, 0}, {"ramp", 0, 0}, {"smoothstep", 0, 0},
};

ibcl_status quantity_call(enum unit_system system, const char *name,
                          const struct quantity arguments[], int count, struct dimension *result)
{
    for (int r = 0; r < COUNT(rules); r++) {
        if (!text_same(rules[r].name, name))
            continue;
        *result = arguments[rules[r].first].dimension;
        for (int k = rules[r].first + 1; k < count; k++)
            TRY(join(system, name, result, arguments[k].dimension));
        if (rules[r].power != 1)
            *result = rules[r].power == 0 ? pure : dimension_power(*result, rules[r].power);
        return IBCL_OK;
    }
    *result = pure;
    for (int k = 0; k < count; k++)
        TRY(check_pure(system, "the argument of ", name, arguments[k].dimension,
                       "Divide it by a quantity of the same dimension."));
    return IBCL_OK;
}
