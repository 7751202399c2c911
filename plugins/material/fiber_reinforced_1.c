/* Ma et al., arXiv 2503.22695, eq. 8, for the mitral valve. With I4* = max(I4, 1),
 *
 *     W = c1 (I1 - 3) + af/(2 bf) (exp(bf (I4* - 1)^2) - 1). */
#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"c1", "pressure", NULL, IBCL_NOT_NEGATIVE, "half the shear modulus of the matrix", 0},
    {"af", "pressure", NULL, IBCL_NOT_NEGATIVE, "the modulus of the fibres", 0},
    {"bf", "1", NULL, IBCL_NOT_NEGATIVE, "how fast the fibres stiffen", 0},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "fiber_reinforced_1",
    .plugin.summary = "A neo-Hookean matrix with exponential fibres that bear no compression",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID,
    .energy = "c1*(I1 - 3) + af/2*exp_ratio(bf, max(I4f - 1, 0)^2)",
};
