/* One of the three cusps of an aortic valve, which a cylinder about the z axis trims to a crown.
 * The valve and its root share it, so that they meet.
 *
 * It faces along x. At the level v, from 0 at its lowest point to 1 at the free edge, it is a
 * hyperbola whose arms approach the two planes in which it meets its neighbours. */
#ifndef SHAPE_CUSP_H
#define SHAPE_CUSP_H

#include <ibcl/shape.h>

enum { RADIUS, HEIGHT, GAP, CUSP_PARAMETER_COUNT };

/* clang-format off */
#define CUSP_PARAMETERS                                                                           \
    {"radius", "length", NULL, IBCL_POSITIVE, "of the annulus and the tube", 0},                  \
    {"height", "length", NULL, IBCL_POSITIVE, "from the annulus, at z = 0, to the commissures", 0}, \
    {"gap", "length", NULL, IBCL_POSITIVE, "between the middles of neighbouring leaflets", 0}
/* clang-format on */

/* Of the radius: how far the tip of the free edge is rounded. */
static const double cusp_tip = 0.06;

/* The share of the height that the cusp would reach at the slope with which it starts. */
static const double cusp_slope = 0.4;

static inline double cusp_z(const double given[], double v)
{
    return given[HEIGHT] * v * (cusp_slope + (1 - cusp_slope) * v);
}

static inline double cusp_level(const double given[], double z)
{
    const double share = z / given[HEIGHT];
    return 2 * share / (cusp_slope + sqrt(cusp_slope * cusp_slope + 4 * (1 - cusp_slope) * share));
}

/* Where the arms' asymptotes cross, and how far beyond that the hyperbola's vertex lies. */
static inline double cusp_origin(const double given[])
{
    return given[GAP] / sqrt(3);
}

static inline double cusp_vertex(const double given[], double v)
{
    const double tip = cusp_tip * given[RADIUS];
    return tip + (given[RADIUS] - cusp_origin(given) - tip) * (1 - v) * (1 - v);
}

static inline double cusp_x(const double given[], double v, double y)
{
    return cusp_origin(given) + hypot(cusp_vertex(given, v), y / sqrt(3));
}

/* The y at which the level meets the cylinder. */
static inline double cusp_reach(const double given[], double v)
{
    const double origin = cusp_origin(given), vertex = cusp_vertex(given, v);
    const double radius = given[RADIUS];
    const double x =
        (sqrt(4 * radius * radius + 12 * vertex * vertex - 3 * origin * origin) - origin) / 4;
    return sqrt(fmax(3 * (x * x - vertex * vertex), 0));
}

static inline ibcl_status cusp_check(const ibcl_shape_host *host, const ibcl_model *model,
                                     const double given[])
{
    if (given[GAP] < 0.6 * given[RADIUS])
        return IBCL_OK;
    return host->fail(model, "gap",
                      "the gap leaves too little of the leaflets\n  Keep it below %g.",
                      0.6 * given[RADIUS]);
}

#endif
