/* Puelz and Griffith, arXiv 1902.02424, eq. 9: phi' = gamma L phi by Crank-Nicolson, from a
 * harmonic start. */
#include "solve.h"

enum { GAMMA = SOLVE_PARAMETER_COUNT };

static const ibcl_parameter parameters[] = {
    SOLVE_PARAMETERS,
    {"gamma", "area per time", "1", IBCL_POSITIVE, "the diffusivity; a lower one is cheaper", 0},
    {0},
};

static ibcl_status update(const ibcl_split_host *host, ibcl_field *phi, const double parameter[],
                          double elapsed)
{
    ibcl_equation equation = laplace_equation(parameter);
    if (elapsed > 0) {
        equation.identity = equation.old_identity = 1;
        equation.laplacian = equation.old_laplacian = parameter[GAMMA] * elapsed / 2;
    }
    return host->solve(phi, &equation);
}

IBCL_EXPORT const ibcl_split ibcl_descriptor = {
    IBCL_SPLIT_PLUGIN,
    .plugin.name = "diffusion",
    .plugin.summary = "The body's part of the pressure diffuses in from its boundary",
    .plugin.parameters = parameters,
    .update = update,
};
