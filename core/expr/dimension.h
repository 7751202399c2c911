/* Physical dimensions: how they combine, and what they are called.
 *
 * A number without a unit may stand for a quantity of any dimension, so only what is made wholly
 * of numbers with units, and of functions whose values are pure, can be found wrong. */
#ifndef EXPR_DIMENSION_H
#define EXPR_DIMENSION_H

#include "base/text.h"

enum unit_system { UNITS_NONE, UNITS_SI, UNITS_CGS };

/* An angle is a pure number, and is only counted so that it can be turned into degrees. */
enum { BASE_LENGTH, BASE_MASS, BASE_TIME, BASE_ANGLE, BASE_COUNT };

enum certainty {
    DIMENSION_FREE,    /* it has a bare factor */
    DIMENSION_NATURAL, /* t, x or h alone: free, unless it is added to what has a unit */
    DIMENSION_PURE,    /* such as a sine: free alone, but as a factor it changes nothing */
    DIMENSION_KNOWN
};

struct dimension {
    enum certainty certainty;
    double power[BASE_COUNT];
};

/* Of a b^exponent. */
struct dimension dimension_product(struct dimension a, struct dimension b, double exponent);
struct dimension dimension_power(struct dimension a, double exponent);

/* Of a sum. False if the two cannot be added. */
bool dimension_join(struct dimension a, struct dimension b, struct dimension *sum);

/* Whether it is known, and known not to be that of a pure number. */
bool dimension_is_physical(struct dimension a);

/* Such as "density [g/cm^3]". */
ibcl_status dimension_append(ibcl_status error, struct dimension a, enum unit_system system);

/* Fails if the value of `name` is known not to have the dimension of `words`, such as "force per
 * volume". Words that are NULL or unknown allow anything. In 2D, forces, flows and the like are
 * per unit depth; one that is given whole passes too, and sets *whole. */
struct dimension_demand {
    const char *name, *words;
    enum unit_system system;
    bool planar;
};
ibcl_status dimension_check(struct dimension_demand demand, struct dimension given, bool *whole);

#endif
