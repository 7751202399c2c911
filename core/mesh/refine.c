#include "mesh/refine.h"

#include "base/table.h"
#include "mesh/bearings.h"
#include "mesh/halving.h"

#include <stdlib.h>
#include <string.h>

/* A place, as all the cells that share it see it: the corners that it lies between, in rising
 * order, and the share of each. Zeros follow. */
struct descent {
    int corners[8];
    unsigned char shares[8];
};

struct refinement {
    struct draft *draft;
    struct cell_set parents;
    struct table descents;
    int *points; /* at each of those */
    int old_point_count;
    int room; /* in the bearings at points */
};

static struct descent descent_of(const struct spot *spot, const int points[], int corner_count)
{
    struct descent descent = {0};
    for (int a = 0, count = 0; a < corner_count; a++) {
        if (spot->share[a] == 0)
            continue;
        int at = 0;
        while (at < count && descent.corners[at] < points[a])
            at++;
        /* A collapsed cell has one point at several corners. */
        if (at == count || descent.corners[at] != points[a]) {
            for (int k = count++; k > at; k--) {
                descent.corners[k] = descent.corners[k - 1];
                descent.shares[k] = descent.shares[k - 1];
            }
            descent.corners[at] = points[a];
            descent.shares[at] = 0;
        }
        descent.shares[at] = (unsigned char)(descent.shares[at] + spot->share[a]);
    }
    return descent;
}

static void add_bearings(struct refinement *self, struct member parent, const struct spot *spot,
                         int point)
{
    const bool full = point == self->room;
    self->room *= full ? 2 : 1;
    for (int d = 0; d < DIRECTION_COUNT; d++) {
        struct bearings *bearings = &self->draft->bearings[d];
        if (bearings->at_points == NULL)
            continue;
        if (full)
            bearings->at_points =
                memory_resize(bearings->at_points, (size_t)self->room, sizeof(double[3]));
        bearings_at(bearings, &self->parents, parent.element, parent.cell, spot->weight,
                    bearings->at_points[point]);
    }
}

/* Relative to a corner that counts, so that a flat side keeps exactly its coordinate. */
static int add_point(struct refinement *self, struct member parent, const struct spot *spot,
                     int corner)
{
    const int *points = cell_points(&self->parents, parent.element, parent.cell);
    const struct mesh_point *all = self->draft->points;
    struct mesh_point added = all[corner];
    for (int a = 0; a < elements[parent.element].node_count; a++)
        for (int i = 0; i < 3; i++)
            added.reference[i] +=
                spot->weight[a] * (all[points[a]].reference[i] - all[corner].reference[i]);
    const int point = draft_add_point(self->draft, &added);
    add_bearings(self, parent, spot, point);
    return point;
}

/* A parent's own middle nodes are recorded too, for the linear cells that groups may have. */
static int point_at(struct refinement *self, struct member parent, const struct spot *spot)
{
    const int *points = cell_points(&self->parents, parent.element, parent.cell);
    const struct descent descent = descent_of(spot, points, elements[parent.element].corner_count);
    if (descent.shares[0] == WHOLE_SHARE)
        return descent.corners[0];
    int known = self->descents.count;
    const int index = table_add(&self->descents, &descent);
    if (index == known)
        *APPEND(int, self->points, known) = spot->node >= 0
                                                ? points[spot->node]
                                                : add_point(self, parent, spot, descent.corners[0]);
    return spot->node >= 0 ? points[spot->node] : self->points[index];
}

static void halve_cell(struct refinement *self, const struct halving *halving, struct member parent)
{
    int points[MAX_SPOTS];
    double position[MAX_SPOTS][3];
    for (int s = 0; s < halving->spot_count; s++) {
        points[s] = point_at(self, parent, &halving->spots[s]);
        memcpy(position[s], self->draft->points[points[s]].reference, sizeof *position);
    }
    const int set = halving_choose(halving, position);
    for (int child = 0; child < halving_child_count(parent.element); child++) {
        int own[IBCL_MAX_CELL_NODES];
        for (int a = 0; a < elements[parent.element].node_count; a++)
            own[a] = points[halving->children[set][child][a]];
        draft_add_cell(self->draft, parent.element, own);
    }
}

static void inherit_bearings(struct bearings *bearings, ibcl_element element, int parent_count)
{
    double(*old)[3] = bearings->in_cells[element];
    const int each = halving_child_count(element);
    if (old == NULL)
        return;
    bearings->in_cells[element] = memory_allocate((size_t)parent_count * (size_t)each, sizeof *old);
    for (int c = 0; c < parent_count * each; c++)
        memcpy(bearings->in_cells[element][c], old[c / each], sizeof *old);
    free(old);
}

