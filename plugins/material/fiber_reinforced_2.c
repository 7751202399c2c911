/* Ma et al., arXiv 2503.22695, eq. 10, for the aortic valve. Unlike those of eq. 8, its fibres bear
 * compression:
 *
 *     W = c10 (exp(c01 (I1 - 3)) - 1) + af/(2 bf) (exp(bf (I4 - 1)^2) - 1). */
#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"c10", "pressure", NULL, IBCL_NOT_NEGATIVE, "the modulus of the matrix", 0},
    {"c01", "1", NULL, IBCL_NOT_NEGATIVE, "how fast the matrix stiffens", 0},
    {"af", "pressure", NULL, IBCL_NOT_NEGATIVE, "the modulus of the fibres", 0},
    {"bf", "1", NULL, IBCL_NOT_NEGATIVE, "how fast the fibres stiffen", 0},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "fiber_reinforced_2",
    .plugin.summary = "An exponential matrix with exponential fibres",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID,
    .energy = "c10*expm1(c01*(I1 - 3)) + af/2*exp_ratio(bf, (I4f - 1)^2)",
};
