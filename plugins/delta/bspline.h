/* B-splines of 1 to 6 points: a box one cell wide, convolved with itself width - 1 times.
 *
 * The slope of each is the difference, across one cell, of the next narrower. So if a component
 * has one more point along its own axis than along the others, the divergence of the interpolant
 * is an interpolant of the discrete divergence. */
#ifndef DELTA_BSPLINE_H
#define DELTA_BSPLINE_H

#include <ibcl/delta.h>

/* clang-format off */
static const char bspline_source[] = IBCL_OPENCL(
    /* The weight that is `place` points in from the right; 1 - r gives its mirror image. */
    INLINE lanes bspline_piece(const int width, const int place, const lanes r)
    {
        const lanes r2 = r * r;
        const lanes rs = r * (1 - r);
        switch (10 * width + place) {
        case 20: return r;
        case 30: return R(0.5) * r2;
        case 31: return R(0.5) + rs;
        case 40: return R(1.0) / 6 * r * r2;
        case 41: return R(1.0) / 6 + R(0.5) * r * (1 + rs);
        case 50: return R(1.0) / 24 * r2 * r2;
        case 51: return R(1.0) / 24 * (1 + r * (4 + r * (6 + 4 * rs)));
        case 52: return R(11.0) / 24 + rs * (R(0.5) + R(0.25) * rs);
        case 60: return R(1.0) / 120 * r * r2 * r2;
        case 61: return R(1.0) / 24 * (R(0.2) + r * (1 + r * (2 + r * (2 + rs))));
        case 62: return R(1.0) / 12 * (R(2.6) + r * (5 + r * (2 - r * (2 + r * (2 - r)))));
        default: return 1;
        }
    }

    INLINE void delta_weights(const int width, const lanes r, lanes weight[])
    {
        UNROLL for (int k = 0; k < width; k++)
            weight[k] = 2 * k + 1 < width ? bspline_piece(width, k, 1 - r)
                                          : bspline_piece(width, width - 1 - k, r);
    });
/* clang-format on */

/* The members that follow from the two widths. */
#define BSPLINE(normal, tangential)                                                       \
    .normal_width = (normal), .tangential_width = (tangential), .source = bspline_source, \
    .moments = (tangential), .smoothness = (tangential)-1,                                \
    .divergence_free = (normal) == (tangential) + 1

#endif
