#include "expr/functions.h"

#include "expr/operations.h"
#include "expr/parse.h"

/* Functions that are formulas in the operations. */
static const struct {
    const char *name;
    int arity;
    const char *formula;
} composed[] = {
    {"mod", 2, "a - b*floor(a/b)"},
    {"ramp", 2, "min(max(a/b, 0), 1)"},
    {"smoothstep", 2, "ramp(a, b)^2*(3 - 2*ramp(a, b))"},
    {"asin", 1, "atan2(a, sqrt(1 - a*a))"},
    {"acos", 1, "atan2(sqrt(1 - a*a), a)"},
    {"atan", 1, "atan2(a, 1)"},
    {"sinh", 1, "(expm1(a) - expm1(-a))/2"},
    {"cosh", 1, "(exp(a) + exp(-a))/2"},
    {"exp_ratio", 2, "if(a == 0, b, expm1(a*b)*(1/a))"},
};

/* This list never grows: a function that is not in it yields to a parameter of its name. */
static const char *const reserved[] = {"if",    "abs",  "min",   "max", "sqrt", "exp",
                                       "log",   "sin",  "cos",   "tan", "tanh", "atan2",
                                       "floor", "ceil", "round", "mod", "ramp", "smoothstep"};

bool function_is_reserved(const char *name)
{
    for (int k = 0; k < COUNT(reserved); k++) {
        if (text_same(reserved[k], name))
            return true;
    }
    return false;
}

static ibcl_status check_arity(const char *name, int arity, int count)
{
    if (count == arity)
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT, "%s takes %d argument%s, not %d\n  Separate arguments by commas.",
                name, arity, arity == 1 ? "" : "s", count);
}

static ibcl_status call_operation(enum expr_operation operation, const expr arguments[], int count,
                                  expr *value)
{
    if ((operation == EXPR_MIN || operation == EXPR_MAX) && count > 2) {
        *value = arguments[0];
        for (int k = 1; k < count; k++)
            *value = EXPR_APPLY(operation, *value, arguments[k]);
        return IBCL_OK;
    }
    TRY(check_arity(operations[operation].name, operations[operation].arity, count));
    *value = expr_apply(operation, arguments);
    return IBCL_OK;
}

static ibcl_status unknown_function(const char *name)
{
    struct spelling spelling = {.wanted = name};
    for (int k = 0; k < EXPR_OPERATION_COUNT; k++) {
        if (operations[k].name != NULL)
            spelling_offer(&spelling, operations[k].name);
    }
    for (int k = 0; k < COUNT(composed); k++)
        spelling_offer(&spelling, composed[k].name);
    return spelling_advise(
        &spelling, fail(IBCL_BAD_INPUT,
                        "unknown function \"%s\"\n"
                        "  To multiply, write %s*(...). A section [table.%s] would define it.",
                        name, name, name));
}

ibcl_status function_call(const char *name, const expr arguments[], int count, expr *value)
{
    for (int k = 0; k < EXPR_OPERATION_COUNT; k++) {
        if (operations[k].name != NULL && text_same(operations[k].name, name))
            return call_operation((enum expr_operation)k, arguments, count, value);
    }
    for (int k = 0; k < COUNT(composed); k++) {
        if (text_same(composed[k].name, name)) {
            TRY(check_arity(composed[k].name, composed[k].arity, count));
            *value = expr_formula(composed[k].formula, arguments, count);
            return IBCL_OK;
        }
    }
    return unknown_function(name);
}
