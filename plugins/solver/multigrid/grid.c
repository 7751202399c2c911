#include "grid.h"

#include <stdlib.h>

/* Pairs up to this many times the shortest are merged with it: a little over the root of 2. */
static const double tolerated_ratio = 1.45;

/* A level with fewer takes less time to smooth than its ghosts do to exchange. */
enum { FEWEST_CELLS_TO_CUT = 2000 };

/* One of the two axes that lie in the faces of `normal`. The first runs fastest. */
static const struct grid_axis *tangent(const struct grid *self, int normal, int which)
{
    return &self->axis[which + (which >= normal)];
}

static int count_points(const struct grid *self, int normal)
{
    return tangent(self, normal, 0)->count * tangent(self, normal, 1)->count;
}

size_t grid_cells(const struct grid *self)
{
    return (size_t)count_points(self, 0) * (size_t)self->axis[0].count;
}

static bool allocate(struct grid *self)
{
    self->cuts = calloc((size_t)self->slab_count + 1, sizeof *self->cuts);
    if (self->cuts == NULL)
        return false;
    for (int a = 0; a < 3; a++) {
        struct grid_axis *axis = &self->axis[a];
        const size_t count = (size_t)axis->count;
        const size_t points = (size_t)count_points(self, a);
        axis->length = calloc(2 * count + 1 + 2 * points, sizeof *axis->length);
        axis->parent = calloc(count + 1, sizeof *axis->parent);
        if (axis->length == NULL || axis->parent == NULL)
            return false;
        axis->gap = axis->length + count;
        axis->leak[0] = axis->gap + count + 1;
        axis->leak[1] = axis->leak[0] + points;
    }
    return true;
}

void grid_destroy(struct grid *self)
{
    free(self->cuts);
    for (int a = 0; a < 3; a++) {
        free(self->axis[a].length);
        free(self->axis[a].parent);
    }
}

bool grid_create(struct grid *self, const ibcl_problem *problem)
{
    *self = (struct grid){
        .last = problem->dimension - 1, .slab = problem->slab, .slab_count = problem->slab_count};
    for (int a = 0; a < 3; a++)
        self->axis[a].count = problem_axis(problem, a).count;
    if (!allocate(self))
        return false;
    for (int slab = 1; slab <= self->slab_count; slab++)
        self->cuts[slab] = problem->cuts[slab];
    for (int a = 0; a < 3; a++) {
        const ibcl_axis given = problem_axis(problem, a);
        struct grid_axis *axis = &self->axis[a];
        axis->periodic = given.end[0] == IBCL_END_PERIODIC;
        for (int i = 0; i < given.count; i++)
            axis->length[i] = axis_length(&given, i);
        for (int i = 0; i <= given.count; i++)
            axis->gap[i] = axis_gap(&given, i);
        for (int side = 0; side < 2; side++)
            for (int point = 0; point < count_points(self, a); point++)
                if (given.end[side] != IBCL_END_MIXED || given.odd[side][point])
                    axis->leak[side][point] = axis_leak(&given, side);
    }
    return true;
}

double grid_shortest_pair(const struct grid *self)
{
    double shortest = HUGE_VAL;
    for (const struct grid_axis *axis = self->axis; axis < self->axis + 3; axis++)
        for (int i = 1; i < axis->count; i++)
            shortest = fmin(shortest, axis->length[i - 1] + axis->length[i]);
    return shortest;
}

/* Returns how many there are. */
static int choose_parents(struct grid_axis *axis, double limit)
{
    int parents = 0;
    for (int i = 0; i < axis->count; parents++) {
        axis->parent[i++] = parents;
        if (i < axis->count && axis->length[i - 1] + axis->length[i] <= limit)
            axis->parent[i++] = parents;
    }
    return parents;
}

/* The cell that shares a parent with cell i, or i if none does. */
static int sibling(const struct grid_axis *axis, int i)
{
    if (i > 0 && axis->parent[i - 1] == axis->parent[i])
        return i - 1;
    return i + 1 < axis->count && axis->parent[i + 1] == axis->parent[i] ? i + 1 : i;
}

static double portion(const struct grid_axis *axis, int i)
{
    const int other = sibling(axis, i);
    return other == i ? 1 : axis->length[i] / (axis->length[i] + axis->length[other]);
}

/* From a cell to its parent, which lies at the centroid of its children. */
static double distance_to_parent(const struct grid_axis *axis, int i)
{
    return (1 - portion(axis, i)) * axis->gap[sibling(axis, i) > i ? i + 1 : i];
}

static void merge_cells(const struct grid_axis *fine, struct grid_axis *coarse)
{
    const int last = fine->count - 1;
    coarse->periodic = fine->periodic;
    for (int i = 0; i <= last; i++) {
        coarse->length[fine->parent[i]] += fine->length[i];
        if (sibling(fine, i) >= i)
            coarse->gap[fine->parent[i]] = fine->gap[i] + distance_to_parent(fine, i) +
                                           distance_to_parent(fine, i > 0 ? i - 1 : last);
    }
    coarse->gap[coarse->count] = coarse->gap[0]; /* these two serve only a periodic axis */
}

/* The children's leaks side by side, in series with the way on to their parent. That holds for a
 * patch that is smaller than the parent too. */
