#include "fluid/problem.h"

#include "base/numbers.h"

/* The velocity on a face that is open throughout is an unknown, with half a cell to itself. On one
 * that is partly open, the viscous solve takes it as given. */
static const ibcl_end velocity_ends[] = {
    [RULE_WRAP] = IBCL_END_PERIODIC, [RULE_EVEN] = IBCL_END_EVEN, [RULE_ODD] = IBCL_END_ODD,
    [RULE_FIXED] = IBCL_END_ZERO,    [RULE_OPEN] = IBCL_END_EVEN, [RULE_MIXED] = IBCL_END_ZERO};

/* By the rule of the normal velocity. */
static const ibcl_end pressure_ends[] = {[RULE_WRAP] = IBCL_END_PERIODIC,
                                         [RULE_FIXED] = IBCL_END_EVEN,
                                         [RULE_OPEN] = IBCL_END_ODD,
                                         [RULE_MIXED] = IBCL_END_MIXED};

static const bool *open_points(struct arena *arena, const struct face_points *sides)
{
    bool *open = ARENA_TAKE(arena, bool, sides->count);
    for (int n = 0; n < sides->count; n++)
        open[n] = face_is_open(sides->points[n].owner);
    return open;
}

static void measure_axis(struct arena *arena, const struct grid *grid, int number, bool on_faces,
                         int first, ibcl_axis *axis)
{
    const double *per_length =
        grid_metric(grid, on_faces ? METRIC_PER_GAP : METRIC_PER_WIDTH, number);
    const double *per_gap = grid_metric(grid, on_faces ? METRIC_PER_WIDTH : METRIC_PER_GAP, number);
    double *length = ARENA_TAKE(arena, double, axis->count + 1);
    double *gap = ARENA_TAKE(arena, double, axis->count + 1);
    for (int k = 0; k <= axis->count; k++) {
        const int i = first + k;
        const bool halved =
            on_faces && !grid->periodic[number] && (i == 0 || i == grid->cells[number]);
        length[k] = (halved ? 0.5 : 1) / per_length[i];
        gap[k] = 1 / per_gap[i - on_faces];
    }
    axis->length = length;
    axis->gap = gap;
}

/* The first unknown of the last axis has the index `first` in the grid. */
static void cut_problem(struct arena *arena, const struct grid *grid, int first,
                        ibcl_problem *problem)
{
    const int last = grid->dimension - 1, slabs = team_size(grid->team);
    int *cuts = ARENA_TAKE(arena, int, slabs + 1);
    for (int slab = 1; slab < slabs; slab++)
        cuts[slab] = team_part(grid->team, slab, grid->cells[last]).first - first;
    cuts[slabs] = problem->axis[last].count;
    problem->slab = team_rank(grid->team);
    problem->slab_count = slabs;
    problem->cuts = cuts;
}

ibcl_problem problem_create(struct arena *arena, const struct boundary *boundary, int component)
{
    const struct grid *grid = boundary->grid;
    ibcl_problem problem = {.dimension = grid->dimension, .field_size = grid->size};
    int first[3] = {0};
    for (int a = 0; a < grid->dimension; a++) {
        const int *rule = boundary->faces.rule[component == CENTERED ? a : component][a];
        const bool open[2] = {component == a && rule[0] == RULE_OPEN,
                              component == a && rule[1] == RULE_OPEN};
        first[a] = component == a && !open[0] && !grid->periodic[a];
        ibcl_axis *axis = &problem.axis[a];
        *axis = (ibcl_axis){.count = grid->cells[a] + open[1] - first[a],
                            .stride = grid->layout.stride[a],
                            .spacing = grid->spacing[a]};
        for (int side = 0; side < 2; side++) {
            axis->end[side] = (component == CENTERED ? pressure_ends : velocity_ends)[rule[side]];
            if (axis->end[side] == IBCL_END_MIXED)
                axis->odd[side] = open_points(arena, &boundary->sides[2 * a + side]);
        }
        if (grid->stretched[a] || open[0] || open[1])
            measure_axis(arena, grid, a, component == a, first[a], axis);
    }
    const int last = grid->dimension - 1;
    if (grid->team != NULL)
        cut_problem(arena, grid, first[last], &problem);
    first[last] = int_max(first[last], grid->layout.start);
    problem.origin = grid_index(grid, first);
    return problem;
}

ibcl_status problem_check(const ibcl_problem *problem, const ibcl_solver *solver)
{
    unsigned needs = 0;
    for (const ibcl_axis *axis = problem->axis; axis < problem->axis + problem->dimension; axis++) {
        needs |= axis->length != NULL ? IBCL_SOLVES_STRETCHED : 0;
        needs |= axis->odd[0] != NULL || axis->odd[1] != NULL ? IBCL_SOLVES_MIXED : 0;
    }
    const unsigned lacks = needs & ~solver->abilities;
    if (lacks == 0)
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT, "the solver %s cannot take %s\n  Leave `solver` at its default.",
                solver->plugin.name,
                (lacks & IBCL_SOLVES_MIXED) != 0
                    ? "a face that is partly open"
                    : "a stretched grid, nor implicit viscosity with an open face");
}
