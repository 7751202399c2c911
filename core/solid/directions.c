#include "solid/directions.h"

#include "base/numbers.h"
#include "expr/operations.h"
#include "expr/parse.h"

#include <stdlib.h>

/* The least sine of the angle between a sheet and its fibre. */
static const double least_sine = 1e-6;

/* A strain with nothing special about it, with the sheet turned by some angle about the fibre. */
static void sample_strain(double size, double angle, double value[STRAIN_COUNT])
{
    /* Shear from the fibre into the plane across it turns by the angle, and shear within that plane
     * by twice as much. */
    const double out = 0.013 * size;
    const double within = 0.017 * size;
    value[STRAIN_EFF] = 0.011 * size;
    value[STRAIN_EFS] = out * cos(0.3 + angle);
    value[STRAIN_EFN] = out * sin(0.3 + angle);
    value[STRAIN_ESS] = 0.002 * size + within * cos(0.5 + 2 * angle);
    value[STRAIN_ENN] = 0.002 * size - within * cos(0.5 + 2 * angle);
    value[STRAIN_ESN] = within * sin(0.5 + 2 * angle);
    value[STRAIN_I4F] = 1 + 2 * value[STRAIN_EFF];
    value[STRAIN_I4S] = 1 + 2 * value[STRAIN_ESS];
    value[STRAIN_I8FS] = 2 * value[STRAIN_EFS];
    value[STRAIN_I5F] = value[STRAIN_I4F] * value[STRAIN_I4F] + 4 * out * out;
    value[STRAIN_I1] = value[STRAIN_I2] = 3.01;
    value[STRAIN_J] = value[STRAIN_ISOCHORIC] = 1;
}

/* Whatever varies with place or time takes an arbitrary value, and both branches of an `if` count,
 * so that a term is seen even if it acts only somewhere or later. */
static double typical_value(expr formula, const double strain[STRAIN_COUNT])
{
    int count = 0;
    expr *order = expr_order(&formula, 1, &count);
    double *value = ALLOCATE(double, formula->id + 1);
    for (int n = 0; n < count; n++) {
        const expr node = order[n];
        double in[3] = {0};
        for (int k = 0; k < operations[node->operation].arity; k++)
            in[k] = value[node->operand[k]->id];
        if ((node->uses & USES(FAMILY_STRAIN)) == 0)
            value[node->id] = node->uses == 0 ? node->value : 0.6 + 0.3 * sin(n);
        else if (node->operation == EXPR_VARIABLE)
            value[node->id] = strain[node->index];
        else if (node->operation == EXPR_IF)
            value[node->id] = in[0] + 0.6 * in[1] + 0.3 * in[2];
        else
            value[node->id] = operation_evaluate(node->operation, in[0], in[1], in[2]);
    }
    const double result = value[formula->id];
    free(value);
    free((void *)order);
    return result;
}

/* Whether it matters which way the sheet points about the fibre. */
static bool needs_sheet(const struct case_material *material)
{
    static const enum strain across[] = {STRAIN_I4S, STRAIN_I8FS, STRAIN_ESS, STRAIN_ENN,
                                         STRAIN_EFS, STRAIN_EFN,  STRAIN_ESN};
    const expr formula = material->dependence;
    bool mentioned = false;
    for (int k = 0; k < COUNT(across); k++)
        mentioned = mentioned || expr_mentions(formula, expr_variable(formula->pool, FAMILY_STRAIN,
                                                                      (int)across[k]));
    bool needed = (material->law->directions & IBCL_NEEDS_SHEET) != 0;
    /* At the larger size an exponential may overflow, and at the smaller a term may not yet act. */
    static const double sizes[] = {1, -1, 20, -20};
    for (int k = 0; mentioned && k < COUNT(sizes); k++) {
        double straight[STRAIN_COUNT] = {0};
        double turned[STRAIN_COUNT] = {0};
        sample_strain(sizes[k], 0, straight);
        sample_strain(sizes[k], 1, turned);
        const double before = typical_value(formula, straight);
        needed = needed || fabs(typical_value(formula, turned) - before) > 1e-11 * fabs(before);
    }
    return needed;
}

/* In a plane, the fibre turned left. In space, any will do: the law has been found not to care. */
static struct vector some_sheet(struct vector fiber, int space)
{
    const expr x = fiber.at[0];
    if (space == 2)
        return (struct vector){{FORMULA("-a", fiber.at[1]), x, fiber.at[2]}};
    return (struct vector){
        {FORMULA("abs(a) < 0.6", x), FORMULA("abs(a) >= 0.6", x), FORMULA("0", x)}};
}

static ibcl_status check_points(const struct body *body, const struct block *block,
                                struct vector fiber, struct vector sheet)
{
    const struct vector normal = vector_cross(fiber, vector_unit(sheet));
    const expr sizes[2] = {vector_inner(fiber, fiber), vector_inner(normal, normal)};
    struct tape *tape = tape_create(block->arena, sizes, 2);
    const int cells = (sizes[0]->uses | sizes[1]->uses) != 0 ? block->cells.count : 1;
    for (int k = 0; k < cells * block->rule.count; k++) {
        const struct mesh_point at =
            block_point(block, k / block->rule.count, k % block->rule.count);
        const struct bindings bindings = point_bindings(&at);
        double size[2];
        tape_evaluate(tape, &bindings, size);
        const bool has_fiber = size[0] > 0.5;
        if (!has_fiber || !(size[1] > least_sine * least_sine))
            return fail_at(section_origin(body->input->section, has_fiber ? "sheet" : "fiber"),
                           "the %s at (%g, %g, %g)\n  Give it a direction of its own everywhere.",
                           has_fiber ? "sheet is zero or lies along the fibre"
                                     : "fibre is zero or not a number",
                           at.reference[0], at.reference[1], at.reference[2]);
    }
    return IBCL_OK;
}

/* A constant needs no table. */
static struct vector tabulated(struct vector formula, enum family family, int space)
{
    const bool varies = (formula.at[0]->uses | formula.at[1]->uses | formula.at[2]->uses) != 0;
    return varies ? vector_variable(formula.at[0]->pool, family, space) : formula;
}

ibcl_status directions_create(const struct body *body, struct part *part)
{
    const struct case_body *input = body->input;
    const struct case_material *material = part->material;
    const int space = body->mesh->space;
    if (input->fiber[0] == NULL) {
        const struct vector none = vector_variable(body->pool, FAMILY_FIBER, 0);
        part->directions = (struct directions){none, none};
        return IBCL_OK;
    }
    if (input->sheet[0] == NULL && space == 3 && material != NULL && needs_sheet(material))
        return fail_at(section_origin(input->section, "fiber"),
                       "the material \"%s\" needs sheets, and the body \"%s\" has none\n"
                       "  Give their direction with the key sheet, such as: sheet = 0, 1, 0",
                       material->name, input->name);

    const struct vector fiber = vector_unit(vector_of(input->fiber));
    struct vector sheet =
        input->sheet[0] != NULL ? vector_of(input->sheet) : some_sheet(fiber, space);
    TRY(check_points(body, part->block, fiber, sheet));
    sheet = vector_unit_across(sheet, fiber);
    expr *formulas = ARENA_TAKE(part->block->arena, expr, 6);
    for (int i = 0; i < 3; i++) {
        formulas[i] = fiber.at[i];
        formulas[3 + i] = sheet.at[i];
    }
    part->block->directions = formulas;
    part->directions = (struct directions){tabulated(fiber, FAMILY_FIBER, space),
                                           tabulated(sheet, FAMILY_SHEET, space)};
    return IBCL_OK;
}
