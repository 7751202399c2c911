#include "bspline.h"

IBCL_EXPORT const ibcl_delta ibcl_descriptor = {
    IBCL_DELTA_PLUGIN,
    .plugin.name = "cbs54",
    .plugin.alias = "COMPOSITE_BSPLINE_54",
    .plugin.summary = "Composite B-spline on 5 and 4 points; divergence-free",
    BSPLINE(5, 4),
};
