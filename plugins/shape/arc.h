/* Parabolic arcs, and the slack cords that hang in them. */
#ifndef SHAPE_ARC_H
#define SHAPE_ARC_H

#include "blocks.h"
#include "leaflet.h"

enum { ARC_STEPS = 16 };

/* The parabola from a to c that starts towards b. */
static inline double bezier(double a, double b, double c, double s)
{
    return between(between(a, b, s), between(b, c, s), s);
}

struct arc {
    double from[3], via[3], to[3];
};

static inline void arc_point(const struct arc *arc, double s, double position[3])
{
    for (int i = 0; i < 3; i++)
        position[i] = bezier(arc->from[i], arc->via[i], arc->to[i], s);
}

static inline double distance(const double a[3], const double b[3])
{
    return length_of((const double[]){a[0] - b[0], a[1] - b[1], a[2] - b[2]});
}

/* Up to s. */
static inline double arc_length(const struct arc *arc, double s)
{
    double length = 0, points[2][3];
    arc_point(arc, 0, points[0]);
    for (int k = 1; k <= ARC_STEPS; k++) {
        arc_point(arc, s * k / ARC_STEPS, points[k % 2]);
        length += distance(points[0], points[1]);
    }
    return length;
}

static inline void map_arc(const void *context, const double s[3], ibcl_site *site)
{
    arc_point(context, s[0], site->position);
}

/* A cord that bows away from the z axis as far as it must to have that length. `end` names the
 * groups of its second end. */
static inline ibcl_status add_cord(const ibcl_shape_host *host, ibcl_model *model,
                                   const double *const ends[2], double length, const char *end)
{
    struct arc arc;
    double way[3], aside[3], away[3];
    for (int i = 0; i < 3; i++) {
        arc.from[i] = ends[0][i];
        arc.to[i] = ends[1][i];
        way[i] = ends[1][i] - ends[0][i];
    }
    unit_cross((const double[]){arc.from[0], arc.from[1], 0}, way, aside);
    unit_cross(way, aside, away);
    double bow = length / 2;
    for (int k = 2; k < 24; k++) {
        for (int i = 0; i < 3; i++)
            arc.via[i] = arc.from[i] + way[i] / 2 + bow * away[i];
        bow += ldexp(arc_length(&arc, 1) < length ? length : -length, -k);
    }
    ibcl_block block = {1, map_arc, &arc, .regions = "chordae", .sides[1] = end};
    host->fit(model, &block);
    return host->add_block(model, &block);
}

#endif
