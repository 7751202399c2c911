/* Expressions with their dimensions. These travel beside the graph while a text is parsed, because
 * the graph folds constants and forgets how they were written. */
#ifndef EXPR_QUANTITY_H
#define EXPR_QUANTITY_H

#include "expr/expr.h"
#include "expr/units.h"

struct quantity {
    expr value;
    struct dimension dimension;
};

struct quantity quantity_variable(struct expr_pool *pool, const struct variable_name *variable);

/* Replaces *a by the result of an arithmetic operator or a comparison. */
ibcl_status quantity_operate(enum unit_system system, enum expr_operation operation,
                             struct quantity *a, struct quantity b);

/* Replaces *a by so many of a unit. */
ibcl_status quantity_give_unit(enum unit_system system, struct quantity *a, struct unit unit);

/* The dimension of a call that function_call has accepted. */
ibcl_status quantity_call(enum unit_system system, const char *name,
                          const struct quantity arguments[], int count, struct dimension *result);

#endif
