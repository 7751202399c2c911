/* From a strain energy to its stress, by the chain rule through the measures of strain. */
#ifndef SOLID_STRESS_H
#define SOLID_STRESS_H

#include "case/case.h"
#include "solid/deformation.h"

/* Of unit length and normal to each other; zero where a body has none. */
struct directions {
    struct vector fiber, sheet;
};

struct response {
    struct matrix stress; /* first Piola-Kirchhoff */
    expr energy;          /* per reference measure, with the volumetric term */
};

/* Of a solid. The first is zero if the law gives its stress and no such modulus. */
struct rest_moduli {
    expr shear, bulk;
};

struct rest_moduli stress_rest_moduli(const struct case_material *material);

struct response stress_response(const struct case_material *material,
                                const struct deformation *state,
                                const struct directions *directions);

#endif
