#include "mesh/sides.h"

#include "mesh/facets.h"

#include <stdlib.h>

enum mark { OUTSIDE, IN_SET, VISITED = 2, COVERED = 4 };

struct outline {
    struct draft *draft;
    ibcl_mesh view;
    struct facets facets; /* those on the boundary */
    int *first;           /* the first of them whose lowest node is at least n */
    unsigned char *marks; /* of each point */
    int *chosen, chosen_count;
};

static void find_outline(struct outline *self)
{
    const struct facets all = facets_list(&self->view);
    self->facets.all = all.all;
    self->first = ALLOCATE(int, self->view.point_count + 1);
    for (int k = 0, run = 0; k < all.count; k += run) {
        run = facets_run(&all, k);
        if (run == 1) {
            self->first[all.all[k].key[0] + 1]++;
            self->facets.all[self->facets.count++] = all.all[k];
        }
    }
    for (int n = 0; n < self->view.point_count; n++)
        self->first[n + 1] += self->first[n];
    self->marks = ALLOCATE(unsigned char, self->view.point_count);
    self->chosen = ALLOCATE(int, self->facets.count);
}

static void admit_free_sides(const struct outline *self, int index)
{
    struct draft *draft = self->draft;
    struct draft_group *group = &draft->groups[index];
    for (int m = 0; m < group->free_side_count; m++) {
        const struct member side = group->free_sides[m];
        if (facets_find(&self->facets, cell_points(&draft->cells, side.element, side.cell),
                        elements[side.element].corner_count) != NULL)
            draft_add_member(draft, index, side.element, side.cell);
    }
    group->free_side_count = 0;
}

static int point_of(const struct outline *self, struct member member)
{
    return *cell_points(&self->draft->cells, member.element, member.cell);
}

static void choose_if_whole(struct outline *self, int facet)
{
    const struct facet *side = &self->facets.all[facet];
    const int count = elements[elements[side->element].facet].node_count;
    int points[MAX_FACET_NODES] = {0};
    facet_points(&self->view, side, points);
    for (int a = 0; a < count; a++)
        if (self->marks[points[a]] == OUTSIDE)
            return;
    for (int a = 0; a < count; a++)
        self->marks[points[a]] |= COVERED;
    self->chosen[self->chosen_count++] = facet;
}

/* Returns whether the chosen sides have all of the set's nodes. */
static bool choose_sides(struct outline *self, const struct draft_group *set)
{
    self->chosen_count = 0;
    for (int m = 0; m < set->member_count; m++)
        self->marks[point_of(self, set->members[m])] = IN_SET;
    for (int m = 0; m < set->member_count; m++) {
        const int point = point_of(self, set->members[m]);
        if ((self->marks[point] & VISITED) != 0)
            continue;
        self->marks[point] |= VISITED;
        for (int facet = self->first[point]; facet < self->first[point + 1]; facet++)
            choose_if_whole(self, facet);
    }
    bool whole = self->chosen_count > 0;
    for (int m = 0; m < set->member_count; m++) {
        const int point = point_of(self, set->members[m]);
        whole =
            whole && set->members[m].element == IBCL_POINT1 &&
            ((self->marks[point] & COVERED) != 0 || self->view.points[point].node == NODE_UNUSED);
    }
    for (int m = 0; m < set->member_count; m++)
        self->marks[point_of(self, set->members[m])] = OUTSIDE;
    return whole;
}

static void replace_by_sides(struct outline *self, int index)
{
    self->draft->groups[index].member_count = 0;
    for (int k = 0; k < self->chosen_count; k++) {
        const struct facet *side = &self->facets.all[self->chosen[k]];
        const ibcl_element element = elements[side->element].facet;
        int points[MAX_FACET_NODES] = {0};
        facet_points(&self->view, side, points);
        draft_add_member(self->draft, index, element, draft_add_cell(self->draft, element, points));
    }
}

void sides_settle(struct draft *draft)
{
    struct outline self = {.draft = draft, .view = draft_view(draft)};
    for (int g = 0; g < draft->group_count; g++) {
        const struct draft_group *group = &draft->groups[g];
        const bool is_set = group->kind == GROUP_OF_NODES && draft->cells.dimension > 1;
        if (!is_set && group->free_side_count == 0)
            continue;
        if (self.first == NULL)
            find_outline(&self);
        admit_free_sides(&self, g);
        if (is_set && choose_sides(&self, group))
            replace_by_sides(&self, g);
    }
    free(self.facets.all);
    free(self.first);
    free(self.marks);
    free(self.chosen);
}
