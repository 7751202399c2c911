#include "mesh/draft.h"

#include "base/numbers.h"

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
    if (name != NULL && name[0] != '\0')
        group->name = text_lower(text_trimmed(&draft->names, name, strlen(name)));
    group->number = number;
    return draft->group_count - 1;
}

void draft_add_member(struct draft *draft, int group, ibcl_element element, int cell)
{
    struct draft_group *owner = &draft->groups[group];
    *APPEND(struct member, owner->members, owner->member_count) = (struct member){element, cell};
}

void draft_destroy(struct draft *draft)
{
    for (int g = 0; g < draft->group_count; g++)
        free(draft->groups[g].members);
    for (int e = 0; e < ELEMENT_COUNT; e++)
        free(draft->cells.of[e].points);
    free(draft->groups);
    free(draft->points);
    arena_destroy(&draft->names);
}
