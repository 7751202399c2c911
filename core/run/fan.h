/* A flow meter that moves with a ring of nodes: flat blades from the ring's centre to each pair of
 * its corners, or in 2D the line between the two. */
#ifndef RUN_FAN_H
#define RUN_FAN_H

#include "device/readout.h"
#include "run/run.h"
#include "solid/ring.h"

struct fan {
    int body;
    struct ring ring;
    int blade_count;
    ibcl_buffer *blades;
    struct tally tally;
    ibcl_kernel *sample;
};

ibcl_status fan_create(ibcl_run *run, const struct case_monitor *input, struct fan *fan);

/* The flow through it, relative to its own motion, and the mean pressure on it. Waits for the
 * device. */
ibcl_status fan_read(ibcl_run *run, const struct fan *fan, double *flow, double *pressure);

#endif
