/* Solves (1 - H) u = gain y, of mixed.h, by conjugate gradients on the faces alone.
 *
 * If every point of the mixed faces were even, the inverse of 1 - H would be 1 + H', where H' is
 * the H of the box with those faces even. That is the preconditioner. */
#ifndef DIRECT_FACES_H
#define DIRECT_FACES_H

#include "plan.h"
#include "slots.cl"

enum face_operator { OPERATOR, PRECONDITIONER };

struct faces {
    const struct context *context;
    face_set set;
    size_t table_size;
    int most_rows;
    int iterations;

    /* The owner sets these. A solve spoils the right-hand side, which is in `residual`. */
    ibcl_buffer *weights, *residual, *solution;

    ibcl_buffer *table[2]; /* for each face_operator */
    ibcl_buffer *scalars, *direction, *image, *halfway, *modes[2];
    ibcl_kernel *transform, *couple, *start, *turn, *follow;
};

/* Finds the mixed faces and lays them out. */
void faces_plan(struct faces *self, const struct context *context, const ibcl_problem *problem);

/* `table` starts as zeros. False if memory ran out. */
bool faces_fill(const face_set *set, const ibcl_problem *problem, enum face_operator which,
                double table[]);

/* Counts the iterations that the right-hand side now in `residual` takes, and allows a margin. */
ibcl_status faces_prepare(struct faces *self, const ibcl_problem *problem, ibcl_program *program);
ibcl_status faces_solve(const struct faces *self);

/* The error for faces whose system is singular to the device's precision. */
ibcl_status faces_too_hard(const struct context *context);

#endif
