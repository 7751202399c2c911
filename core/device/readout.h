/* Sums, maxima and single values of what is on the device, in an order that never varies. */
#ifndef DEVICE_READOUT_H
#define DEVICE_READOUT_H

#include "device/device.h"

enum { READOUT_MAX_ROWS = 16, READOUT_MAX_PICKS = 128 };

/* Owns nothing: its parts are the device's. */
struct readout {
    struct team *team;
    ibcl_kernel *fold, *pick;
    ibcl_buffer *results;
    int items, lanes;
    int picked;
};

ibcl_status readout_create(ibcl_device *device, struct readout *readout);

/* Rows that a kernel has filled, one value for each lane of each work item. */
struct tally {
    ibcl_buffer *parts;
    int length;       /* of a row: a multiple of the lanes */
    int sums, maxima; /* rows of each kind, in this order */
};

ibcl_status tally_create(ibcl_device *device, int length, int sums, int maxima,
                         struct tally *tally);

/* One result a row. Only sums pass a NaN on. Waits for the device. */
ibcl_status readout_fold(const struct readout *readout, const struct tally *tally,
                         double results[]);

/* The same, of a tally that each rank has filled for its own part of the grid or of a body. */
ibcl_status readout_total(const struct readout *readout, const struct tally *tally,
                          double results[]);

/* Queues the reading of some values; readout_picked waits for all that were asked for. */
ibcl_status readout_pick(struct readout *readout, ibcl_buffer *buffer, const int index[],
                         int count);
ibcl_status readout_picked(struct readout *readout, double values[]);

#endif
