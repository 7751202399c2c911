#include "plan.h"

/* Whole groups of systems; an odd number of them, lest a system fall in one set of the cache. */
static int count_systems(const ibcl_tuning *tuning, int dimension, const int count[3])
{
    const int block = tuning->group * plan_strip(tuning) * tuning->lanes;
    const int used = round_up(count[0], tuning->lanes) * (dimension == 3 ? count[1] : 1);
    const int blocks = divide_up(used, block);
    return block * (blocks < 8 ? blocks : blocks | 1);
}

size_t plan_modes_size(const ibcl_tuning *tuning, int dimension, const int count[3])
{
    return (size_t)count_systems(tuning, dimension, count) * (size_t)count[dimension - 1];
}

/* In multiply-adds for each cell. */
static int transform_cost(const ibcl_tuning *tuning, const ibcl_axis *axis)
{
    enum { FACTORED_COST = 32 };
    size_t unused = 0;
    return !tuning->gpu && factored_suits(axis) ? FACTORED_COST : dense_plan(axis, &unused).split;
}

ibcl_problem plan_turn(const ibcl_tuning *tuning, const ibcl_problem *problem)
{
    ibcl_problem turned = *problem;
    if (problem->dimension == 2 && problem->slab_count == 0 &&
        4 * transform_cost(tuning, &problem->axis[1]) <
            3 * transform_cost(tuning, &problem->axis[0])) {
        turned.axis[0] = problem->axis[1];
        turned.axis[1] = problem->axis[0];
    }
    return turned;
}

plan plan_problem(const ibcl_tuning *tuning, const ibcl_problem *problem, size_t *table_size)
{
    const int dimension = problem->dimension;
    const ibcl_axis *axis = problem->axis;
    plan self = {
        .dimension = dimension,
        .count = {axis[0].count, problem_own(problem, 1).count, problem_own(problem, 2).count},
        .field = {problem->origin, axis[0].stride, axis[1].stride,
                  dimension == 3 ? axis[2].stride : 0},
    };
    const int count = count_systems(tuning, dimension, self.count);
    if (dimension == 2)
        self.modes = (layout){0, 1, count, 0};
    else if (tuning->gpu)
        self.modes = (layout){0, 1, axis[0].count, count};
    else /* each bundle of columns in one piece */
        self.modes = (layout){0, axis[1].count, tuning->lanes, count};
    *table_size = 0;
    for (int a = 0; a < dimension - 1; a++) {
        self.along[a] = !tuning->gpu && factored_suits(&axis[a])
                            ? factored_plan(&axis[a], table_size)
                            : dense_plan(&axis[a], table_size);
        self.along[a].eigenvalues = reserve(table_size, (size_t)axis[a].count);
    }

    const bool periodic = axis[dimension - 1].end[0] == IBCL_END_PERIODIC;
    self.last = (systems){count, self.count[dimension - 1],
                          .periodic = periodic && problem->slab_count == 0};
    self.last.rows = reserve(table_size, (size_t)self.last.length * ROW_SIZE);
    self.last.eigenvalues = reserve(table_size, (size_t)count);
    return self;
}

static void fill_rows(const ibcl_axis *axis, struct span own, double rows[][ROW_SIZE])
{
    const double extent = axis_extent(axis);
    for (int k = 0, i = own.first; k < own.count; k++, i++) {
        rows[k][WIDTH] = axis_length(axis, i);
        rows[k][SHARE] = axis_length(axis, i) / extent;
        rows[k][LINK] = axis_link(axis, i + 1);
        rows[k][LEAK] =
            (i == 0 ? axis_leak(axis, 0) : 0) + (i == axis->count - 1 ? axis_leak(axis, 1) : 0);
    }
}

/* A system's eigenvalue is the sum of those of its modes, of which there is one in 2D. */
static void sum_eigenvalues(const plan *self, int lanes, double table[])
{
    const double *first = &table[self->along[0].eigenvalues];
    const double *second = &table[self->along[1].eigenvalues];
    for (int i = 0; i < self->count[0]; i++) {
        double *sum =
            &table[self->last.eigenvalues + (i - i % lanes) * self->modes.column + i % lanes];
        sum[0] = first[i];
        for (int j = 0; j < self->along[1].count; j++, sum += self->modes.row)
            *sum = first[i] + second[j];
    }
}

bool plan_fill(const plan *self, const ibcl_tuning *tuning, const ibcl_problem *problem,
               double table[])
{
    const int last = problem->dimension - 1;
    for (int a = 0; a < last; a++) {
        const transform *along = &self->along[a];
        if (along->points > 0)
            factored_fill(along, &problem->axis[a], table);
        else if (!dense_fill(along, &problem->axis[a], table))
            return false;
    }
    sum_eigenvalues(self, tuning->lanes, table);
    fill_rows(&problem->axis[last], problem_own(problem, last),
              (double(*)[ROW_SIZE])(table + self->last.rows));
    return true;
}
