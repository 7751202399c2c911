#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"shear_modulus", "pressure", NULL, IBCL_NOT_NEGATIVE, "the shear modulus at rest", 0},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "neo_hookean",
    .plugin.summary = "Isotropic rubber, with an energy linear in I1",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID,
    .energy = "shear_modulus/2*(I1 - 3)",
};
