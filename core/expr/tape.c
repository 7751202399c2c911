#include "expr/tape.h"

#include "expr/operations.h"

#include <string.h>

struct tape {
    expr *roots, *order;
    int root_count, count;
    double *value; /* by id */
};

struct tape *tape_create(struct arena *arena, const expr roots[], int count)
{
    struct tape *tape = ARENA_TAKE(arena, struct tape, 1);
    tape->roots = memcpy(ARENA_TAKE(arena, expr, count), roots, (size_t)count * sizeof(expr));
    tape->root_count = count;
    tape->order = arena_adopt(arena, expr_order(roots, count, &tape->count));
    tape->value = ARENA_TAKE(arena, double, tape->order[tape->count - 1]->id + 1);
    return tape;
}

static double evaluate_node(const struct tape *tape, expr node, const struct bindings *bindings)
{
    if (node->operation == EXPR_NUMBER)
        return node->value;
    if (node->operation == EXPR_VARIABLE) {
        const double *values = bindings->family[node->family];
        return values != NULL ? values[node->index] : 0;
    }
    double operand[3] = {0};
    for (int k = 0; k < operations[node->operation].arity; k++)
        operand[k] = tape->value[node->operand[k]->id];
    return operation_evaluate_node(node, operand);
}

void tape_evaluate(struct tape *tape, const struct bindings *bindings, double results[])
{
    for (int n = 0; n < tape->count; n++)
        tape->value[tape->order[n]->id] = evaluate_node(tape, tape->order[n], bindings);
    for (int k = 0; k < tape->root_count; k++)
        results[k] = tape->value[tape->roots[k]->id];
}

double expr_evaluate(expr a, const struct bindings *bindings)
{
    struct arena scratch = {0};
    double result = 0;
    tape_evaluate(tape_create(&scratch, &a, 1), bindings, &result);
    arena_destroy(&scratch);
    return result;
}
