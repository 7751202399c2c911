/* A solver's equation, applied on the host to judge its answer. */
#ifndef KIT_STENCIL_H
#define KIT_STENCIL_H

#include <ibcl/solver.h>

/* shift x - laplacian(x) = scale b, with b as the field was before the solve and x as it is after.
 */
struct stencil_solve {
    const ibcl_problem *problem;
    double shift, scale;
    const double *b, *x;
};

struct stencil_errors {
    /* The worst residual, over |A| |x| + |b| of its row. A stable method leaves a few roundings. */
    double residual;
    double mean; /* of x over its greatest value, where it should be zero */
    int changed; /* values of the padding */
};

int stencil_unknowns(const ibcl_problem *problem);

/* Where unknown n is in the field, and its place along each axis. */
int stencil_locate(const ibcl_problem *problem, int n, int place[3]);

/* Of |x|. */
double stencil_largest(const ibcl_problem *problem, const double x[]);

/* Only what a residual has beyond `tolerance` |scale| counts. */
struct stencil_errors stencil_judge(struct stencil_solve solve, double tolerance);

#endif
