/* The direct solver. docs/solver.md describes the method. */
#include "mixed.h"

#include <stdlib.h>

struct problem {
    enum { EMPTY, SEPARABLE, MIXED } kind;
    struct box box;
    struct mixed mixed;
};

struct direct {
    struct workspace shared;
    struct problem problems[IBCL_MAX_PROBLEMS];
};

static ibcl_status create(const ibcl_solver_host *host, ibcl_device *device, void **state)
{
    struct direct *self = *state = malloc(sizeof *self);
    if (self == NULL)
        return out_of_memory(host);
    *self = (struct direct){.shared.context = make_context(host, device)};
    return IBCL_OK;
}

static ibcl_status prepare(void *state, int number, const ibcl_problem *given)
{
    struct direct *self = state;
    struct problem *problem = &self->problems[number];
    problem->kind = EMPTY;
    if (problem_is_empty(given))
        return IBCL_OK;
    ibcl_problem separable = *given;
    problem->kind = SEPARABLE;
    for (int a = 0; a < given->dimension; a++) {
        separable.axis[a] = axis_unmixed(&given->axis[a], IBCL_END_ODD);
        if (given->axis[a].end[0] == IBCL_END_MIXED || given->axis[a].end[1] == IBCL_END_MIXED)
            problem->kind = MIXED;
    }
    IBCL_TRY(box_prepare(&problem->box, &self->shared, &separable));
    return problem->kind == MIXED ? mixed_prepare(&problem->mixed, &problem->box, given) : IBCL_OK;
}

static ibcl_status solve(void *state, int number, double shift, double scale, ibcl_buffer *field)
{
    struct problem *problem = &((struct direct *)state)->problems[number];
    if (problem->kind == MIXED)
        return mixed_solve(&problem->mixed, scale, field);
    return problem->kind == EMPTY ? IBCL_OK : box_solve(&problem->box, shift, scale, field, field);
}

IBCL_EXPORT const ibcl_solver ibcl_descriptor = {
    IBCL_SOLVER_PLUGIN,
    .plugin.name = "direct",
    .plugin.summary = "Eigenvector transforms and tridiagonal systems; exact to round-off",
    .create = create,
    .destroy = free,
    .prepare = prepare,
    .solve = solve,
    .abilities = IBCL_SOLVES_STRETCHED | IBCL_SOLVES_MIXED | IBCL_SOLVES_SLABS,
};
