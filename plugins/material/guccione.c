/* Guccione's myocardium, as the benchmark of Land et al. (2015) has it:
 *
 *     W = c/2 (exp Q - 1),
 *     Q = bf Eff^2 + bt (Ess^2 + Enn^2 + 2 Esn^2) + 2 bfs (Efs^2 + Efn^2). */
#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"c", "pressure", NULL, IBCL_NOT_NEGATIVE, "the scale of the stress", 0},
    {"bf", "1", NULL, IBCL_NOT_NEGATIVE, "the weight of strain along the fibres", 0},
    {"bt", "1", NULL, IBCL_NOT_NEGATIVE, "the weight of strain across the fibres", 0},
    {"bfs", "1", NULL, IBCL_NOT_NEGATIVE, "the weight of shear along the fibres", 0},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "guccione",
    .plugin.summary = "Transversely isotropic myocardium, exponential in the Green strain",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID,
    .energy = "c/2*expm1(bf*Eff^2 + bt*(Ess^2 + Enn^2 + 2*Esn^2) + bfs*(2*(Efs^2 + Efn^2)))",
};
