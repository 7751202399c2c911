#include "bspline.h"

IBCL_EXPORT const ibcl_delta ibcl_descriptor = {
    IBCL_DELTA_PLUGIN,
    .plugin.name = "bs6",
    .plugin.alias = "BSPLINE_6",
    .plugin.summary = "The quintic B-spline, on 6 points",
    BSPLINE(6, 6),
};
