#include "case/fiber_keys.h"

const char *const wall_side_keys[WALL_SIDE_COUNT] = {"endo", "right_endo", "epi", "base"};

/* The keys of a rule, with their defaults. */
static const char *const rule_keys[][2] = {{"helix_endo", "60"}, {"helix_epi", "-60"},
                                           {"endo", "endo"},     {"right_endo", NULL},
                                           {"epi", "epi"},       {"base", "base"}};

static bool has_formula(const struct case_body *body, enum direction direction)
{
    return (direction == DIRECTION_FIBER ? body->fiber : body->sheet)[0] != NULL;
}

bool case_has_bearings(const struct case_body *body, enum direction direction)
{
    const struct case_geometry *geometry = &body->geometry;
    const bool mapped = geometry->plugin != NULL && geometry->plugin->fibers == IBCL_MAPPED_FIBERS;
    return geometry->arrays[direction].name != NULL || body->rule.kind != RULE_NONE ||
           (mapped && !has_formula(body, direction));
}

bool case_has_direction(const struct case_body *body, enum direction direction)
{
    return has_formula(body, direction) || case_has_bearings(body, direction);
}

const char *case_direction_key(const struct case_body *body, enum direction direction)
{
    static const char *const keys[DIRECTION_COUNT][2] = {{"fiber", "fiber_array"},
                                                         {"sheet", "sheet_array"}};
    const bool from_array = body->geometry.arrays[direction].name != NULL;
    if (from_array || has_formula(body, direction))
        return keys[direction][from_array];
    return body->rule.kind != RULE_NONE ? "fiber_rule" : "shape";
}

ibcl_status fiber_keys_imply(struct reading *reading, struct section *section,
                             const struct case_body *body)
{
    const ibcl_shape *shape = body->geometry.plugin;
    if (shape != NULL && shape->fibers == IBCL_VENTRICLE_FIBERS &&
        section_find(section, "fiber") == NULL && section_find(section, "sheet") == NULL)
        section_imply(reading->arena, section, "fiber_rule", "ventricle");
    const struct entry *rule = section_find(section, "fiber_rule");
    const bool ruled = rule != NULL && !text_same(rule->text, "none");
    for (int k = 0; k < COUNT(rule_keys); k++) {
        const struct entry *entry = section_find(section, rule_keys[k][0]);
        if (rule == NULL && entry != NULL)
            return fail_at(entry->origin,
                           "%s is for fibres by rule, and body \"%s\" has none\n"
                           "  Add fiber_rule = ventricle, or remove this key.",
                           entry->key, body->name);
        if (ruled && rule_keys[k][1] != NULL)
            section_imply(reading->arena, section, rule_keys[k][0], rule_keys[k][1]);
    }
    return IBCL_OK;
}

ibcl_status fiber_keys_check(const struct case_body *body)
{
    static const char *const keys[DIRECTION_COUNT][2] = {{"fiber_file", "fiber_array"},
                                                         {"sheet_file", "sheet_array"}};
    for (int d = 0; d < DIRECTION_COUNT; d++) {
        const struct case_array *array = &body->geometry.arrays[d];
        if (array->file.path != NULL && array->name == NULL)
            return fail_at(section_origin(body->section, keys[d][0]),
                           "%s needs %s beside it\n"
                           "  Name the array with that key. `ibcl mesh FILE` lists them.",
                           keys[d][0], keys[d][1]);
    }
    if (case_has_direction(body, DIRECTION_SHEET) && !case_has_direction(body, DIRECTION_FIBER))
        return fail_at(section_origin(body->section, case_direction_key(body, DIRECTION_SHEET)),
                       "a sheet is made normal to the fibres, and there are none\n"
                       "  Give their direction with the key fiber, or fiber_array.");
    return IBCL_OK;
}
