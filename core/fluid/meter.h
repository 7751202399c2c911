/* The flow through a fixed surface of the grid, and the mean pressure on it. */
#ifndef FLUID_METER_H
#define FLUID_METER_H

#include "fluid/gauge.h"

/* A weighted sum of a field's values. */
struct weighted {
    ibcl_buffer *places, *weights;
    struct tally tally;
};

struct meter {
    struct weighted sums[4]; /* of each component, and of the pressure */
};

/* Outwards through a face or one of its patches. */
ibcl_status meter_on_face(const struct gauge *gauge, const struct case_boundary *part,
                          struct meter *meter);

/* Along the unit normal of a plane; within `radius` of `at` unless that is 0. Bad input if it
 * misses the grid. */
ibcl_status meter_on_plane(const struct gauge *gauge, const double at[3], const double normal[3],
                           double radius, struct meter *meter);

/* Waits for the device. */
ibcl_status meter_read(const struct gauge *gauge, const struct meter *meter, double *flow,
                       double *pressure);

#endif
