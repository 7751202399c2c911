/* A sound descriptor, whose stress does not compile. */
#include <ibcl/material.h>

static const char stress[] = IBCL_OPENCL(INLINE void law_stress(const lanes f[3][3]){});

IBCL_EXPORT const ibcl_material ibcl_descriptor = {
    IBCL_MATERIAL_PLUGIN,
    .plugin.name = "uncompilable",
    .plugin.summary = "Defines its stress with too few arguments",
    .family = IBCL_SOLID,
    .stress = stress,
    .shear_modulus = "1",
};
