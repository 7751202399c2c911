/* The implicit solve for a massive body's next positions: Newton's method, with conjugate gradients
 * on finite differences of the stresses' force. So it serves any law, and needs no kernel for one.
 */
#ifndef SOLID_BALANCE_H
#define SOLID_BALANCE_H

#include "solid/body.h"
#include "solid/conjugate.h"

struct balance {
    struct body *body;

    /* The tethers add to it, for each node: the sum of the projections on what is held exactly;
     * that of those parts of the way from the targets; and the matrix of the springs that are
     * given. */
    struct assembly anchors;
    double modulus; /* the material's greatest, for the preconditioner. The caller keeps it up */
    double nominal_step;

    struct conjugate solver;
    double spacing; /* of the nodes */
    ibcl_buffer *anchorage, *diagonals, *change, *force;
    ibcl_kernel *restrain, *shift;
    int iterations, first_iterations; /* in the last step, and in its first pass */
};

/* Add the anchors between these two. The second moves the nodes that are held exactly to their
 * targets. `stiffness` is [stride], the diagonal for a unit modulus. */
struct balance balance_outline(struct body *body);
ibcl_status balance_start(struct balance *self, const double stiffness[]);

/* As <ibcl/inertia.h> describes it. The nodes' force is overwritten. Waits for the device. */
ibcl_status balance_solve(struct balance *self, const ibcl_balance *equation);

#endif
