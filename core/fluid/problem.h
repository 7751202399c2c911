/* The grid and its faces, as a solver plugin sees them. */
#ifndef FLUID_PROBLEM_H
#define FLUID_PROBLEM_H

#include "fluid/boundary.h"

/* For a velocity component, or CENTERED for the pressure, as this slab has it. The arrays belong to
 * `arena`. */
ibcl_problem problem_create(struct arena *arena, const struct boundary *boundary, int component);

/* Fails if the solver cannot do such a problem. */
ibcl_status problem_check(const ibcl_problem *problem, const ibcl_solver *solver);

#endif
