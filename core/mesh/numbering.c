#include "mesh/numbering.h"

#include "base/numbers.h"
#include "mesh/cell.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* Along each axis, so that three coordinates fit in a key. */
enum { CURVE_STEPS = 1 << 21 };

struct numbering {
    const struct draft *draft;
    ibcl_mesh *mesh;
    struct arena scratch;
    double corner[3], scale;  /* take the body into the curve's cube */
    int *point;               /* the new number of each of the draft's, or NODE_UNUSED */
    int *cell[ELEMENT_COUNT]; /* likewise, for the cells of the body */
    int left_out;
};

struct ranked {
    uint64_t key;
    int index;
};

static int compare_ranked(const void *left, const void *right)
{
    const struct ranked *a = left;
    const struct ranked *b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return a->index - b->index;
}

/* Moves bit k to bit 3k. */
static uint64_t spread_bits(uint64_t bits)
{
    bits = (bits | bits << 32U) & 0x001f00000000ffffU;
    bits = (bits | bits << 16U) & 0x001f0000ff0000ffU;
    bits = (bits | bits << 8U) & 0x100f00f00f00f00fU;
    bits = (bits | bits << 4U) & 0x10c30c30c30c30c3U;
    return (bits | bits << 2U) & 0x1249249249249249U;
}

static uint64_t morton_key(const struct numbering *self, const double position[3])
{
    uint64_t key = 0;
    for (unsigned i = 0; i < 3; i++) {
        const double step = (position[i] - self->corner[i]) * self->scale;
        key |= spread_bits((uint64_t)fmin(step, CURVE_STEPS - 1)) << i;
    }
    return key;
}

static void fit_curve(struct numbering *self)
{
    struct bounds bounds = NO_BOUNDS;
    for (int p = 0; p < self->draft->point_count; p++)
        if (self->draft->points[p].node != NODE_UNUSED)
            bounds_include(&bounds, self->draft->points[p].initial);
    memcpy(self->corner, bounds.lower, sizeof self->corner);
    self->scale = CURVE_STEPS / fmax(bounds_longest_side(&bounds), 1e-200);
}

static void number_points(struct numbering *self)
{
    const struct draft *draft = self->draft;
    ibcl_mesh *mesh = self->mesh;
    struct ranked *order = ARENA_TAKE(&self->scratch, struct ranked, draft->point_count);
    self->point = ARENA_TAKE(&self->scratch, int, draft->point_count);
    for (int p = 0; p < draft->point_count; p++) {
        const struct mesh_point *point = &draft->points[p];
        self->point[p] = NODE_UNUSED;
        if (point->node == NODE_UNUSED)
            continue;
        const bool first = point->node == p;
        order[mesh->point_count++] =
            (struct ranked){first ? morton_key(self, point->initial) : UINT64_MAX, p};
        mesh->node_count += first;
    }
    qsort(order, (size_t)mesh->point_count, sizeof *order, compare_ranked);
    mesh->points = ARENA_TAKE(&mesh->arena, struct mesh_point, mesh->point_count);
    for (int p = 0; p < mesh->point_count; p++) {
        self->point[order[p].index] = p;
        mesh->points[p] = draft->points[order[p].index];
        mesh->points[p].node = self->point[mesh->points[p].node];
    }
}

/* Returns whether all of the cell's points are in the mesh. */
static bool copy_cell(const struct numbering *self, ibcl_element element, int cell, int copy[])
{
    const int *points = cell_points(&self->draft->cells, element, cell);
    for (int a = 0; a < elements[element].node_count; a++) {
        copy[a] = self->point[points[a]];
        if (copy[a] == NODE_UNUSED)
            return false;
    }
    return true;
}

/* The cell's first point along the curve; NODE_UNUSED if it has one that is not in the mesh. */
static int lowest_point(const struct numbering *self, ibcl_element element, int cell)
{
    const int *points = cell_points(&self->draft->cells, element, cell);
    int lowest = INT_MAX;
    for (int a = 0; a < elements[element].node_count; a++)
        lowest = int_min(lowest, self->point[points[a]]);
    return lowest;
}

/* Which of the draft's cells of one element are the body's. */
static bool *choose_cells(struct numbering *self, ibcl_element element)
{
    const struct draft *draft = self->draft;
    bool *chosen = ARENA_TAKE(&self->scratch, bool, draft->cells.of[element].count);
    for (int c = 0; c < draft->cells.of[element].count; c++)
        chosen[c] = elements[element].dimension == draft->cells.dimension;
    for (int g = 0; g < draft->group_count && elements[element].dimension == 1; g++) {
        const struct draft_group *group = &draft->groups[g];
        for (int m = 0; m < group->member_count; m++) {
            if (group->members[m].element == element && draft_is_cord(group, m))
                chosen[group->members[m].cell] = true;
        }
    }
    return chosen;
}

