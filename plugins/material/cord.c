/* A rod of Ma et al.'s chordal tissue (arXiv 2503.22695, section 5.3), W = c (I1 - 3). It keeps its
 * volume and is free at its sides, so I1 = s^2 + 2/s for a stretch s. It goes slack if shortened.
 */
#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"c", "pressure", NULL, IBCL_NOT_NEGATIVE, "half the shear modulus", 0},
    {"area", "area", NULL, IBCL_POSITIVE, "of the section, at rest", 0},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "cord",
    .plugin.summary = "A neo-Hookean rod that bears no compression",
    .plugin.parameters = parameters,
    .family = IBCL_CURVE,
    .energy = "c*area*max(stretch - 1, 0)^2*(1 + 2/max(stretch, 1))",
};
