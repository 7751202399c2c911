/* A law that uses all that a material's descriptor offers. */
#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"x", "pressure", NULL, IBCL_POSITIVE, "a modulus with the name of a variable", 0},
    {"share", "1", "1/4", {0, 1}, "of the modulus that is active", 0},
    {"extra", "pressure", "0", IBCL_ANY_VALUE, "a further energy", IBCL_USES_STRAIN},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "fibrous",
    .plugin.alias = "FIBROUS_2",
    .plugin.summary = "Stiff along its fibres",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID,
    .energy = "x*(I4f - 1)^2 + extra",
    .active_tension = "share*x",
};
