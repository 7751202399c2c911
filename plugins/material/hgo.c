/* Lee and Griffith, eq. 26, for pericardium. With I4* = max(J^(-2/3) I4, 1),
 *
 *     W = c10 (exp(c01 (I1 - 3)) - 1) + k1/(2 k2) (exp(k2 e^2) - 1),
 *     e = kappa I1 + (1 - 3 kappa) I4* - 1. */
#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"c10", "pressure", NULL, IBCL_NOT_NEGATIVE, "the modulus of the matrix", 0},
    {"c01", "1", NULL, IBCL_NOT_NEGATIVE, "how fast the matrix stiffens", 0},
    {"k1", "pressure", NULL, IBCL_NOT_NEGATIVE, "the modulus of the fibres", 0},
    {"k2", "1", NULL, IBCL_NOT_NEGATIVE, "how fast the fibres stiffen", 0},
    {"kappa", "1", NULL, {0, 1.0 / 3}, "the dispersion of the fibres: 0 aligned, 1/3 isotropic", 0},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "hgo",
    .plugin.summary = "An exponential matrix with one dispersed family of fibres",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID,
    .energy = "c10*expm1(c01*(I1 - 3)) + k1/2*exp_ratio(k2,"
              " (kappa*(I1 - 3) + (1 - 3*kappa)*max(isochoric*I4f - 1, 0))^2)",
};
