/* How a body's nodes take the fluid's velocity and give it their forces: by themselves (nodal
 * coupling), or through points in their cells (elemental). Either way the two are adjoint. */
#ifndef COUPLING_COUPLING_H
#define COUPLING_COUPLING_H

#include "coupling/elemental.h"
#include "device/readout.h"

struct coupling {
    const struct body *body;
    struct transfer transfer;
    struct elemental *elemental; /* NULL for nodal coupling */
    ibcl_buffer *initial;        /* the nodes' positions, in cells from the lower corner */
    struct tally extremes;
};

/* What it holds on the host belongs to the body's arena. */
ibcl_status coupling_create(const struct boundary *boundary, struct body *body,
                            struct deposits *deposits, struct coupling *coupling);

/* Fits the quadrature to the cells as they are, and as they will be after a time `ahead`. With
 * elemental coupling it waits for the device, and may allocate. */
ibcl_status coupling_revise(const struct coupling *coupling, double ahead);

/* Sets the nodes' velocity to the flow's, or to the mean of two if `other` is not NULL. The ghost
 * layers must be filled. */
ibcl_status coupling_interpolate(const struct coupling *coupling, ibcl_stage where,
                                 const struct flow *flow, const struct flow *other);

/* The same into another vector of the nodes. */
ibcl_status coupling_interpolate_into(const struct coupling *coupling, ibcl_stage where,
                                      const struct flow *flow, const struct flow *other,
                                      ibcl_buffer *velocity);

/* The same on the host, as body_read gives it, and leaving the nodes' own velocity alone. Only
 * between steps. */
ibcl_status coupling_read_velocity(const struct coupling *coupling, ibcl_stage where,
                                   const struct flow *flow, double velocity[][3]);

/* Adds `factor` times the body's force per volume to the unknowns of a velocity. */
ibcl_status coupling_spread(const struct coupling *coupling, ibcl_stage where, double factor,
                            ibcl_buffer *const velocity[3]);

/* The box round the nodes, in cells from the lower corner; NaN if a position is not finite. Waits
 * for the device. */
ibcl_status coupling_bounds(const struct coupling *coupling, const struct readout *readout,
                            struct bounds *bounds);

#endif
