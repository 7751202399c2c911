/* Skalak et al. (1973). Without the area term it is eq. 9 of Huang, Chang and Sung (2011): the
 * second Piola-Kirchhoff stress is 2 modulus times the Green strain, and Poisson's ratio is 0. With
 * it, that ratio is dilation/(1 + dilation). */
#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"modulus", "energy per measure", NULL, IBCL_POSITIVE, "the shear modulus", 0},
    {"dilation", "1", "0", IBCL_NOT_NEGATIVE, "Skalak's C, the weight of a change of area", 0},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "skalak",
    .plugin.summary = "A membrane that stiffens as it stretches, like a red cell's",
    .plugin.parameters = parameters,
    .family = IBCL_MEMBRANE,
    .energy = "modulus/4*((I1 - 3)*(I1 - 1) - (J - 1)*(J + 1)*(2 - dilation*(J - 1)*(J + 1)))",
};
