#include "bspline.h"

IBCL_EXPORT const ibcl_delta ibcl_descriptor = {
    IBCL_DELTA_PLUGIN,
    .plugin.name = "cbs65",
    .plugin.alias = "COMPOSITE_BSPLINE_65",
    .plugin.summary = "Composite B-spline on 6 and 5 points; divergence-free",
    BSPLINE(6, 5),
};
