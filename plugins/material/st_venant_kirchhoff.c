/* W = lambda/2 (tr E)^2 + G tr(E^2), so that S = lambda tr(E) I + 2 G E, as in the Turek-Hron
 * case of Li et al., arXiv 2412.15408. With a = I1 - 3 and b = I2 - 3,
 *
 *     tr E = a/2,    tr(E^2) = a^2/4 + a - b/2.
 *
 * Unmodified invariants give this law at every J. The others agree with it where J = 1, up to a
 * pressure that the fluid takes. */
#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"shear_modulus", "pressure", NULL, IBCL_NOT_NEGATIVE, "the shear modulus at rest", 0},
    {"lambda", "pressure", "0", IBCL_NOT_NEGATIVE, "Lame's first parameter", 0},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "st_venant_kirchhoff",
    .plugin.summary = "Isotropic, with a stress linear in the Green strain",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID,
    .energy = "shear_modulus*((I1 - 3) - (I2 - 3)/2) + (shear_modulus/4 + lambda/8)*(I1 - 3)^2",
};
