#include "bspline.h"

IBCL_EXPORT const ibcl_delta ibcl_descriptor = {
    IBCL_DELTA_PLUGIN,
    .plugin.name = "cbs43",
    .plugin.alias = "COMPOSITE_BSPLINE_43",
    .plugin.summary = "Composite B-spline on 4 and 3 points; divergence-free",
    BSPLINE(4, 3),
};
