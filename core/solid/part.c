#include "solid/part.h"

#include "expr/parse.h"
#include "solid/bending.h"
#include "solid/directions.h"
#include "solid/split.h"

#include <string.h>

enum { NO_REGION = -1 };

static ibcl_status check_family(const struct body *body, const struct case_region *region,
                                int dimension)
{
    static const char *const kinds[] = {"points", "a curve", "a surface", "a solid"};
    static const char *const families[] = {[IBCL_SOLID] = "a solid",
                                           [IBCL_CURVE] = "a curve",
                                           [IBCL_MEMBRANE] = "a surface or a 2D sheet"};
    const ibcl_material *law = region->material->law;
    const bool fills = dimension == body->mesh->space;
    const bool fits[] = {[IBCL_SOLID] = fills,
                         [IBCL_CURVE] = dimension == 1,
                         [IBCL_MEMBRANE] = dimension == 2 || dimension == body->mesh->space - 1};
    if (fits[law->family])
        return IBCL_OK;
    const bool whole = dimension == body->mesh->cells.dimension;
    return fail_at(region->origin,
                   "%s \"%s\" is %s, and the law %s is for %s\n"
                   "  Choose another law; `ibcl plugins` lists them.",
                   whole ? "body" : "group", whole ? body->input->name : region->group,
                   kinds[fills ? 3 : dimension], law->plugin.name, families[law->family]);
}

static ibcl_status claim_group(const struct body *body, int index, int *const owner[ELEMENT_COUNT])
{
    const struct case_region *regions = body->input->regions;
    const struct case_region *region = &regions[index];
    const struct mesh_group *group = NULL;
    TRY(status_locate(mesh_find_region(body->mesh, region->group, &group), region->origin));
    TRY(check_family(body, region, group->cells.dimension));
    for (int element = 0; element < ELEMENT_COUNT; element++) {
        for (int k = 0; k < group->cells.of[element].count; k++) {
            int *claim = &owner[element][group->index[element][k]];
            if (*claim != NO_REGION && regions[*claim].material != region->material)
                return fail_at(region->origin,
                               "groups \"%s\" and \"%s\" share cells, but not a material\n"
                               "  Give the larger one's as plain `material`, which takes the rest.",
                               regions[*claim].group, region->group);
            *claim = index;
        }
    }
    return IBCL_OK;
}

static int count_owned(const int owner[], int count, int region)
{
    int owned = 0;
    for (int k = 0; k < count; k++)
        owned += owner[k] == region;
    return owned;
}

/* A range that the case could not check, as the value varies. */
static ibcl_status check_range(const struct part *part, const char *key, expr formula,
                               ibcl_range range)
{
    if (formula == NULL || formula->uses == 0 || (formula->uses & USES(FAMILY_STRAIN)) != 0)
        return IBCL_OK;
    /* A ramp may start from 0, where a constant may not. */
    const double slack = (formula->uses & USES(FAMILY_TIME)) != 0 ? 1e-300 : 0;
    struct tape *tape = tape_create(part->block->arena, &formula, 1);
    for (int cell = 0; cell < part->block->cells.count; cell++) {
        const struct mesh_point at = block_point(part->block, cell, cell % part->block->rule.count);
        const struct bindings bindings = point_bindings(&at);
        double value = 0;
        tape_evaluate(tape, &bindings, &value);
        if (!(value >= range.lower - slack && value <= range.upper))
            return fail_at(section_origin(part->material->section, key),
                           "%s is %g at (%g, %g, %g), which is out of its range\n"
                           "  Keep it from %g to %g throughout the body.",
                           key, value, at.reference[0], at.reference[1], at.reference[2],
                           range.lower, range.upper);
    }
    return IBCL_OK;
}

