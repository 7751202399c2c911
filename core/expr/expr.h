/* Expressions as a graph without repeats: equal subexpressions are the same node.
 *
 * Users' formulas, strain energies and the kinematics of a cell all become such graphs, which can
 * be evaluated on the host, differentiated and written as OpenCL C. */
#ifndef EXPR_EXPR_H
#define EXPR_EXPR_H

#include "base/memory.h"
#include "base/table.h"
#include "expr/variables.h"

#include <stdbool.h>
#include <stdint.h>

enum expr_operation {
    EXPR_NUMBER,
    EXPR_VARIABLE,
    EXPR_ADD,
    EXPR_SUBTRACT,
    EXPR_MULTIPLY,
    EXPR_DIVIDE,
    EXPR_NEGATE,
    EXPR_POWER,
    EXPR_LESS,
    EXPR_LESS_EQUAL,
    EXPR_EQUAL,
    EXPR_IF,
    EXPR_WAVEFORM,       /* its argument, and its number in the pool */
    EXPR_WAVEFORM_SLOPE, /* likewise */
    EXPR_ABS,
    EXPR_MIN,
    EXPR_MAX,
    EXPR_SQRT,
    EXPR_EXP,
    EXPR_EXPM1,
    EXPR_LOG,
    EXPR_LOG1P,
    EXPR_SIN,
    EXPR_COS,
    EXPR_TAN,
    EXPR_TANH,
    EXPR_ATAN2,
    EXPR_FLOOR,
    EXPR_CEIL,
    EXPR_ROUND,
    EXPR_ARGUMENT, /* a routine or its list of arguments so far, and one more */
    EXPR_CALL,     /* of such a list */
    EXPR_RESULT,   /* of a call, and which of them */
    EXPR_OPERATION_COUNT
};

typedef const struct expr_node *expr;

struct expr_node {
    struct expr_pool *pool;
    int id; /* greater than those of its operands */
    enum expr_operation operation;
    expr operand[3];
    double value;       /* of a number */
    enum family family; /* of a variable */
    int index;
    unsigned uses;  /* USES() of each family of variables below this node */
    uint64_t named; /* a bit for each variable below it that has a name in a case */
    double excess;  /* 0, unless a number below it is infinite or NaN: then such a number */
};

/* Owns its nodes and waveforms. */
struct expr_pool {
    struct waveform *waveforms;
    int waveform_count;
    struct table known;
    struct expr_node **nodes;
    int count;
    char **routines; /* their sources */
    int routine_count;
};

struct expr_pool *expr_pool_create(void);
void expr_pool_destroy(struct expr_pool *pool);

expr expr_number(struct expr_pool *pool, double value);
expr expr_variable(struct expr_pool *pool, enum family family, int index);

/* Folds constants and drops zeros and ones, but never reorders arithmetic. */
expr expr_apply(enum expr_operation operation, const expr operand[]);
#define EXPR_APPLY(operation, ...) expr_apply((operation), (const expr[3]){__VA_ARGS__})

expr expr_add(expr a, expr b);
expr expr_subtract(expr a, expr b);
expr expr_multiply(expr a, expr b);
expr expr_divide(expr a, expr b);
expr expr_scale(double factor, expr a);

bool expr_is(expr a, double value);

/* The nodes that `roots` need, operands first. The caller frees the list. */
expr *expr_order(const expr roots[], int root_count, int *count);

/* `a` with each variable of a family replaced by replacement[index], unless that is NULL. */
expr expr_substitute(expr a, enum family family, const expr replacement[]);

/* Whether `a` depends on one particular variable. */
bool expr_mentions(expr a, expr variable);

#endif
