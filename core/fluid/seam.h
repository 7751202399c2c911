/* The ghost layers between slabs. A slab fills its other ghosts first, as whole layers travel.
 *
 * Start what a kernel will need, and then call seam_overlap or seam_finish. On one device nothing
 * travels. */
#ifndef FLUID_SEAM_H
#define FLUID_SEAM_H

#include "fluid/boundary.h"

/* All ghosts of a flow, which may be NULL, and a layer of a field at the centres. */
ibcl_status seam_start_flow(const struct grid *grid, const struct flow *flow,
                            ibcl_buffer *centered);

/* For a divergence: the velocity through the slab's upper side. */
ibcl_status seam_start_outflow(const struct grid *grid, const struct flow *flow);

/* For a gradient: the layer below. */
ibcl_status seam_start_slope(const struct grid *grid, ibcl_buffer *centered);

ibcl_status seam_finish(const struct grid *grid);

/* Has `work` queue a kernel that reads so many layers `below` and `above` a cell: for the inside of
 * the slab while the ghosts travel, and then for the layers that need them. */
ibcl_status seam_overlap(const struct grid *grid, int below, int above,
                         ibcl_status (*work)(const void *context, const struct layout *slab),
                         const void *context);

#endif
