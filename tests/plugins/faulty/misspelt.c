#include <ibcl/material.h>

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "cord",
    .plugin.summary = "A curve that uses a solid's invariant",
    .family = IBCL_CURVE,
    .energy = "I1 - 3",
};
