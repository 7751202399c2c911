/* The levels of a problem on the device, and the V-cycle over them. */
#ifndef MULTIGRID_CYCLE_H
#define MULTIGRID_CYCLE_H

#include "../device.h"
#include "grid.h"

/* Cells double in length from level to level, so this is far more than a grid needs. */
enum { MAX_LEVELS = 64 };

struct stage {
    level layout;
    size_t size; /* of each array */
    double shortest_pair;
    ibcl_buffer *table, *family, *leaks;
    ibcl_buffer *b, *x, *spare;
};

struct cycle {
    const struct context *context;
    bool ring; /* the last axis is periodic */
    int count;
    struct stage stages[MAX_LEVELS]; /* the finest first */
    ibcl_kernel *relax, *find_residual, *sum_children, *add_parents;
};

ibcl_status cycle_prepare(struct cycle *self, const struct context *context, ibcl_program *program,
                          const ibcl_problem *problem);

/* Sets the finest x from the finest b, by a map that is linear, symmetric and positive definite. */
ibcl_status cycle_run(const struct cycle *self, double shift);

/* Fills the ghost layers of one of a level's arrays, if it has any. */
ibcl_status cycle_exchange(const struct cycle *self, const struct stage *stage, ibcl_buffer *array);

/* A group for each row. */
static inline ibcl_items level_items(const level *layout)
{
    return ITEMS(1, layout->own[1], layout->own[2]);
}

#endif
