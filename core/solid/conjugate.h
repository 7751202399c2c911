/* Conjugate gradients on a body's nodes, with no matrix, for
 *
 *     shift x + scale G x = residual
 *
 * where G is an assembly, or its derivative at some `base`. The device decides when to stop, so the
 * answer does not depend on how often the host looks. */
#ifndef SOLID_CONJUGATE_H
#define SOLID_CONJUGATE_H

#include "solid/block.h"

/* Vectors are [component][stride], and blocks [component][component][stride]. */
struct conjugate {
    ibcl_device *device;
    int stride, groups;
    ibcl_buffer *shift, *inverse; /* blocks that the caller fills. The second is the preconditioner,
                                     and is zero along whatever is fixed */
    ibcl_buffer *probe, *image;   /* the input and the output of G */
    ibcl_buffer *residual, *direction;
    ibcl_buffer *parts, *progress[2];
    ibcl_kernel *descend, *steer, *weigh;
};

ibcl_status conjugate_create(ibcl_device *device, int components, int stride,
                             struct conjugate *self);

struct system {
    ibcl_status (*apply)(const void *context); /* image = G(probe) */
    const void *context;
    double scale;
    ibcl_buffer *x;

    /* With a base, x starts at zero and the residual is G(base). Without, the solve adds to x what
     * removes the residual that the caller has filled in. */
    ibcl_buffer *base, *base_image;

    /* It stops when the largest entry of the preconditioned residual is no more than `reduction`
     * times the first, or `absolute`, or `relative` times (`length` + the largest of base or x). */
    double reduction, absolute, relative, length;
    int expected, most; /* iterations: before the first look, and in all */
};

struct outcome {
    int iterations;
    double first; /* the residual, so measured */
    bool converged, finite;
};

/* Waits for the device. */
ibcl_status conjugate_solve(const struct conjugate *self, const struct system *system,
                            struct outcome *outcome);

#endif
