/* A material is its strain energy. ibcl differentiates it, adds the volumetric term and generates
 * the kernels. <ibcl/material.h> lists the measures of strain: I1, I2, J, I4f, Eff and more. */
#include <ibcl/material.h>

/* Keys of [material.NAME]: name, unit, default (NULL if required), range, help, flags. */
static const ibcl_parameter parameters[] = {
    {"shear_modulus", "pressure", NULL, IBCL_POSITIVE, "the shear modulus at rest", 0},
    {"stiffening", "1", "0", IBCL_NOT_NEGATIVE, "how fast it grows with the strain", 0},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "@NAME@",
    .plugin.summary = "Rubber that stiffens as it is strained",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID, /* or IBCL_CURVE, or IBCL_MEMBRANE; see <ibcl/material.h> */
    .energy = "shear_modulus/2*((I1 - 3) + stiffening*(I1 - 3)^2)",
};
