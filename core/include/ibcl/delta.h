/* A delta plugin is a regularised delta function: a product of one kernel along each axis.
 *
 * A velocity component uses `normal_width` grid points along its own axis and `tangential_width`
 * along the others. `source` is OpenCL C that defines
 *
 *     INLINE void delta_weights(const int width, const lanes r, lanes weight[])
 *
 * It sets weight[0 .. width-1], from left to right, for a point that lies r + width/2 - 1 cells to
 * the right of the first of them, with r in [0, 1]. So for an even width r is the offset from the
 * grid point to the left, and for an odd width r - 1/2 is the offset from the nearest.
 * `width` is always a constant, so loops over it unroll. device.h describes `lanes`. */
#ifndef IBCL_DELTA_H
#define IBCL_DELTA_H

#include <ibcl/plugin.h>

#define IBCL_DELTA_MAX_WIDTH 8

typedef struct {
    ibcl_plugin plugin;
    int normal_width;
    int tangential_width;
    const char *source;

    /* What holds for the weights w of both widths, at distances d from the point. Zero claims
     * nothing. */
    int moments;         /* sum w d^k does not vary with r for k < moments; 1 if k = 0, 0 if odd */
    int smoothness;      /* 0 if w jumps, 1 if it is continuous, 2 if its slope is too, and so on */
    bool even_odd;       /* every second weight sums to 1/2 */
    bool sum_of_squares; /* sum w^2 does not vary with r */
    bool divergence_free; /* a field with no discrete divergence is interpolated with none */
} ibcl_delta;

#define IBCL_DELTA_PLUGIN IBCL_PLUGIN(IBCL_DELTA, ibcl_delta)

#endif
