/* A text is tried as a unit and as a list of formulas. These can then be differentiated, evaluated
 * and written as OpenCL C. */
#include "fuzz.h"

#include "expr/calculus.h"
#include "expr/code.h"
#include "expr/parse.h"

#include <math.h>
#include <string.h>

static void use(struct arena *arena, expr formula)
{
    const expr both[] = {formula,
                         expr_derivative(formula, expr_variable(formula->pool, FAMILY_TIME, 0))};
    expr_evaluate(both[1], &(struct bindings){{[FAMILY_TIME] = &(double){0.5}}});
    code_uniforms(code_create(arena, both, COUNT(both), (int[FAMILY_COUNT]){0}), 0.5,
                  (const double[]){0.1, 0});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct arena arena = {0};
    const char *text = text_trimmed(&arena, (const char *)data, size);
    const struct scope scope = {expr_pool_create(), .units = size % 2 ? UNITS_SI : UNITS_CGS};

    struct unit unit = {0};
    if (fuzz_accepted(unit_parse(text, strlen(text), scope.units, &unit)))
        fuzz_require(isnormal(unit.times / unit.over), "a unit has a size");

    struct quantity values[3];
    int count = 0;
    if (fuzz_accepted(expr_parse_list(&scope, text, values, COUNT(values), &count))) {
        for (int k = 0; k < count && k < COUNT(values); k++)
            use(&arena, values[k].value);
    }
    expr_pool_destroy(scope.pool);
    arena_destroy(&arena);
    return 0;
}
