/* The host's part of the direct solver: how a problem is laid out, and the tables it needs. */
#ifndef DIRECT_PLAN_H
#define DIRECT_PLAN_H

#include "../axis.h"
#include "../device.h"
#include "plan.cl"

enum { LARGEST_TABLE = 1 << 28 }; /* in reals */

static inline int axis_cells(const ibcl_axis *axis)
{
    return axis->count + (axis->end[0] == IBCL_END_ZERO);
}

/* The eigenvalue of -L for a mode that has `quarters` quarter waves along the axis. */
static inline double axis_eigenvalue(const ibcl_axis *axis, int quarters)
{
    const double root = 2 * sin(M_PI * quarters / (4.0 * axis_cells(axis))) / axis->spacing;
    return root * root;
}

/* How many vectors of systems one work item solves: on a CPU, enough to hide a sweep's latency. */
static inline int plan_strip(const ibcl_tuning *tuning)
{
    return tuning->gpu ? 1 : 4;
}

/* The reals that the modes of a grid take, with their padding. */
size_t plan_modes_size(const ibcl_tuning *tuning, int dimension, const int count[3]);

/* The problem, with its axes exchanged if it is 2D and the second is clearly cheaper to transform.
 * One in slabs stays as it is. */
ibcl_problem plan_turn(const ibcl_tuning *tuning, const ibcl_problem *problem);

plan plan_problem(const ibcl_tuning *tuning, const ibcl_problem *problem, size_t *table_size);

/* `table` starts as zeros. False if memory ran out. */
bool plan_fill(const plan *self, const ibcl_tuning *tuning, const ibcl_problem *problem,
               double table[]);

/* The two kinds of transform. Filling one sets its eigenvalues too. */

transform dense_plan(const ibcl_axis *axis, size_t *table_size);
transform dense_plan_unfolded(const ibcl_axis *axis, size_t *table_size);
bool dense_fill(const transform *self, const ibcl_axis *axis, double table[]);

/* Whether the axis can be factored, and is long enough to gain by it. */
bool factored_suits(const ibcl_axis *axis);
transform factored_plan(const ibcl_axis *axis, size_t *table_size);
void factored_fill(const transform *self, const ibcl_axis *axis, double table[]);

#endif
