#include "mesh/draft.h"

#include "base/numbers.h"
#include "case/encoding.h"
#include "mesh/bearings.h"

#include <stdlib.h>
#include <string.h>

int draft_add_point(struct draft *draft, const struct mesh_point *point)
{
    struct mesh_point *added = APPEND(struct mesh_point, draft->points, draft->point_count);
    *added = *point;
    added->node = draft->point_count - 1;
    return added->node;
}

int draft_add_cell(struct draft *draft, ibcl_element element, const int points[])
{
    struct cells *cells = &draft->cells.of[element];
    const size_t size = (size_t)elements[element].node_count * sizeof(int);
    cells->points = memory_grow(cells->points, (size_t)cells->count, size);
    memcpy(cell_points(&draft->cells, element, cells->count), points, size);
    draft->cells.dimension = int_max(draft->cells.dimension, elements[element].dimension);
    return cells->count++;
}

int draft_add_group(struct draft *draft, const char *name, int64_t number)
{
    struct draft_group *group = APPEND(struct draft_group, draft->groups, draft->group_count);
    struct arena scratch = {0};
    if (name != NULL)
        name = encoding_as_name(&scratch, text_trimmed(&scratch, name, strlen(name)));
    if (name != NULL && name[0] != '\0')
        group->name = text_lower(text_format(&draft->names, "%s", name));
    arena_destroy(&scratch);
    group->number = number;
    return draft->group_count - 1;
}

void draft_add_member(struct draft *draft, int group, ibcl_element element, int cell)
{
    struct draft_group *owner = &draft->groups[group];
    *APPEND(struct member, owner->members, owner->member_count) = (struct member){element, cell};
}

static void use_cords(struct draft *draft, const struct draft_group *group)
{
    for (int m = 0; m < group->member_count; m++) {
        const struct member cord = group->members[m];
        const int *points = cell_points(&draft->cells, cord.element, cord.cell);
        for (int a = 0; draft_is_cord(group, m) && a < elements[cord.element].node_count; a++)
            draft->points[points[a]].node = points[a];
    }
}

struct bounds draft_drop_unused(struct draft *draft)
{
    for (int p = 0; p < draft->point_count; p++)
        draft->points[p].node = NODE_UNUSED;
    for (int e = 0; e < ELEMENT_COUNT; e++) {
        const struct cells *cells = &draft->cells.of[e];
        if (elements[e].dimension == draft->cells.dimension)
            for (int k = 0; k < cells->count * elements[e].node_count; k++)
                draft->points[cells->points[k]].node = cells->points[k];
    }
    for (int g = 0; g < draft->group_count; g++)
        use_cords(draft, &draft->groups[g]);
    struct bounds bounds = NO_BOUNDS;
    for (int p = 0; p < draft->point_count; p++)
        if (draft->points[p].node != NODE_UNUSED)
            bounds_include(&bounds, draft->points[p].reference);
    return bounds;
}

ibcl_mesh draft_view(const struct draft *draft)
{
    ibcl_mesh view = {.space = 3,
                      .point_count = draft->point_count,
                      .node_count = draft->point_count,
                      .points = draft->points,
                      .cells.dimension = draft->cells.dimension};
    for (int e = 0; e < ELEMENT_COUNT; e++)
        if (elements[e].dimension == draft->cells.dimension)
            view.cells.of[e] = draft->cells.of[e];
    return view;
}

void draft_destroy(struct draft *draft)
{
    for (int g = 0; g < draft->group_count; g++) {
        free(draft->groups[g].members);
        free(draft->groups[g].free_sides);
    }
    for (int a = 0; a < draft->array_count; a++) {
        free(draft->arrays[a].places);
        free(draft->arrays[a].values);
    }
    for (int d = 0; d < DIRECTION_COUNT; d++)
        bearings_destroy(&draft->bearings[d]);
    free(draft->arrays);
    free(draft->labels);
    free(draft->global_ids);
    for (int e = 0; e < ELEMENT_COUNT; e++)
        free(draft->cells.of[e].points);
    free(draft->groups);
    free(draft->points);
    arena_destroy(&draft->names);
}
