#include "expr/routine.h"

#include <string.h>

static expr routine_variable(struct expr_pool *pool, const char *source)
{
    int index = 0;
    while (index < pool->routine_count && strcmp(pool->routines[index], source) != 0)
        index++;
    if (index == pool->routine_count) {
        const size_t size = strlen(source) + 1;
        *APPEND(char *, pool->routines, pool->routine_count) =
            memcpy(ALLOCATE(char, size), source, size);
    }
    return expr_variable(pool, FAMILY_ROUTINE, index);
}

/* As the routine is a variable, no call is ever taken for a constant. */
void routine_call(const char *source, const expr arguments[], int argument_count, expr results[],
                  int result_count)
{
    struct expr_pool *pool = arguments[0]->pool;
    expr list = routine_variable(pool, source);
    for (int k = 0; k < argument_count; k++)
        list = EXPR_APPLY(EXPR_ARGUMENT, list, arguments[k]);
    const expr call = EXPR_APPLY(EXPR_CALL, list);
    for (int k = 0; k < result_count; k++)
        results[k] = EXPR_APPLY(EXPR_RESULT, call, expr_number(pool, k));
}

const char *routine_source(expr routine)
{
    return routine->pool->routines[routine->index];
}
