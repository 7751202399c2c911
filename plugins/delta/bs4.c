#include "bspline.h"

IBCL_EXPORT const ibcl_delta ibcl_descriptor = {
    IBCL_DELTA_PLUGIN,
    .plugin.name = "bs4",
    .plugin.alias = "BSPLINE_4",
    .plugin.summary = "The cubic B-spline, on 4 points",
    BSPLINE(4, 4),
};
