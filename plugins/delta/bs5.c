#include "bspline.h"

IBCL_EXPORT const ibcl_delta ibcl_descriptor = {
    IBCL_DELTA_PLUGIN,
    .plugin.name = "bs5",
    .plugin.alias = "BSPLINE_5",
    .plugin.summary = "The quartic B-spline, on 5 points",
    BSPLINE(5, 5),
};
