/* From text to expressions. */
#ifndef EXPR_PARSE_H
#define EXPR_PARSE_H

#include "base/spelling.h"
#include "expr/quantity.h"

/* The caller's names. They are looked up before the variables. */
struct scope {
    struct expr_pool *pool;
    void *context;

    /* Leaves *value NULL for a name that it does not know. NULL if there are no names. */
    ibcl_status (*find)(const struct scope *scope, const char *name, expr *value);
    void (*offer)(const struct scope *scope, struct spelling *spelling);

    /* In place of `find`, for names that have dimensions or take arguments. `count` is 0 for a name
     * that is not called. */
    ibcl_status (*resolve)(const struct scope *scope, const char *name,
                           const struct quantity arguments[], int count, struct quantity *value);
    enum unit_system units;
};

/* A comma-separated list. *count is its true length, but only `capacity` values are stored. */
ibcl_status expr_parse_list(const struct scope *scope, const char *text, struct quantity values[],
                            int capacity, int *count);

ibcl_status expr_parse(const struct scope *scope, const char *text, expr *value);

/* A formula of our own, in which a, b, c... stand for the arguments. */
expr expr_formula(const char *formula, const expr arguments[], int count);
#define FORMULA(formula, ...)                            \
    expr_formula((formula), (const expr[]){__VA_ARGS__}, \
                 (int)(sizeof((const expr[]){__VA_ARGS__}) / sizeof(expr)))

/* What a name already means in every expression, or NULL if users may define it. */
const char *expr_reserved(const char *name);

#endif