/* The children of cell c are those from c times their number on. */
static void inherit_members(struct draft *draft, int index)
{
    struct draft_group *group = &draft->groups[index];
    struct member *old = group->members;
    const int count = group->member_count;
    group->members = NULL;
    group->member_count = 0;
    for (int m = 0; m < count; m++) {
        const int each = halving_child_count(old[m].element);
        for (int child = 0; child < each; child++)
            draft_add_member(draft, index, old[m].element, old[m].cell * each + child);
    }
    free(old);
}

/* A new point joins a node set that has all the corners that it lies between. */
static void extend_node_set(const struct refinement *self, int index)
{
    struct draft *draft = self->draft;
    const struct draft_group *set = &draft->groups[index];
    if (set->kind != GROUP_OF_NODES || set->member_count < 2 ||
        set->members[0].element != IBCL_POINT1)
        return;
    bool *in_set = ALLOCATE(bool, draft->point_count);
    for (int m = 0; m < set->member_count; m++)
        in_set[*cell_points(&draft->cells, set->members[m].element, set->members[m].cell)] = true;
    const struct descent *descents = (const void *)self->descents.keys;
    for (int k = 0; k < self->descents.count; k++) {
        bool inside = self->points[k] >= self->old_point_count;
        for (int a = 0; inside && a < 8 && descents[k].shares[a] > 0; a++)
            inside = in_set[descents[k].corners[a]];
        if (inside)
            draft_add_member(draft, index, IBCL_POINT1,
                             draft_add_cell(draft, IBCL_POINT1, &self->points[k]));
    }
    free(in_set);
}

static ibcl_status fail_too_fine(const char *things, double count, int limit)
{
    return fail(IBCL_BAD_INPUT,
                "refine would give the mesh %.3g %s, and the limit is %d\n"
                "  Refine it less, or use coupling = elemental.",
                count, things, limit);
}

ibcl_status refine_check(const struct draft *draft, int times)
{
    double cells = 0;
    double members = 0;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++)
        cells += draft->cells.of[e].count * pow(halving_child_count(e), times);
    for (int g = 0; g < draft->group_count; g++)
        for (int m = 0; m < draft->groups[g].member_count; m++)
            members += ldexp(1, times * elements[draft->groups[g].members[m].element].dimension);
    if (cells > MESH_MAX_CELLS)
        return fail_too_fine("cells", cells, MESH_MAX_CELLS);
    return members > MESH_MAX_MEMBERS ? fail_too_fine("cells in groups", members, MESH_MAX_MEMBERS)
                                      : IBCL_OK;
}

/* The body goes first, as its quadratic cells decide where new points lie. */
static bool halve_cells(struct refinement *self)
{
    struct draft *draft = self->draft;
    for (int e = ELEMENT_COUNT - 1; e >= 0; e--) {
        const ibcl_element element = (ibcl_element)e;
        const int count = self->parents.of[e].count;
        if (count == 0)
            continue;
        struct halving *halving = halving_create(element);
        for (int c = 0; c < count && draft->point_count <= MESH_MAX_NODES; c++)
            halve_cell(self, halving, (struct member){element, c});
        free(halving);
        for (int d = 0; d < DIRECTION_COUNT; d++)
            inherit_bearings(&draft->bearings[d], element, count);
    }
    return draft->point_count <= MESH_MAX_NODES;
}

ibcl_status refine_once(struct draft *draft)
{
    struct refinement self = {.draft = draft,
                              .parents = draft->cells,
                              .descents = {.key_size = sizeof(struct descent)},
                              .old_point_count = draft->point_count,
                              .room = draft->point_count};
    draft->cells = (struct cell_set){.dimension = self.parents.dimension};
    const bool fits = halve_cells(&self);
    for (int g = 0; fits && g < draft->group_count; g++) {
        inherit_members(draft, g);
        extend_node_set(&self, g);
    }
    for (int e = 0; e < ELEMENT_COUNT; e++)
        free(self.parents.of[e].points);
    table_destroy(&self.descents);
    free(self.points);
    if (fits)
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT,
                "refine would give the mesh more than the limit of %d nodes\n"
                "  Refine it less, or use coupling = elemental.",
                MESH_MAX_NODES);
}
