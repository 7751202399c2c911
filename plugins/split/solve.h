/* The keys of the solve, which both splits have. */
#ifndef SPLIT_SOLVE_H
#define SPLIT_SOLVE_H

#include <ibcl/split.h>

enum { TOLERANCE, ITERATIONS, SOLVE_PARAMETER_COUNT };

/* clang-format off */
#define SOLVE_PARAMETERS \
    {"split_tolerance", "1", "1e-6", {1e-15, 0.1}, "of a node's residual, for the size of phi", 0}, \
    {"split_iterations", "1", "10000", {1, 1e9}, "the most that one solve may take", 0}
/* clang-format on */

/* L phi = 0 */
static inline ibcl_equation laplace_equation(const double parameter[])
{
    return (ibcl_equation){.laplacian = 1,
                           .tolerance = parameter[TOLERANCE],
                           .most_iterations = (int)parameter[ITERATIONS]};
}

#endif
