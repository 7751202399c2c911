/* The solver for a box whose faces are each of one kind. */
#ifndef DIRECT_BOX_H
#define DIRECT_BOX_H

#include "slabs.h"

/* What all boxes share. A GPU keeps the modes of the first axis alone in `halfway`. */
struct workspace {
    struct context context;
    ibcl_buffer *modes, *halfway;
    size_t modes_size;
};

struct box {
    struct workspace *shared;
    plan plan;
    bool enclosed; /* constants solve L x = 0 */
    double shift;  /* that the pivots are for; negative before the first solve */
    ibcl_buffer *table, *pivots;
    bool divided;
    struct slabs slabs; /* if it is */
    ibcl_kernel *factorise, *solve_systems, *solve_alone;
    ibcl_kernel *transform[2]; /* for each axis; on a CPU, the first does both */
};

/* The problem must have unknowns, and no mixed end. */
ibcl_status box_prepare(struct box *self, struct workspace *shared, const ibcl_problem *given);

/* The fields may be one. */
ibcl_status box_solve(struct box *self, double shift, double scale, ibcl_buffer *b, ibcl_buffer *x);

#endif
