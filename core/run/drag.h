/* The fluid's force on a body, as a mean over the last step.
 *
 * The body's momentum is that of the fluid in its place. What changes it is the fluid's force and
 * the nodes' own, in which the stresses cancel. So the first is the change less the second. A wall
 * within the kernel's reach takes a part of a node's force, and only the rest counts. */
#ifndef RUN_DRAG_H
#define RUN_DRAG_H

#include "fluid/boundary.h"
#include "run/run.h"

struct drag {
    int body;
    double *masses;   /* of the nodes; NULL for a body that has no volume */
    struct flow unit; /* 1 everywhere, between walls at rest; made when the body first nears one */
};

ibcl_status drag_create(ibcl_run *run, int body, struct drag *drag);

/* It needs the flow from before the step, so read it before anything uses the fluid's `next`. */
ibcl_status drag_read(ibcl_run *run, struct drag *drag, double force[3]);

#endif
