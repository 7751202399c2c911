/* A delta kernel's weights as the device works them out, and their properties. */
#ifndef KIT_WEIGHTS_H
#define KIT_WEIGHTS_H

#include "device/device.h"

#include <ibcl/delta.h>

enum { WEIGHTS_INTERVALS = 1024, WEIGHTS_SAMPLES = WEIGHTS_INTERVALS + 1 };

struct weights {
    int width;
    const double *at[IBCL_DELTA_MAX_WIDTH]; /* [k][s] is weight[k] at r = s / WEIGHTS_INTERVALS */
    int strays; /* weights within the width that are no numbers, and others that were set */
};

enum { WEIGHTS_NORMAL, WEIGHTS_TANGENTIAL, WEIGHTS_WIDTHS };

/* The samples belong to `arena`. */
ibcl_status weights_sample(struct arena *arena, ibcl_device *device, const ibcl_delta *delta,
                           struct weights weights[WEIGHTS_WIDTHS]);

/* The mean over r of a sum, and the farthest that it strays from that. */
struct weights_sum {
    double mean, variation;
};

/* Of w^weight_power d^power over every `every`th point, at distances d. */
struct weights_sum weights_sum(const struct weights *weights, int weight_power, int power,
                               int every);

/* The greatest change in a grid point's weight as r passes from 1 to 0. */
double weights_jump(const struct weights *weights);

/* The power of the spacing with which differences of this order shrink: `order` itself if the
 * kernel is that smooth, and else its smoothness. `noise` is the least that means anything. */
double weights_smoothness(const struct weights *weights, int order, double noise);

/* How far w'[k] is from v[k - 1] - v[k], for the normal weights w and the tangential v. That makes
 * the slope of an interpolant the interpolant of the differences. */
double weights_divergence(const struct weights weights[WEIGHTS_WIDTHS]);

#endif
