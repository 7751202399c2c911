/* Readings of the fluid. Each waits for the device, and covers all slabs. Those of points and
 * surfaces need fluid_join first. */
#ifndef FLUID_GAUGE_H
#define FLUID_GAUGE_H

#include "device/readout.h"
#include "fluid/fluid.h"

struct gauge {
    struct fluid *fluid;
    struct readout *readout;
    ibcl_kernel *measure, *compare, *weigh;
    struct tally tally;
    ibcl_buffer *body_pressure; /* a field that adds to the fluid's, for all but probes; or NULL */
};

ibcl_status gauge_create(struct fluid *fluid, struct readout *readout, struct gauge *gauge);

struct flow_figures {
    double kinetic_energy; /* not finite if any velocity is not */
    double max_speed, max_divergence;
    double crossing_rate; /* the most cells that the flow crosses in unit time, over all axes */
};

ibcl_status gauge_flow(const struct gauge *gauge, const struct flow *flow,
                       struct flow_figures *figures);

/* u, v, w and p at a point of the box, interpolated linearly. */
ibcl_status gauge_probe(const struct gauge *gauge, const double at[3], double values[4]);

/* The L1, L2 and maximum norms of the difference from a formula: for the velocity summed over its
 * components, and for the pressure, which is the sampler's first formula, less its mean. Points
 * count only where `within` gives 1, unless that is NULL. */
ibcl_status gauge_velocity_error(const struct gauge *gauge, const struct sampler *exact,
                                 const struct sampler *within, double t, double norms[3]);
ibcl_status gauge_pressure_error(const struct gauge *gauge, const struct sampler *exact,
                                 const struct sampler *within, double t, double norms[3]);

#endif
