/* A leaflet is a surface that is given a thickness. */
#ifndef SHAPE_LEAFLET_H
#define SHAPE_LEAFLET_H

#include <ibcl/shape.h>

/* The first coordinate runs round the valve, and the second towards the free edge. */
typedef void surface(const void *context, double round, double out, double position[3]);

static inline double length_of(const double vector[3])
{
    return sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
}

static inline void unit_cross(const double a[3], const double b[3], double product[3])
{
    for (int i = 0; i < 3; i++)
        product[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
    const double length = length_of(product);
    for (int i = 0; i < 3; i++)
        product[i] /= length;
}

/* The site that lies `offset` off the surface. Its fibre runs round, and is turned by `angle`
 * radians towards the free edge; its sheet lies in the surface too. */
static inline ibcl_site leaflet_site(surface *map, const void *context, const double at[2],
                                     double offset, double angle)
{
    const double step = 1e-3;
    double near[4][3], round[3], out[3], normal[3];
    for (int k = 0; k < 4; k++)
        map(context, at[0] + step * ((k == 0) - (k == 1)), at[1] + step * ((k == 2) - (k == 3)),
            near[k]);
    for (int i = 0; i < 3; i++) {
        round[i] = near[0][i] - near[1][i];
        out[i] = near[2][i] - near[3][i];
    }
    unit_cross(round, out, normal);
    unit_cross(normal, round, out);
    unit_cross(out, normal, round);
    ibcl_site site;
    map(context, at[0], at[1], site.position);
    for (int i = 0; i < 3; i++) {
        site.position[i] += offset * normal[i];
        site.fiber[i] = cos(angle) * round[i] + sin(angle) * out[i];
        site.sheet[i] = cos(angle) * out[i] - sin(angle) * round[i];
    }
    return site;
}

#endif
