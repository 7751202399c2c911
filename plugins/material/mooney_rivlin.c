/* W = c1 (I1 - 3) + c2 (I2 - 3), whose shear modulus at rest is 2 (c1 + c2). */
#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"c1", "pressure", NULL, IBCL_NOT_NEGATIVE, "the factor of I1 - 3", 0},
    {"c2", "pressure", NULL, IBCL_ANY_VALUE, "the factor of I2 - 3", 0},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "mooney_rivlin",
    .plugin.summary = "Isotropic rubber, with an energy linear in I1 and I2",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID,
    .energy = "c1*(I1 - 3) + c2*(I2 - 3)",
};
