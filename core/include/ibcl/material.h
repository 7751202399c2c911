/* A material plugin is a strain energy per reference volume (or length), written as in a case
 * file. ibcl differentiates it and generates the kernels for stress, energy and stiffness.
 *
 * A formula may use the plugin's parameters and the measures of strain of its family. */
#ifndef IBCL_MATERIAL_H
#define IBCL_MATERIAL_H

#include <ibcl/plugin.h>

typedef enum {
    /* Cells that fill space, with C = F'F, the fibre f, the sheet s and n = f x s:
     *
     *     I1 I2 J                    ibcl applies the case's `invariants` to I1 and I2, and adds
     * the volumetric term, so the energy holds neither isochoric                  J^(-2/3) with
     * modified invariants, else 1 I4f I4s I5f I8fs           f.Cf, s.Cs, f.CCf, f.Cs Eff Ess Enn
     * Efs Efn Esn    (C - I)/2 in that frame */
    IBCL_SOLID,
    /* Line cells: stretch. */
    IBCL_CURVE
} ibcl_family;

/* A parameter's flag: its value is a formula, which may itself use the measures of strain. */
#define IBCL_USES_STRAIN 1U

typedef struct {
    ibcl_plugin plugin;
    ibcl_family family;
    const char *energy;

    /* A formula for T in P += T F f (x) f, or NULL. */
    const char *active_tension;
} ibcl_material;

#define IBCL_MATERIAL_PLUGIN IBCL_PLUGIN(IBCL_MATERIAL, ibcl_material)

#endif
