#include "case/vacuum.h"

#include <float.h>

/* The keys that tell the dimension, the surest first. Without a `text`, their length does. */
static const struct {
    const struct section_kind *kind;
    const char *key, *text;
    int dimension;
} clues[] = {
    {&body_kind, "shape", "disk", 2},   {&body_kind, "shape", "circle", 2},
    {&body_kind, "shape", "ring", 2},   {&body_kind, "shape", "ball", 3},
    {&body_kind, "shape", "sphere", 3}, {&body_kind, "lower", NULL, 0},
    {&body_kind, "map", NULL, 0},       {&body_kind, "shift", NULL, 0},
    {&body_kind, "position", NULL, 0},  {&body_kind, "velocity", NULL, 0},
    {&body_kind, "gravity", NULL, 0},   {&tether_kind, "target", NULL, 0},
    {&load_kind, "traction", NULL, 0},  {&load_kind, "force", NULL, 0},
    {&monitor_kind, "at", NULL, 0},
};

bool vacuum_is_meant(const struct document *document)
{
    bool has_body = false;
    for (const struct section *section = document->sections; section; section = section->next) {
        const struct section_kind *kind = schema_kind(section->name);
        if (!section->implied && (kind == &grid_kind || kind == &fluid_kind))
            return false;
        has_body = has_body || kind == &body_kind;
    }
    return has_body;
}

bool vacuum_lacks(const struct section_kind *kind)
{
    return kind == &grid_kind || kind == &fluid_kind || kind == &boundary_kind;
}

/* Leaves *dimension alone if the section has no such clue. */
static ibcl_status follow(struct reading *reading, const struct section *section, int clue,
                          int *dimension)
{
    const struct entry *entry = schema_kind(section->name) == clues[clue].kind
                                    ? section_find(section, clues[clue].key)
                                    : NULL;
    if (entry == NULL)
        return IBCL_OK;
    struct list list = {.count = clues[clue].dimension};
    if (clues[clue].text == NULL)
        TRY(status_locate(parameters_parse(reading->parameters, entry->text, &list),
                          entry->origin));
    else if (!text_same(entry->text, clues[clue].text))
        return IBCL_OK;
    *dimension = list.count == 2 ? 2 : 3;
    return IBCL_OK;
}

ibcl_status vacuum_read(struct reading *reading, const struct document *document,
                        const struct section *section)
{
    if (!section->implied)
        return fail_at(section->origin,
                       "[%s] is for a fluid, and the case has no [grid]\n"
                       "  Add [grid] and [fluid]; or remove this section, for bodies in vacuum.",
                       section->name);
    if (schema_kind(section->name) != &grid_kind)
        return IBCL_OK;
    int dimension = 0;
    for (int clue = 0; clue < COUNT(clues); clue++) {
        for (const struct section *other = document->sections; other && dimension == 0;
             other = other->next)
            TRY(follow(reading, other, clue, &dimension));
    }
    reading->file->grid = (struct case_grid){.section = section,
                                             .dimension = dimension > 0 ? dimension : 3,
                                             .lower = {-FLT_MAX, -FLT_MAX, -FLT_MAX},
                                             .upper = {FLT_MAX, FLT_MAX, FLT_MAX}};
    return IBCL_OK;
}
