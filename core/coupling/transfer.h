/* A body's delta kernel, through which markers read the fluid's velocity and give it their forces.
 * The two are adjoint, so the transfer does no work of its own. */
#ifndef COUPLING_TRANSFER_H
#define COUPLING_TRANSFER_H

#include "fluid/boundary.h"
#include "solid/body.h"

enum { MAX_BANDS = 64 };

/* Nodes or quadrature points. Their vectors are [component][stride], in whole batches. */
struct markers {
    int stride;
    ibcl_buffer *base;         /* positions, in cells from the lower corner */
    ibcl_buffer *displacement; /* from there, as a length; may be NULL */
};

/* The integer sums that spreading needs on a GPU. All bodies share one. Starts as {0}. */
struct deposits {
    ibcl_buffer *sums[3], *exponent;
};

struct transfer {
    const struct boundary *boundary;
    const struct deposits *deposits;
    double per_spacing[3];
    struct {
        int start[MAX_BANDS + 1];
    } bands;
    int band_count;
    ibcl_kernel *interpolate, *bound, *spread, *find_exponent, *settle;
};

/* In cells, along the axis on which the kernel is widest. */
int transfer_width(const struct case_body *body);

ibcl_status transfer_create(const struct boundary *boundary, const struct body *body,
                            struct deposits *deposits, struct transfer *transfer);

/* From a flow, or the mean of two if `other` is not NULL. The ghost layers must be filled, but for
 * those at seams: each slab gives only its own part of a marker's velocity. */
ibcl_status transfer_interpolate(const struct transfer *transfer, struct markers markers,
                                 const struct flow *flow, const struct flow *other,
                                 ibcl_buffer *velocity);

/* Adds `factor` times the markers' force per volume to the unknowns of a velocity. */
ibcl_status transfer_spread(const struct transfer *transfer, struct markers markers,
                            ibcl_buffer *force, double factor, ibcl_buffer *const velocity[3]);

/* Fills rows as long as the stride: the sum of the coordinates, then -x and x for each axis. */
ibcl_status transfer_bound(const struct transfer *transfer, struct markers markers,
                           ibcl_buffer *rows);

#endif