static ibcl_status check_parameters(const struct part *part)
{
    const struct case_material *material = part->material;
    const ibcl_parameter *parameter = material->law->plugin.parameters;
    for (int k = 0; parameter != NULL && parameter[k].name != NULL; k++)
        TRY(check_range(part, parameter[k].name, material->parameters[k], parameter[k].range));
    TRY(check_range(part, "poisson", material->poisson, (ibcl_range)POISSON_RANGE));
    return check_range(part, "bulk_modulus", material->bulk_modulus, (ibcl_range)IBCL_NOT_NEGATIVE);
}

static ibcl_status add_part(struct body *body, ibcl_element element, const int owner[], int region,
                            const struct case_material *material)
{
    const struct cells *all = &body->mesh->cells.of[element];
    const size_t width = (size_t)elements[element].node_count;
    struct cells cells = {.count = count_owned(owner, all->count, region)};
    if (cells.count == 0)
        return IBCL_OK;
    cells.points = ARENA_TAKE(&body->arena, int, (size_t)cells.count *width);
    int *index = ARENA_TAKE(&body->arena, int, cells.count);
    for (size_t k = 0, taken = 0; k < (size_t)all->count; k++) {
        if (owner[k] != region)
            continue;
        memcpy(cells.points + taken * width, all->points + k * width, width * sizeof(int));
        index[taken++] = (int)k;
    }
    struct part *part = &body->parts[body->part_count++];
    material = element != IBCL_POINT1 ? material : NULL;
    *part = (struct part){.index = index, .material = material};
    TRY(block_create(&body->arena, body->device, body->mesh, element, cells,
                     body->input->quadrature, &part->block));
    TRY(directions_create(body, part));
    if (material != NULL)
        TRY(check_parameters(part));
    else if (body->nodes.field == NULL)
        return IBCL_OK;
    const struct deformation state = body_deformation(body, part->block);
    struct matrix stress = part_response(part, &state).stress;
    if (body->nodes.field != NULL)
        stress = matrix_add(stress, FORMULA("-a", expr_variable(body->pool, FAMILY_FIELD, 0)),
                            matrix_cofactor(state.f));
    return body_add_stress(body, part->block, stress);
}

ibcl_status parts_create(struct body *body, struct log *log)
{
    const struct case_body *input = body->input;
    const struct cells *cells = body->mesh->cells.of;
    int *owner[ELEMENT_COUNT];
    for (int element = 0; element < ELEMENT_COUNT; element++) {
        owner[element] = ARENA_TAKE(&body->arena, int, cells[element].count);
        for (int k = 0; k < cells[element].count; k++)
            owner[element][k] = NO_REGION;
    }
    const struct case_material *rest = NULL;
    for (int region = 0; region < input->region_count; region++) {
        if (input->regions[region].group != NULL) {
            TRY(claim_group(body, region, owner));
            continue;
        }
        TRY(check_family(body, &input->regions[region], body->mesh->cells.dimension));
        rest = input->regions[region].material;
    }
    int unclaimed = 0;
    body->parts = ARENA_TAKE(&body->arena, struct part, ELEMENT_COUNT * (input->region_count + 1));
    for (ibcl_element element = 0; (int)element < ELEMENT_COUNT; element++) {
        unclaimed += count_owned(owner[element], cells[element].count, NO_REGION);
        for (int region = NO_REGION; region < input->region_count; region++)
            TRY(add_part(body, element, owner[element], region,
                         region == NO_REGION ? rest : input->regions[region].material));
    }
    if (unclaimed > 0 && rest == NULL && input->region_count > 0)
        log_warn(log, section_origin(input->section, NULL),
                 "%d cells of body \"%s\" have no material\n  Plain `material` gives them one.",
                 unclaimed, input->name);
    TRY(bending_add(body));
    return split_create(body);
}

struct response part_response(const struct part *part, const struct deformation *state)
{
    const expr zero = expr_number(state->weight->pool, 0);
    if (part->material == NULL)
        return (struct response){matrix_diagonal(zero), zero};
    return stress_response(part->material, state, &part->directions);
}
