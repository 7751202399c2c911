/* Ma et al., arXiv 2503.22695, eq. 6:
 *
 *     W = GT/2 (I1 - 3) + (GT - GL)/2 (2 I4 - I5 - 1) + (EL + GT - 4 GL)/8 (I4 - 1)^2. */
#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"gt", "pressure", NULL, IBCL_NOT_NEGATIVE, "the shear modulus in the plane across the fibres",
     0},
    {"gl", "pressure", NULL, IBCL_NOT_NEGATIVE, "the shear modulus in planes along the fibres", 0},
    {"el", "pressure", NULL, IBCL_NOT_NEGATIVE, "Young's modulus along the fibres", 0},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "standard_reinforcing",
    .plugin.summary = "Transversely isotropic, given by its three moduli at small strain",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID,
    .energy = "gt/2*(I1 - 3) + (gt - gl)/2*(2*I4f - I5f - 1)"
              " + (el + gt - 4*gl)/8*(I4f - 1)^2",
};
