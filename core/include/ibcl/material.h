/* A material plugin is a strain energy per reference volume (or area, or length), written as in a
 * case file. ibcl differentiates it and generates the kernels for stress, energy and stiffness.
 *
 * A formula may use the plugin's parameters and the measures of strain of its family. Those of a
 * solid, with C = F'F, the fibre f, the sheet s and n = f x s, are
 *
 * | I1 I2 J                 | the invariants of C, and det F                |
 * | isochoric               | J^(-2/3) with modified invariants, else 1     |
 * | I4f I4s I5f I8fs        | f.Cf, s.Cs, f.CCf and f.Cs                    |
 * | Eff Ess Enn Efs Efn Esn | the Green strain (C - I)/2 in the frame f s n |
 *
 * ibcl applies the case's `invariants` to I1 and I2 and adds the volumetric term, so the energy
 * does neither. The one measure of a curve is `stretch`. A membrane with the principal stretches
 * a and b has I1 = a^2 + b^2 + 1 and J = a b, as a solid in plane strain does. */
#ifndef IBCL_MATERIAL_H
#define IBCL_MATERIAL_H

#include <ibcl/plugin.h>

typedef enum {
    IBCL_SOLID,   /* cells that fill space */
    IBCL_CURVE,   /* line cells */
    IBCL_MEMBRANE /* triangles and quadrilaterals, in 2D or 3D; and curves in 2D, as sections of
                     them */
} ibcl_family;

/* A parameter's flag: its value is a formula, which may itself use the measures of strain. */
#define IBCL_USES_STRAIN 1U

/* The directions that a `stress` reads. A sheet comes with its fibre. */
#define IBCL_NEEDS_FIBER 1U
#define IBCL_NEEDS_SHEET 2U

typedef struct {
    ibcl_plugin plugin;
    ibcl_family family;

    /* May be NULL if there is a `stress`. Beside one it is only reported, and its I1 and I2 are
     * the unmodified ones. */
    const char *energy;

    /* A formula for T in P += T F f (x) f, or NULL. */
    const char *active_tension;

    /* For a solid with no energy to differentiate: IBCL_OPENCL(...) that defines
     *
     *     INLINE void law_stress(const lanes f[3][3], const lanes fiber[3], const lanes sheet[3],
     *                            const lanes parameter[], const lanes t, lanes p[3][3])
     *
     * It gets F, which in 2D is that of plane strain, and the parameters in the order of their
     * table. It fills p, which starts at zero, with the first Piola-Kirchhoff stress. ibcl adds the
     * volumetric term and the active tension; `invariants` has no effect. Begin the names of any
     * further functions with law_ too. */
    const char *stress;

    /* A formula in the parameters for the isotropic shear modulus at rest, from which `poisson`
     * makes the volumetric term. If it is NULL, the modulus is found from the energy. */
    const char *shear_modulus;

    unsigned directions; /* IBCL_NEEDS_... flags for a `stress` */
} ibcl_material;

#define IBCL_MATERIAL_PLUGIN IBCL_PLUGIN(IBCL_MATERIAL, ibcl_material)

#endif
