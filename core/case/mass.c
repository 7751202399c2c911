#include "case/mass.h"

#include "case/values.h"

enum { SPLIT, INERTIA };

static const char default_inertia[] = "penalty";

static ibcl_status choose(struct reading *reading, const struct entry *entry, ibcl_kind kind,
                          struct addition *addition)
{
    *addition = (struct addition){.chosen_by = entry};
    if (entry == NULL || (kind == IBCL_SPLIT && text_same(entry->text, "none")))
        return IBCL_OK;
    const ibcl_plugin *plugin = NULL;
    TRY(status_locate(registry_find(reading->registry, kind, entry->text, &plugin), entry->origin));
    *addition = addition_create(reading, entry, plugin);
    return IBCL_OK;
}

ibcl_status mass_choose_plugins(struct reading *reading, struct section *section,
                                struct case_body *body, struct addition additions[2])
{
    static const char *const dependents[] = {"damping", "gravity", "velocity", "inertia"};
    const bool has_mass = section_find(section, "extra_density") != NULL;
    for (int k = 0; k < COUNT(dependents) && !has_mass; k++) {
        if (section_find(section, dependents[k]) != NULL)
            return fail_at(section_origin(section, dependents[k]),
                           "%s is for a body with a mass of its own, and \"%s\" has none\n"
                           "  Give it extra_density, or remove this key.",
                           dependents[k], body->name);
    }
    if (has_mass)
        section_imply(reading->arena, section, "inertia", default_inertia);
    TRY(choose(reading, section_find(section, "split"), IBCL_SPLIT, &additions[SPLIT]));
    return choose(reading, section_find(section, "inertia"), IBCL_INERTIA, &additions[INERTIA]);
}

static ibcl_status check_in_vacuum(const struct case_body *body)
{
    const struct case_geometry *geometry = &body->geometry;
    if (body->mass.density == NULL || expr_is(body->mass.density, 0))
        return fail_at(
            section_origin(body->section, "extra_density"),
            "the case has no [grid], so body \"%s\" is in vacuum, and there it needs a mass\n"
            "  Give it a positive extra_density; or add [grid] and [fluid].",
            body->name);
    if (geometry->shape == SHAPE_PLUGIN)
        return fail_at(section_origin(body->section, "shape"),
                       "this shape takes its spacing from the grid, and the case has none\n"
                       "  Add [grid] and [fluid], or use a mesh file.");
    if (!case_is_from_file(geometry) && geometry->division_count == 0)
        return fail_at(section_origin(body->section, "mfac"),
                       "body \"%s\" needs divisions, as there is no grid for mfac to follow\n"
                       "  Add divisions = ... (the number of cells along each of its directions)",
                       body->name);
    if (geometry->refine == REFINE_AUTO)
        return fail_at(section_origin(body->section, "refine"),
                       "refine cannot be auto, as there is no grid to follow\n  Give a count.");
    if (body->split != NULL)
        return fail_at(section_origin(body->section, "split"),
                       "there is no pressure to split, as the case has no [grid]\n  Remove split.");
    return IBCL_OK;
}

ibcl_status mass_complete(struct reading *reading, const struct addition additions[2],
                          struct case_body *body)
{
    struct case_mass *mass = &body->mass;
    body->split_parameters = addition_numbers(reading, &additions[SPLIT]);
    mass->parameters = addition_numbers(reading, &additions[INERTIA]);
    if (reading->file->vacuum)
        return check_in_vacuum(body);
    if (mass->plugin == NULL || !expr_is(mass->density, 0) ||
        (mass->damping != NULL && !expr_is(mass->damping, 0)))
        return IBCL_OK;
    mass->plugin = NULL;
    if (mass->velocity[0] != NULL)
        log_warn(reading->log, section_origin(body->section, "velocity"),
                 "velocity has no effect, as extra_density is 0 and the body moves with the fluid\n"
                 "  Set the velocity in [fluid].");
    return IBCL_OK;
}
