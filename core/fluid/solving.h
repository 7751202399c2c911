/* The solver plugin at work on the grid. One that cannot take slabs runs on the first rank alone,
 * to which each field is brought. */
#ifndef FLUID_SOLVING_H
#define FLUID_SOLVING_H

#include "fluid/boundary.h"

struct solving {
    struct arena *arena;
    const struct boundary *boundary;
    const struct case_fluid *input;
    ibcl_solver_host host;
    void *state;
    ibcl_problem problems[IBCL_MAX_PROBLEMS]; /* of no dimension until they are prepared */
    ibcl_buffer *whole;                       /* the field that is brought together; or NULL */
};

/* Destroy it even if this fails. */
ibcl_status solving_create(struct arena *arena, const struct boundary *boundary,
                           const struct case_fluid *input, struct solving *solving);
void solving_destroy(struct solving *self);

bool solving_gathers(const struct solving *self);

/* For a velocity component, or CENTERED for the pressure. The first may be called again. */
ibcl_status solving_prepare(struct solving *self, int component);
ibcl_status solving_solve(const struct solving *self, int component, double shift, double scale,
                          ibcl_buffer *field);

#endif
