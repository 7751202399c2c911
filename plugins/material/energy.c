/* The case gives the energy itself, as this one parameter. */
#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"energy", "pressure", NULL, IBCL_ANY_VALUE,
     "a formula in I1 I2 J I4f I4s I5f I8fs and Eff Ess Enn Efs Efn Esn", IBCL_USES_STRAIN},
    {0},
};

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "energy",
    .plugin.summary = "Any strain energy, typed in the case file",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID,
    .energy = "energy",
};
