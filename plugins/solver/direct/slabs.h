/* The tridiagonal systems of a grid that is cut into slabs along them.
 *
 * The last unknown of each slab is a joint. Eliminating the others leaves each system a chain, or a
 * ring, of one joint for each slab. The slabs deal those systems out, solve them, and deal the
 * answers back, so each sends four layers' worth however many there are. With its own joint and the
 * one below, a slab then solves for the rest alone. */
#ifndef DIRECT_SLABS_H
#define DIRECT_SLABS_H

#include "plan.h"

struct slabs {
    const struct context *context;
    systems last;
    joints joints;
    double link; /* from the first unknown to the joint below */

    /* The owner sets these. */
    ibcl_buffer *table, *pivots;

    ibcl_buffer *joint_pivots, *sent, *received, *mean;
    ibcl_kernel *factorise, *factorise_joints, *condense, *solve_joints, *expand, *center;
};

ibcl_status slabs_prepare(struct slabs *self, const ibcl_problem *problem, ibcl_program *program);
ibcl_status slabs_factorise(const struct slabs *self, double shift);
ibcl_status slabs_solve(const struct slabs *self, double scale, bool singular, ibcl_buffer *modes);

#endif
