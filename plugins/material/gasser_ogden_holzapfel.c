/* The arterial wall of Gasser, Ogden and Holzapfel. Its two families of fibres lie along
 * cos(angle) f +- sin(angle) s, and with I4 the modified invariant along one of them,
 *
 *     W = G/2 (I1 - 3) + the sum over both of k1/(2 k2) (exp(k2 e^2) - 1),
 *     e = max(kappa (I1 - 3) + (1 - 3 kappa) (I4 - 1), 0). */
#include <ibcl/material.h>

/* clang-format off */
#define FAMILY(sign) \
    "k1/2*exp_ratio(k2, max(0, kappa*(I1 - 3) + (1 - 3*kappa)*(isochoric*(1 + 2*(" \
    "cos(angle*pi/180)^2*Eff + sin(angle*pi/180)^2*Ess " sign " sin(angle*pi/90)*Efs)) - 1))^2)"
/* clang-format on */

static const ibcl_parameter parameters[] = {
    {"shear_modulus", "pressure", NULL, IBCL_NOT_NEGATIVE, "the shear modulus of the matrix", 0},
    {"k1", "pressure", NULL, IBCL_NOT_NEGATIVE, "the modulus of the fibres", 0},
    {"k2", "1", NULL, IBCL_NOT_NEGATIVE, "how fast the fibres stiffen", 0},
    {"kappa", "1", "0", {0, 1.0 / 3}, "the dispersion of the fibres: 0 aligned, 1/3 isotropic", 0},
    {"angle", "degrees", NULL, {0, 90}, "from the fibre to each family, towards the sheet", 0},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "gasser_ogden_holzapfel",
    .plugin.alias = "goh",
    .plugin.summary = "A neo-Hookean matrix with two dispersed families of fibres",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID,
    .energy = "shear_modulus/2*(I1 - 3) + " FAMILY("+") " + " FAMILY("-"),
};
