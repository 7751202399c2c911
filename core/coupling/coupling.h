/* Nodal coupling: a body's nodes read the fluid's velocity and give it their forces, through the
 * body's delta kernel. The two are adjoint, so the coupling does no work of its own. */
#ifndef COUPLING_COUPLING_H
#define COUPLING_COUPLING_H

#include "device/readout.h"
#include "fluid/boundary.h"
#include "solid/body.h"

enum { MAX_SLABS = 64 };

/* The integer sums that spreading needs on a GPU. All bodies share one. Starts as {0}. */
struct deposits {
    ibcl_buffer *sums[3], *exponent;
};

struct coupling {
    const struct boundary *boundary;
    const struct body *body;
    const struct deposits *deposits;
    ibcl_buffer *initial; /* positions, in cells from the lower corner */
    double per_spacing[3];
    struct {
        int start[MAX_SLABS + 1];
    } slabs;
    int slab_count;
    struct tally strays;
    ibcl_kernel *interpolate, *stray, *spread, *find_exponent, *settle;
};

ibcl_status coupling_create(const struct boundary *boundary, const struct body *body,
                            struct deposits *deposits, struct coupling *coupling);

/* Sets the nodes' velocity to the flow's, or to the mean of two if `other` is not NULL. The ghost
 * layers must be filled. */
ibcl_status coupling_interpolate(const struct coupling *coupling, ibcl_stage where,
                                 const struct flow *flow, const struct flow *other);

/* Adds `factor` times the nodes' force per volume to the unknowns of a velocity. */
ibcl_status coupling_spread(const struct coupling *coupling, ibcl_stage where, double factor,
                            ibcl_buffer *const velocity[3]);

/* How many cells the farthest node is outside the box; NaN if a position is not finite. Waits for
 * the device. */
ibcl_status coupling_stray(const struct coupling *coupling, const struct readout *readout,
                           double *cells);

#endif
