/* The state of a material point, as expressions in a block's variables.
 *
 * Everything is built on H = F - I rather than on F, so that a small strain keeps its digits. For
 * a curve or a surface, F has a column for each reference tangent and I stands for those. */
#ifndef SOLID_DEFORMATION_H
#define SOLID_DEFORMATION_H

#include "solid/tensor.h"

struct deformation {
    int space, dimension;
    struct matrix identity, gradient, f; /* I, H and F */
    expr swelling;                       /* J - 1, of volume, area or length */
    struct vector position;
    struct matrix metric; /* element coordinates per reference length */
    expr weight;          /* the reference measure that the quadrature point stands for */
};

/* `prestrained` says that the initial position is not the reference. */
struct deformation deformation_create(struct expr_pool *pool, int space, int dimension,
                                      bool prestrained);

/* F'F - I, along the reference tangents. */
struct matrix deformation_strain(const struct deformation *state);

/* The same state with another H. */
struct deformation deformation_with(struct deformation state, struct matrix gradient);

/* With (I + N) F for F, where N is the nudge. */
struct deformation deformation_nudged(const struct deformation *state);

/* A user's formula with the point's position put in for x y z. */
expr deformation_place(const struct deformation *state, expr formula);

/* The normal of a curve in 2D or of a surface, times its area per reference area. */
struct vector deformation_normal(const struct deformation *state);

#endif
