#include "expr/expr.h"

#include "expr/operations.h"
#include "expr/waveform.h"

#include <math.h>
#include <stdlib.h>

/* What makes a node the same as another. It has no padding, as it is compared by bytes. */
struct identity {
    double value;
    int operation;
    int part[3]; /* the operands' ids, or a variable's family and index */
};

struct expr_pool *expr_pool_create(void)
{
    struct expr_pool *pool = ALLOCATE(struct expr_pool, 1);
    pool->known.key_size = sizeof(struct identity);
    return pool;
}

void expr_pool_destroy(struct expr_pool *pool)
{
    if (pool == NULL)
        return;
    for (int k = 0; k < pool->waveform_count; k++)
        free(pool->waveforms[k].rows);
    free(pool->waveforms);
    for (int id = 0; id < pool->count; id++)
        free(pool->nodes[id]);
    free(pool->nodes);
    for (int k = 0; k < pool->routine_count; k++)
        free(pool->routines[k]);
    free((void *)pool->routines);
    table_destroy(&pool->known);
    free(pool);
}

static expr intern(struct expr_node node)
{
    struct expr_pool *pool = node.pool;
    struct identity identity = {node.value, (int)node.operation, {(int)node.family, node.index, 0}};
    for (int k = 0; k < COUNT(node.operand) && node.operand[k] != NULL; k++) {
        identity.part[k] = node.operand[k]->id;
        node.uses |= node.operand[k]->uses;
        node.named |= node.operand[k]->named;
        node.excess = node.excess != 0 ? node.excess : node.operand[k]->excess;
    }
    node.id = table_add(&pool->known, &identity);
    if (node.id == pool->count) {
        struct expr_node *copy = ALLOCATE(struct expr_node, 1);
        *copy = node;
        *APPEND(struct expr_node *, pool->nodes, pool->count) = copy;
    }
    return pool->nodes[node.id];
}

expr expr_number(struct expr_pool *pool, double value)
{
    /* Adding zero turns -0 into 0. */
    return intern((struct expr_node){.pool = pool,
                                     .operation = EXPR_NUMBER,
                                     .value = value + 0.0,
                                     .excess = isfinite(value) ? 0 : value});
}

expr expr_variable(struct expr_pool *pool, enum family family, int index)
{
    const bool named = family <= FAMILY_STRAIN;
    return intern(
        (struct expr_node){.pool = pool,
                           .operation = EXPR_VARIABLE,
                           .family = family,
                           .index = index,
                           .uses = USES(family),
                           .named = (uint64_t)named << (named ? 3 * family + (unsigned)index : 0)});
}

bool expr_is(expr a, double value)
{
    return a->operation == EXPR_NUMBER && a->value == value;
}

/* pow() costs a dozen times what exp() does, so whole powers become products. */
static expr simplify_power(expr base, double exponent)
{
    const expr one = expr_number(base->pool, 1);
    if (exponent == 0.5)
        return EXPR_APPLY(EXPR_SQRT, base);
    if (exponent != floor(exponent) || fabs(exponent) > 64)
        return NULL;
    expr product = one;
    for (int bits = (int)fabs(exponent); bits > 0; bits /= 2) {
        if (bits % 2 == 1)
            product = expr_multiply(product, base);
        base = expr_multiply(base, base);
    }
    return exponent < 0 ? expr_divide(one, product) : product;
}

/* The other operand, if one of the two is this number; else NULL. */
static expr beside(double neutral, expr a, expr b)
{
    if (expr_is(a, neutral))
        return b;
    return expr_is(b, neutral) ? a : NULL;
}

static expr simplify_difference(expr a, expr b)
{
    if (a == b)
        return expr_number(a->pool, 0);
    if (expr_is(a, 0))
        return EXPR_APPLY(EXPR_NEGATE, b);
    return expr_is(b, 0) ? a : NULL;
}

