/* Between the buffers of devices that share a run, by way of their hosts. All ranks make each call.
 * On several, all but relay_start wait for the work that was queued before. */
#ifndef DEVICE_RELAY_H
#define DEVICE_RELAY_H

#include "device/device.h"

/* Ghost layers from the ranks before and after this one; in a `ring`, the first follows the last.
 * Kernels that are queued between the two calls run while the layers travel, and must not read
 * them. */
ibcl_status relay_start(ibcl_device *device, const ibcl_layers layers[], int count, bool ring);
ibcl_status relay_finish(ibcl_device *device);

/* These three are those of <ibcl/solver.h>. */
ibcl_status relay_exchange(const ibcl_layers *layers, bool ring);
ibcl_status relay_combine(ibcl_buffer *buffer, size_t first, size_t sums, size_t maxima);
ibcl_status relay_deal(ibcl_buffer *from, ibcl_buffer *to, size_t each);

/* A part of a buffer of reals. */
struct stretch {
    ibcl_buffer *buffer;
    size_t first, count;
};

/* Copies from one rank's device to another's. Each reads only its own side. Not for a run on one.
 */
ibcl_status relay_copy(ibcl_device *device, int sender, struct stretch from, int receiver,
                       struct stretch to);

#endif
