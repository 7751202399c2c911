#include "solid/directions.h"

#include "base/numbers.h"
#include "expr/operations.h"
#include "expr/parse.h"
#include "mesh/bearings.h"

#include <stdlib.h>
#include <string.h>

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

static ibcl_status fail_direction(const struct case_body *input, enum direction direction,
                                  const double at[3])
{
    return fail_at(section_origin(input->section, case_direction_key(input, direction)),
                   "the %s at (%g, %g, %g)\n  Give it a direction of its own everywhere.",
                   direction == DIRECTION_SHEET ? "sheet is zero or lies along the fibre"
                                                : "fibre is zero or not a number",
                   at[0], at[1], at[2]);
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
            return fail_direction(body->input, has_fiber ? DIRECTION_SHEET : DIRECTION_FIBER,
                                  at.reference);
    }
    return IBCL_OK;
}

/* A constant needs no table. */
static struct vector tabulated(struct vector formula, enum family family, int space)
{
    const bool varies = (formula.at[0]->uses | formula.at[1]->uses | formula.at[2]->uses) != 0;
    return varies ? vector_variable(formula.at[0]->pool, family, space) : formula;
}

static ibcl_status from_formulas(const struct body *body, struct part *part)
{
    const struct case_body *input = body->input;
    const int space = body->mesh->space;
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

/* The directions of a part, of which one at least comes from an array. */
struct sampler {
    const struct body *body;
    const struct part *part;
    struct tape *formulas[DIRECTION_COUNT]; /* NULL for an array, or for no sheet */
    bool needed[DIRECTION_COUNT];           /* where one is not, a file may leave it zero */
};

static void sample(const struct sampler *self, enum direction direction, int cell, int point,
                   double vector[3])
{
    const struct block *block = self->part->block;
    if (self->formulas[direction] != NULL) {
        const struct mesh_point at = block_point(block, cell, point);
        const struct bindings bindings = point_bindings(&at);
        tape_evaluate(self->formulas[direction], &bindings, vector);
    } else {
        bearings_at(&block->mesh->bearings[direction], &block->mesh->cells, block->element,
                    self->part->index[cell], block->shapes[point].value, vector);
    }
    bearing_normalise(vector);
}

/* Returns whether anything was left of the sheet. */
static bool make_normal(double sheet[3], const double fiber[3])
{
    const double along = vector_dot(sheet, fiber);
    for (int i = 0; i < 3; i++)
        sheet[i] -= along * fiber[i];
    return vector_dot(sheet, sheet) > least_sine * least_sine && bearing_normalise(sheet);
}

static ibcl_status sample_both(const struct sampler *self, int cell, int point, double both[6])
{
    double *fiber = both;
    double *sheet = both + 3;
    sample(self, DIRECTION_FIBER, cell, point, fiber);
    sample(self, DIRECTION_SHEET, cell, point, sheet);
    const bool has_fiber = vector_dot(fiber, fiber) > 0;
    if (!has_fiber)
        fiber[0] = 1;
    const bool has_sheet = make_normal(sheet, fiber);
    const enum direction lacking = has_fiber ? DIRECTION_SHEET : DIRECTION_FIBER;
    if (!(has_fiber && has_sheet) && self->needed[lacking])
        return fail_direction(self->body->input, lacking,
                              block_point(self->part->block, cell, point).reference);
    if (!has_sheet) {
        const bool turned_left = self->body->mesh->space == 2 || fabs(fiber[2]) < 0.6;
        const double some[2][3] = {{1, 0, 0}, {-fiber[1], fiber[0], 0}};
        memcpy(sheet, some[turned_left], sizeof *some);
        make_normal(sheet, fiber);
    }
    return IBCL_OK;
}

static ibcl_status from_arrays(const struct body *body, struct part *part)
{
    const struct case_body *input = body->input;
    struct block *block = part->block;
    struct sampler self = {.body = body, .part = part};
    if (input->fiber[0] != NULL)
        self.formulas[DIRECTION_FIBER] = tape_create(block->arena, input->fiber, 3);
    if (input->sheet[0] != NULL)
        self.formulas[DIRECTION_SHEET] = tape_create(block->arena, input->sheet, 3);
    if (part->material != NULL) {
        self.needed[DIRECTION_FIBER] = case_needs_fibers(part->material);
        self.needed[DIRECTION_SHEET] =
            case_has_direction(input, DIRECTION_SHEET) && needs_sheet(part->material);
    }
    double *both = ARENA_TAKE(block->arena, double,
                              6 * (size_t)block->cells.count * (size_t)block->rule.count);
    block->bearings = both;
    for (int cell = 0; cell < block->cells.count; cell++)
        for (int point = 0; point < block->rule.count; point++, both += 6)
            TRY(sample_both(&self, cell, point, both));
    part->directions =
        (struct directions){vector_variable(body->pool, FAMILY_FIBER, body->mesh->space),
                            vector_variable(body->pool, FAMILY_SHEET, body->mesh->space)};
    return IBCL_OK;
}

ibcl_status directions_create(const struct body *body, struct part *part)
{
    const struct case_body *input = body->input;
    const struct case_material *material = part->material;
    if (!case_has_direction(input, DIRECTION_FIBER) || part_is_cords(part)) {
        const struct vector none = vector_variable(body->pool, FAMILY_FIBER, 0);
        part->directions = (struct directions){none, none};
        return IBCL_OK;
    }
    if (!case_has_direction(input, DIRECTION_SHEET) && body->mesh->space == 3 && material != NULL &&
        needs_sheet(material))
        return fail_at(section_origin(input->section, case_direction_key(input, DIRECTION_FIBER)),
                       "the material \"%s\" needs sheets, and the body \"%s\" has none\n"
                       "  Give their direction with sheet_array, or a key such as: sheet = 0, 1, 0",
                       material->name, input->name);
    return case_has_bearings(input, DIRECTION_FIBER) || case_has_bearings(input, DIRECTION_SHEET)
               ? from_arrays(body, part)
               : from_formulas(body, part);
}
