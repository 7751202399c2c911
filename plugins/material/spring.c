#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"stiffness", "force", NULL, IBCL_NOT_NEGATIVE, "tension per unit of stretch", 0},
    {"rest_length", "1", "1", IBCL_NOT_NEGATIVE, "the stretch at which there is no tension", 0},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "spring",
    .plugin.summary = "A curve whose tension is linear in its stretch",
    .plugin.parameters = parameters,
    .family = IBCL_CURVE,
    .energy = "stiffness/2*(stretch - rest_length)^2",
};
