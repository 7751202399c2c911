#include "plan.h"

int plan_strip(const ibcl_tuning *tuning, int dimension)
{
    if (tuning->gpu)
        return 1;
    /* Four vectors hide the latency of a sweep. In 3D the rows of a system are far apart in
     * memory, and it pays to take more of each. */
    return dimension == 2 ? 4 : tuning->registers / 4;
}

/* Whole groups of systems; an odd number of them, lest a system fall in one set of the cache. */
static int count_systems(const ibcl_tuning *tuning, int dimension, const int count[3])
{
    const int block = tuning->group * plan_strip(tuning, dimension) * tuning->lanes;
    const int used = round_up(count[0], tuning->lanes) * (dimension == 3 ? count[1] : 1);
    const int blocks = divide_up(used, block);
    return block * (blocks < 8 ? blocks : blocks | 1);
}

size_t plan_modes_size(const ibcl_tuning *tuning, int dimension, const int count[3])
{
    return (size_t)count_systems(tuning, dimension, count) * (size_t)count[dimension - 1];
}

plan plan_problem(const ibcl_tuning *tuning, const ibcl_problem *problem, size_t *table_size)
{
    const int dimension = problem->dimension;
    const ibcl_axis *axis = problem->axis;
    plan self = {
        .count = {axis[0].count, axis[1].count, dimension == 3 ? axis[2].count : 1},
        .field = {problem->origin, axis[1].stride, dimension == 3 ? axis[2].stride : 0},
    };
    const int count = count_systems(tuning, dimension, self.count);
    self.modes = dimension == 3 ? (layout){0, round_up(axis[0].count, tuning->lanes), count}
                                : (layout){0, count, 0};
    *table_size = 0;
    for (int a = 0; a < dimension - 1; a++)
        self.along[a] = !tuning->gpu && factored_suits(&axis[a])
                            ? factored_plan(&axis[a], table_size)
                            : dense_plan(&axis[a], table_size);

    const ibcl_axis *last = &axis[dimension - 1];
    self.last = (systems){count, last->count, .periodic = last->end[0] == IBCL_END_PERIODIC};
    self.last.rows = reserve(table_size, (size_t)last->count * ROW_SIZE);
    self.last.eigenvalues = reserve(table_size, (size_t)count + (size_t)self.along[1].count);
    return self;
}

static void fill_transform(const transform *self, const ibcl_axis *axis, double table[],
                           double eigenvalue[])
{
    if (self->points > 0)
        factored_fill(self, axis, table, eigenvalue);
    else
        dense_fill(self, axis, table, eigenvalue);
}

static void fill_rows(const ibcl_axis *axis, double rows[][ROW_SIZE])
{
    /* The difference between an end's unknown and what lies beyond, over that unknown. */
    static const double leak[] = {[IBCL_END_EVEN] = 0, [IBCL_END_ODD] = 2, [IBCL_END_ZERO] = 1};
    const int last = axis->count - 1;
    for (int k = 0; k <= last; k++) {
        rows[k][WIDTH] = axis->spacing;
        rows[k][SHARE] = 1.0 / axis->count;
        rows[k][LINK] = k < last || axis->end[1] == IBCL_END_PERIODIC ? 1 / axis->spacing : 0;
    }
    rows[0][LEAK] += leak[axis->end[0]] / axis->spacing;
    rows[last][LEAK] += leak[axis->end[1]] / axis->spacing;
}

void plan_fill(const plan *self, const ibcl_problem *problem, double table[])
{
    fill_rows(&problem->axis[problem->dimension - 1],
              (double(*)[ROW_SIZE]) & table[self->last.rows]);

    /* A system's eigenvalue is the sum of those of its modes. The first axis leaves its own in the
     * first row, and the second beyond the last. */
    double *sum = &table[self->last.eigenvalues];
    fill_transform(&self->along[0], &problem->axis[0], table, sum);
    if (problem->dimension == 2)
        return;
    double *second = &sum[self->last.count];
    fill_transform(&self->along[1], &problem->axis[1], table, second);
    for (int j = self->count[1] - 1; j >= 0; j--)
        for (int i = 0; i < self->count[0]; i++)
            sum[j * self->modes.row + i] = sum[i] + second[j];
}
