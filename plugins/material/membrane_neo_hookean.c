/* Huang, Chang and Sung (2011), eq. 10: a thin sheet of incompressible rubber, whose thickness
 * changes by 1/J. Poisson's ratio is 1/2. */
#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"modulus", "energy per measure", NULL, IBCL_POSITIVE, "the shear modulus", 0},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "membrane_neo_hookean",
    .plugin.summary = "A thin sheet of rubber",
    .plugin.parameters = parameters,
    .family = IBCL_MEMBRANE,
    .energy = "modulus/2*(I1 - 3 - (J - 1)*(J + 1)/J^2)",
};
