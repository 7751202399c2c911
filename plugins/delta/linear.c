#include "bspline.h"

IBCL_EXPORT const ibcl_delta ibcl_descriptor = {
    IBCL_DELTA_PLUGIN,
    .plugin.name = "linear",
    .plugin.alias = "PIECEWISE_LINEAR",
    .plugin.summary = "Linear interpolation between 2 points",
    BSPLINE(2, 2),
};
