/* Expressions laid out in order, to be evaluated many times on the host. */
#ifndef EXPR_TAPE_H
#define EXPR_TAPE_H

#include "expr/expr.h"

/* The values of each family's variables. A family left NULL is all zeros. */
struct bindings {
    const double *family[FAMILY_COUNT];
};

struct tape;

/* The tape belongs to `arena`. `count` is at least 1. */
struct tape *tape_create(struct arena *arena, const expr roots[], int count);

void tape_evaluate(struct tape *tape, const struct bindings *bindings, double results[]);

/* For a single use. */
double expr_evaluate(expr a, const struct bindings *bindings);

#endif
