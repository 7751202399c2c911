#include "bspline.h"

IBCL_EXPORT const ibcl_delta ibcl_descriptor = {
    IBCL_DELTA_PLUGIN,
    .plugin.name = "bs3",
    .plugin.alias = "BSPLINE_3",
    .plugin.summary = "The quadratic B-spline, on 3 points",
    BSPLINE(3, 3),
};
