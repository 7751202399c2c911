/* A law with a stress and no energy: P = G F + k t Ff (x) s. */
#include <ibcl/material.h>

static const ibcl_parameter parameters[] = {
    {"g", "pressure", NULL, IBCL_NOT_NEGATIVE, "the shear modulus", 0},
    {"k", "pressure", "0", IBCL_ANY_VALUE, "the factor of the directed part", 0},
    {0},
};

/* clang-format off */
static const char stress[] = IBCL_OPENCL(
    INLINE lanes law_row(const lanes f[3], const lanes v[3])
    {
        return f[0] * v[0] + f[1] * v[1] + f[2] * v[2];
    }

    INLINE void law_stress(const lanes f[3][3], const lanes fiber[3], const lanes sheet[3],
                           const lanes parameter[], const lanes t, lanes p[3][3])
    {
        EACH (i, 3)
            EACH (j, 3)
                p[i][j] = parameter[0] * f[i][j] + parameter[1] * t * law_row(f[i], fiber) * sheet[j];
    });
/* clang-format on */

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "handmade",
    .plugin.summary = "Reads all that a stress is given",
    .plugin.parameters = parameters,
    .family = IBCL_SOLID,
    .stress = stress,
    .shear_modulus = "g",
    .directions = IBCL_NEEDS_SHEET,
};