static void merge_leaks(const struct grid *fine, const struct grid *coarse, int normal, int side)
{
    const struct grid_axis *axis = &fine->axis[normal];
    const struct grid_axis *along = tangent(fine, normal, 0);
    const struct grid_axis *across = tangent(fine, normal, 1);
    double *leak = coarse->axis[normal].leak[side];
    for (int j = 0; j < across->count; j++)
        for (int i = 0; i < along->count; i++)
            leak[along->parent[i] + tangent(coarse, normal, 0)->count * across->parent[j]] +=
                portion(along, i) * portion(across, j) * axis->leak[side][i + along->count * j];
    const double further = distance_to_parent(axis, side * (axis->count - 1));
    for (int point = 0; point < count_points(coarse, normal); point++)
        leak[point] /= 1 + further * leak[point];
}

static void merge_cuts(const struct grid *fine, struct grid *coarse)
{
    bool worthwhile = grid_cells(coarse) >= FEWEST_CELLS_TO_CUT;
    for (int slab = 1; slab <= fine->slab_count; slab++) {
        coarse->cuts[slab] = fine->axis[fine->last].parent[fine->cuts[slab] - 1] + 1;
        worthwhile = worthwhile && coarse->cuts[slab] > coarse->cuts[slab - 1];
    }
    if (!worthwhile)
        coarse->slab_count = 0;
}

bool grid_coarsen(struct grid *self, struct grid *coarse)
{
    *coarse =
        (struct grid){.limit = fmax(2 * self->limit, tolerated_ratio * grid_shortest_pair(self)),
                      .last = self->last,
                      .slab = self->slab,
                      .slab_count = self->slab_count};
    for (int a = 0; a < 3; a++)
        coarse->axis[a].count = choose_parents(&self->axis[a], coarse->limit);
    if (!allocate(coarse))
        return false;
    for (int a = 0; a < 3; a++) {
        merge_cells(&self->axis[a], &coarse->axis[a]);
        for (int side = 0; side < 2; side++)
            merge_leaks(self, coarse, a, side);
    }
    merge_cuts(self, coarse);
    return true;
}

level grid_layout(const struct grid *self, int lanes)
{
    level layout = {.origin = lanes, .pitch = round_up(self->axis[0].count + 1, lanes)};
    for (int a = 0; a < 3; a++) {
        layout.count[a] = layout.own[a] = self->axis[a].count;
        if (layout.span < layout.count[a])
            layout.span = round_up(layout.count[a], lanes);
    }
    if (self->slab_count > 0) {
        layout.cut = self->last;
        layout.first[self->last] = self->cuts[self->slab];
        layout.own[self->last] = self->cuts[self->slab + 1] - self->cuts[self->slab];
        layout.origin += (int)level_layer_size(&layout);
    }
    return layout;
}

size_t level_layer_size(const level *layout)
{
    return (size_t)layout->pitch * (size_t)(layout->cut == 2 ? layout->count[1] : 1);
}

size_t level_size(const level *layout, int lanes)
{
    return 2 * (size_t)(layout->origin - lanes) + 2 * (size_t)lanes +
           (size_t)layout->pitch * (size_t)layout->own[1] * (size_t)layout->own[2];
}

static void fill_reals(const struct grid_axis *axis, int span, double table[][span])
{
    const bool ring = axis->periodic && axis->count > 1;
    double extent = 0;
    for (int i = 0; i < axis->count; i++)
        extent += axis->length[i];
    for (int i = 0; i < axis->count; i++) {
        table[BELOW][i] = ring || i > 0 ? 1 / (axis->length[i] * axis->gap[i]) : 0;
        table[ABOVE][i] =
            ring || i + 1 < axis->count ? 1 / (axis->length[i] * axis->gap[i + 1]) : 0;
        table[SHARE][i] = axis->length[i] / extent;
        table[PORTION][i] = portion(axis, i);
    }
}

static void fill_ints(const struct grid_axis *axis, int span, int table[][span])
{
    for (int i = 0; i < span; i++) {
        table[PARENT][i] = i < axis->count ? axis->parent[i] : axis->parent[axis->count - 1] + 1;
        table[FIRST_CHILD][i] = table[SECOND_CHILD][i] = axis->count;
    }
    for (int i = 0; i < axis->count; i++)
        table[sibling(axis, i) < i ? SECOND_CHILD : FIRST_CHILD][axis->parent[i]] = i;
}

void grid_fill_tables(const struct grid *self, const level *layout, double reals[], int ints[])
{
    const int span = layout->span;
    for (int a = 0; a < 3; a++) {
        fill_reals(&self->axis[a], span, (double(*)[span])(reals + real_column(layout, a, 0)));
        fill_ints(&self->axis[a], span, (int(*)[span])(ints + int_column(layout, a, 0)));
    }
}

void grid_fill_leaks(const struct grid *self, const level *layout, double leaks[])
{
    for (int face = 0; face < 6; face++) {
        const int normal = face / 2;
        const struct grid_axis *axis = &self->axis[normal];
        const int columns = tangent(self, normal, 0)->count;
        for (int point = 0; point < count_points(self, normal); point++) {
            int place[3] = {0};
            place[normal] = face % 2 * (axis->count - 1);
            place[normal == 0 ? 1 : 0] = point % columns;
            place[normal == 2 ? 1 : 2] = point / columns;
            const int layer = place[self->last] - layout->first[self->last];
            if (layer >= 0 && layer < layout->own[self->last])
                leaks[row_start(layout, place[1], place[2]) + place[0]] +=
                    axis->leak[face % 2][point] / axis->length[place[normal]];
        }
    }
}
