/* An axis as a chain of conductances, the form in which both solvers see it:
 *
 *     -length[i] (L x)[i] = link[i] (x[i] - x[i-1]) + link[i+1] (x[i] - x[i+1]) + leak x[i]
 *
 * Only the unknowns at the ends leak. */
#ifndef SOLVER_AXIS_H
#define SOLVER_AXIS_H

#include <ibcl/solver.h>

static inline int divide_up(int count, int size)
{
    return (count + size - 1) / size;
}

static inline int round_up(int count, int size)
{
    return divide_up(count, size) * size;
}

static inline double axis_length(const ibcl_axis *axis, int i)
{
    return axis->length != NULL ? axis->length[i] : axis->spacing;
}

static inline double axis_gap(const ibcl_axis *axis, int i)
{
    return axis->gap != NULL ? axis->gap[i] : axis->spacing;
}

static inline double axis_extent(const ibcl_axis *axis)
{
    long double sum = 0;
    for (int i = 0; i < axis->count; i++)
        sum += axis_length(axis, i);
    return (double)sum;
}

/* Between unknowns i - 1 and i, for i from 0 to count. */
static inline double axis_link(const ibcl_axis *axis, int i)
{
    const bool at_end = i == 0 || i == axis->count;
    return at_end && axis->end[0] != IBCL_END_PERIODIC ? 0 : 1 / axis_gap(axis, i);
}

/* At a mixed end, that of the odd points. */
static inline double axis_leak(const ibcl_axis *axis, int side)
{
    static const double drop[] = {[IBCL_END_ODD] = 2, [IBCL_END_ZERO] = 1, [IBCL_END_MIXED] = 2};
    return drop[axis->end[side]] / axis_gap(axis, side * axis->count);
}

static inline ibcl_axis axis_unmixed(const ibcl_axis *axis, ibcl_end instead)
{
    ibcl_axis result = *axis;
    for (int side = 0; side < 2; side++)
        if (result.end[side] == IBCL_END_MIXED)
            result.end[side] = instead;
    return result;
}

/* A 2D grid has a third axis of one cell, through whose ends nothing flows. */
static inline ibcl_axis problem_axis(const ibcl_problem *problem, int a)
{
    const ibcl_axis flat = {.count = 1, .spacing = 1, .end = {IBCL_END_EVEN, IBCL_END_EVEN}};
    return a < problem->dimension ? problem->axis[a] : flat;
}

/* The unknowns along an axis that this slab has. */
struct span {
    int first, count;
};

static inline struct span problem_own(const ibcl_problem *problem, int a)
{
    if (problem->slab_count == 0 || a != problem->dimension - 1)
        return (struct span){0, problem_axis(problem, a).count};
    const int *cuts = problem->cuts + problem->slab;
    return (struct span){cuts[0], cuts[1] - cuts[0]};
}

static inline bool problem_is_empty(const ibcl_problem *problem)
{
    for (int a = 0; a < problem->dimension; a++)
        if (problem->axis[a].count == 0)
            return true;
    return false;
}

/* Whether constants solve L x = 0. */
static inline bool problem_is_enclosed(const ibcl_problem *problem)
{
    for (int a = 0; a < problem->dimension; a++)
        if (axis_leak(&problem->axis[a], 0) > 0 || axis_leak(&problem->axis[a], 1) > 0)
            return false;
    return true;
}

#endif
