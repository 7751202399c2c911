/* The unmodified neo-Hookean law, with both its stress and its energy. Its helper has the name of
 * one in handmade.c. */
#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"g", "pressure", NULL, IBCL_NOT_NEGATIVE, "the shear modulus", 0},
    {0},
};

/* clang-format off */
static const char stress[] = IBCL_OPENCL(
    INLINE void law_row(const lanes g, const lanes f[3], lanes p[3])
    {
        EACH (j, 3)
            p[j] = g * f[j];
    }

    INLINE void law_stress(const lanes f[3][3], const lanes fiber[3], const lanes sheet[3],
                           const lanes parameter[], const lanes t, lanes p[3][3])
    {
        EACH (i, 3)
            law_row(parameter[0], f[i], p[i]);
    });
/* clang-format on */

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "twofold",
    .plugin.summary = "Has both a stress and an energy",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID,
    .energy = "g/2*(I1 - 3)",
    .stress = stress,
};
