/* The D-shaped ring at z = 0 in which a mitral valve meets its housing. Its angle is 0 in the
 * middle of the flatter, anterior side, which lies towards x, and a quarter turn at the
 * commissures. */
#ifndef SHAPE_ANNULUS_H
#define SHAPE_ANNULUS_H

#include <ibcl/shape.h>

enum { WIDTH, SPAN, ANNULUS_PARAMETER_COUNT };

/* clang-format off */
#define ANNULUS_PARAMETERS                                                                       \
    {"width", "length", NULL, IBCL_POSITIVE, "of the annulus from commissure to commissure", 0}, \
    {"span", "length", NULL, IBCL_POSITIVE, "of the annulus from anterior to posterior", 0}
/* clang-format on */

/* Of half the span: how far the commissures lie towards the anterior side. */
static const double annulus_flattening = 0.2;

static inline void annulus_point(const double given[], double angle, double point[3])
{
    point[0] = given[SPAN] / 2 * (cos(angle) + annulus_flattening * sin(angle) * sin(angle));
    point[1] = given[WIDTH] / 2 * sin(angle);
    point[2] = 0;
}

#endif
