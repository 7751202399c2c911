#include <ibcl/material.h>

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "spring",
    .plugin.summary = "Repeats the name of a built-in law",
    .family = IBCL_CURVE,
    .energy = "stretch^2",
};
