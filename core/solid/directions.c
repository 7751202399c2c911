#include "solid/directions.h"

#include "base/numbers.h"
#include "expr/parse.h"

/* The least sine of the angle between a sheet and its fibre. */
static const double least_sine = 1e-6;

static ibcl_status missing(const struct body *body, const struct part *part, const char *key,
                           const char *example)
{
    return fail_at(section_origin(body->input->section, NULL),
                   "material \"%s\" needs a %s direction, and body \"%s\" has none\n"
                   "  Add a vector, which may vary with x0 y0 z0, such as: %s = %s%s",
                   part->material->name, key, body->input->name, key, example,
                   body->mesh->space == 3 ? ", 0" : "");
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
    const bool solid = material != NULL && material->law->family == IBCL_SOLID;
    if (input->fiber[0] == NULL) {
        const struct vector none = vector_variable(body->pool, FAMILY_FIBER, 0);
        part->directions = (struct directions){none, none};
        return solid && stress_needs_fiber(material) ? missing(body, part, "fiber", "1, 0")
                                                     : IBCL_OK;
    }
    if (input->sheet[0] == NULL && space == 3 && solid && stress_needs_sheet(material))
        return missing(body, part, "sheet", "0, 1");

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
