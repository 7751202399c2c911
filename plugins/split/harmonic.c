/* Puelz and Griffith, arXiv 1902.02424, eq. 7. */
#include "solve.h"

static const ibcl_parameter parameters[] = {SOLVE_PARAMETERS, {0}};

static ibcl_status update(const ibcl_split_host *host, ibcl_field *phi, const double parameter[],
                          double elapsed)
{
    (void)elapsed;
    const ibcl_equation equation = laplace_equation(parameter);
    return host->solve(phi, &equation);
}

IBCL_EXPORT const ibcl_split ibcl_descriptor = {
    IBCL_SPLIT_PLUGIN,
    .plugin.name = "harmonic",
    .plugin.summary = "The body's part of the pressure solves Laplace's equation",
    .plugin.parameters = parameters,
    .update = update,
};
