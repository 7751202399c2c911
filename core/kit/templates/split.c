/* A split extends phi, a body's part of the pressure, from its boundary to its inside. ibcl sets
 * the boundary values and solves the equation that the plugin poses. See <ibcl/split.h>. */
#include <ibcl/split.h>

/* Keys of [body.NAME]: name, unit, default (NULL if required), range, help, flags. */
static const ibcl_parameter parameters[] = {
    {"spreading", "area per time", "1", IBCL_POSITIVE, "how fast phi diffuses inwards", 0},
    {0},
};

static ibcl_status update(const ibcl_split_host *host, ibcl_field *phi, const double parameter[],
                          double elapsed)
{
    /* At the start there is no old phi, so solve Laplace's equation. */
    ibcl_equation equation = {.laplacian = 1, .tolerance = 1e-6, .most_iterations = 10000};

    /* From then on, (1 - spreading elapsed L) phi = phi_old. */
    if (elapsed > 0) {
        equation.identity = equation.old_identity = 1;
        equation.laplacian = parameter[0] * elapsed;
    }
    return host->solve(phi, &equation);
}

IBCL_EXPORT const ibcl_split ibcl_descriptor = {
    IBCL_SPLIT_PLUGIN,
    .plugin.name = "@NAME@",
    .plugin.summary = "Diffusion by backward Euler",
    .plugin.parameters = parameters,
    .update = update,
};
