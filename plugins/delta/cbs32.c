#include "bspline.h"

IBCL_EXPORT const ibcl_delta ibcl_descriptor = {
    IBCL_DELTA_PLUGIN,
    .plugin.name = "cbs32",
    .plugin.alias = "COMPOSITE_BSPLINE_32",
    .plugin.summary = "Composite B-spline on 3 and 2 points; divergence-free",
    BSPLINE(3, 2),
};
