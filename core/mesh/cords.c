#include "mesh/cords.h"

void cords_mark(const struct case_body *body, struct draft *draft)
{
    for (int k = 0; k < body->region_count && draft->cells.dimension > 1; k++) {
        const struct case_region *region = &body->regions[k];
        if (region->group == NULL || region->material->law->family != IBCL_CURVE)
            continue;
        for (struct draft_group *group = draft->groups; group < draft->groups + draft->group_count;
             group++)
            group->has_cords |= group_answers_to(group->name, group->number, region->group);
    }
}

ibcl_status cords_check(const struct case_body *body, const ibcl_mesh *mesh)
{
    const struct case_material *bent = NULL;
    if (mesh->cells.dimension == 1 ||
        mesh->cells.of[IBCL_LINE2].count + mesh->cells.of[IBCL_LINE3].count == 0)
        return IBCL_OK;
    for (int k = 0; k < body->region_count; k++) {
        const struct case_material *material = body->regions[k].material;
        if (material->law->family == IBCL_CURVE && !expr_is(material->bending_modulus, 0))
            bent = material;
    }
    const char *key = body->coupling == COUPLING_ELEMENTAL ? "coupling"
                      : body->mass.plugin != NULL          ? "extra_density"
                      : body->split != NULL                ? "split"
                      : bent != NULL                       ? "bending_modulus"
                                                           : NULL;
    if (key == NULL)
        return IBCL_OK;
    return fail_at(
        section_origin(bent != NULL && key[0] == 'b' ? bent->section : body->section, key),
        "body \"%s\" has cords, which have nodal coupling, and no mass, split or bending\n"
        "  Remove %s, or the material of the cords.",
        body->name, key);
}
