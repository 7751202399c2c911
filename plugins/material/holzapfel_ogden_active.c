/* Ma et al., arXiv 2503.22695, section 5.1. The passive law gains P = T F f (x) f, with no factor
 * J, where
 *
 *     T = tension (1 + length_dependence (sqrt(I4f) - 1)). */
#include "holzapfel_ogden.h"

static const ibcl_parameter parameters[] = {
    HOLZAPFEL_OGDEN_PARAMETERS,
    {"tension", "pressure", NULL, IBCL_NOT_NEGATIVE,
     "the active tension at rest length, usually a formula in t", 0},
    {"length_dependence", "1", "4.9", IBCL_NOT_NEGATIVE,
     "the relative gain in tension per unit of fibre stretch", 0},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "holzapfel_ogden_active",
    .plugin.summary = "Orthotropic myocardium, with a tension that grows with fibre length",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID,
    .energy = HOLZAPFEL_OGDEN_ENERGY,
    .active_tension = "tension*(1 + length_dependence*(sqrt(I4f) - 1))",
};
