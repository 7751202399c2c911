#include "bspline.h"

IBCL_EXPORT const ibcl_delta ibcl_descriptor = {
    IBCL_DELTA_PLUGIN,
    .plugin.name = "cbs21",
    .plugin.alias = "COMPOSITE_BSPLINE_21",
    .plugin.summary = "Composite B-spline on 2 and 1 points; divergence-free, but discontinuous",
    BSPLINE(2, 1),
};