/* A counting sort by the lowest point. */
static void number_cells(struct numbering *self, ibcl_element element)
{
    ibcl_mesh *mesh = self->mesh;
    const int given = self->draft->cells.of[element].count;
    const bool *chosen = choose_cells(self, element);
    int *next = ARENA_TAKE(&self->scratch, int, mesh->point_count + 1);
    for (int c = 0; c < given; c++) {
        if (chosen[c])
            next[lowest_point(self, element, c) + 1]++;
    }
    for (int p = 0; p < mesh->point_count; p++)
        next[p + 1] += next[p];
    const int count = next[mesh->point_count];
    if (count == 0)
        return;
    int *numbers = self->cell[element] = ARENA_TAKE(&self->scratch, int, given);
    mesh->cells.of[element] =
        (struct cells){count, ARENA_TAKE(&mesh->arena, int, count *elements[element].node_count)};
    for (int c = 0; c < given; c++) {
        numbers[c] = chosen[c] ? next[lowest_point(self, element, c)]++ : NODE_UNUSED;
        if (chosen[c])
            copy_cell(self, element, c, cell_points(&mesh->cells, element, numbers[c]));
    }
}

/* The group's cells of one element, in the order of the curve. */
static int rank_members(const struct numbering *self, const struct draft_group *source,
                        ibcl_element element, struct ranked order[])
{
    int count = 0;
    for (int m = 0; m < source->member_count; m++) {
        const int cell = source->members[m].cell;
        if (source->members[m].element == element)
            order[count++] = (struct ranked){(uint64_t)lowest_point(self, element, cell), cell};
    }
    qsort(order, (size_t)count, sizeof *order, compare_ranked);
    return count;
}

static void copy_members(struct numbering *self, ibcl_element element, const struct ranked order[],
                         int count, bool region, struct mesh_group *group)
{
    struct arena *arena = &self->mesh->arena;
    struct cells *cells = &group->cells.of[element];
    cells->points = ARENA_TAKE(arena, int, count *elements[element].node_count);
    if (region)
        group->index[element] = ARENA_TAKE(arena, int, count);
    for (int m = 0; m < count; m++) {
        const int cell = order[m].index;
        if (m > 0 && cell == order[m - 1].index)
            continue;
        if (region)
            group->index[element][cells->count] = self->cell[element][cell];
        if (copy_cell(self, element, cell, cell_points(&group->cells, element, cells->count)))
            cells->count++;
        else
            self->left_out += element != IBCL_POINT1;
    }
}

static void copy_group(struct numbering *self, const struct draft_group *source)
{
    ibcl_mesh *mesh = self->mesh;
    struct ranked *order = ALLOCATE(struct ranked, source->member_count);
    const char *name = source->name != NULL ? text_format(&mesh->arena, "%s", source->name) : NULL;
    struct mesh_group *group = NULL;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const int count = rank_members(self, source, e, order);
        if (count == 0)
            continue;
        if (group == NULL || group->cells.dimension != elements[e].dimension) {
            group = APPEND(struct mesh_group, mesh->groups, mesh->group_count);
            group->name = name;
            group->number = source->number;
            group->kind = source->kind;
            group->cells.dimension = elements[e].dimension;
        }
        const bool region = elements[e].dimension == mesh->cells.dimension ||
                            (elements[e].dimension == 1 && source->has_cords);
        copy_members(self, e, order, count, region, group);
    }
    free(order);
}

static void *copy_vectors(const struct numbering *self, double (*vectors)[3], const int place[],
                          int count)
{
    if (vectors == NULL)
        return NULL;
    double(*copy)[3] =
        arena_adopt(&self->mesh->arena, memory_allocate((size_t)count, sizeof *copy));
    for (int k = 0; k < count; k++)
        if (place[k] != NODE_UNUSED)
            memcpy(copy[place[k]], vectors[k], sizeof *copy);
    return copy;
}

static void copy_bearings(const struct numbering *self, enum direction direction)
{
    const struct draft *draft = self->draft;
    const struct bearings *from = &draft->bearings[direction];
    struct bearings *to = &self->mesh->bearings[direction];
    to->at_points = copy_vectors(self, from->at_points, self->point, draft->point_count);
    for (int e = 0; e < ELEMENT_COUNT; e++)
        if (self->cell[e] != NULL)
            to->in_cells[e] =
                copy_vectors(self, from->in_cells[e], self->cell[e], draft->cells.of[e].count);
}

int numbering_apply(const struct draft *draft, ibcl_mesh *mesh)
{
    struct numbering self = {.draft = draft, .mesh = mesh};
    fit_curve(&self);
    number_points(&self);
    mesh->cells.dimension = draft->cells.dimension;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++)
        if (draft->cells.of[e].count > 0)
            number_cells(&self, e);
    for (int g = 0; g < draft->group_count; g++)
        copy_group(&self, &draft->groups[g]);
    for (enum direction d = 0; d < DIRECTION_COUNT; d++)
        copy_bearings(&self, d);
    if (mesh->groups != NULL)
        arena_adopt(&mesh->arena, mesh->groups);
    arena_destroy(&self.scratch);
    return self.left_out;
}