/* A simpler node with the same value, or NULL. */
static expr simplify(enum expr_operation operation, expr a, expr b, expr c)
{
    switch (operation) {
    case EXPR_ADD:
        return beside(0, a, b);
    case EXPR_SUBTRACT:
        return simplify_difference(a, b);
    case EXPR_MULTIPLY:
        return beside(0, a, b) != NULL ? expr_number(a->pool, 0) : beside(1, a, b);
    case EXPR_DIVIDE:
        return expr_is(a, 0) || expr_is(b, 1) ? a : NULL;
    case EXPR_NEGATE:
        return a->operation == EXPR_NEGATE ? a->operand[0] : NULL;
    case EXPR_POWER:
        return b->operation == EXPR_NUMBER ? simplify_power(a, b->value) : NULL;
    case EXPR_IF:
        return expr_is(a, 0) ? c : a->operation == EXPR_NUMBER || b == c ? b : NULL;
    default:
        return NULL;
    }
}

/* Of two operands that commute, a number comes first, and else the older. */
static int rank(expr operand)
{
    return operand->operation == EXPR_NUMBER ? -1 : operand->id;
}

expr expr_apply(enum expr_operation operation, const expr operand[])
{
    struct expr_node node = {.pool = operand[0]->pool, .operation = operation};
    expr all[3] = {operand[0], operand[0], operand[0]};
    for (int k = 0; k < operations[operation].arity && operand[k] != NULL; k++)
        all[k] = node.operand[k] = operand[k];
    if (all[0]->operation == EXPR_NUMBER && all[1]->operation == EXPR_NUMBER &&
        all[2]->operation == EXPR_NUMBER)
        return expr_number(
            node.pool, operation_evaluate_node(
                           &node, (const double[]){all[0]->value, all[1]->value, all[2]->value}));
    const expr simpler = simplify(operation, all[0], all[1], all[2]);
    if (simpler != NULL)
        return simpler;
    if ((operation == EXPR_ADD || operation == EXPR_MULTIPLY) && rank(all[0]) > rank(all[1])) {
        node.operand[0] = all[1];
        node.operand[1] = all[0];
    }
    return intern(node);
}

expr expr_add(expr a, expr b)
{
    return EXPR_APPLY(EXPR_ADD, a, b);
}

expr expr_subtract(expr a, expr b)
{
    return EXPR_APPLY(EXPR_SUBTRACT, a, b);
}

expr expr_multiply(expr a, expr b)
{
    return EXPR_APPLY(EXPR_MULTIPLY, a, b);
}

expr expr_divide(expr a, expr b)
{
    return EXPR_APPLY(EXPR_DIVIDE, a, b);
}

expr expr_scale(double factor, expr a)
{
    return expr_multiply(expr_number(a->pool, factor), a);
}

expr *expr_order(const expr roots[], int root_count, int *count)
{
    const struct expr_pool *pool = roots[0]->pool;
    bool *needed = ALLOCATE(bool, pool->count);
    for (int k = 0; k < root_count; k++)
        needed[roots[k]->id] = true;
    *count = 0;
    for (int id = pool->count - 1; id >= 0; id--) {
        const expr node = pool->nodes[id];
        *count += needed[id];
        for (int k = 0; needed[id] && k < operations[node->operation].arity; k++)
            needed[node->operand[k]->id] = true;
    }
    expr *order = ALLOCATE(expr, *count);
    for (int id = 0, next = 0; id < pool->count; id++) {
        if (needed[id])
            order[next++] = pool->nodes[id];
    }
    free(needed);
    return order;
}

expr expr_substitute(expr a, enum family family, const expr replacement[])
{
    int count = 0;
    expr *order = expr_order(&a, 1, &count);
    expr *image = ALLOCATE(expr, a->id + 1);
    for (int n = 0; n < count; n++) {
        const expr node = order[n];
        if ((node->uses & USES(family)) == 0) {
            image[node->id] = node;
        } else if (node->operation == EXPR_VARIABLE) {
            image[node->id] = replacement[node->index] != NULL ? replacement[node->index] : node;
        } else {
            expr operand[3] = {node, node, node};
            for (int k = 0; k < operations[node->operation].arity; k++)
                operand[k] = image[node->operand[k]->id];
            image[node->id] = expr_apply(node->operation, operand);
        }
    }
    const expr result = image[a->id];
    free(image);
    free(order);
    return result;
}

bool expr_mentions(expr a, expr variable)
{
    if (variable->named != 0)
        return (a->named & variable->named) != 0;
    int count = 0;
    expr *order = expr_order(&a, 1, &count);
    bool found = false;
    for (int n = 0; n < count; n++)
        found = found || order[n] == variable;
    free(order);
    return found;
}
