/* Two leaflets that hang from the annulus towards z, joined at the commissures, and chordae from
 * them to two papillary muscles.
 *
 * Lengths come from the closed valve, whose leaflets meet in a curved line. The mesh is the half
 * open valve with those lengths, so its chordae are slack, and hang in bows. */
#include "annulus.h"
#include "blocks.h"
#include "leaflet.h"

enum { THICKNESS = ANNULUS_PARAMETER_COUNT, COAPTATION_DEPTH, PAPILLARY_DEPTH, CHORDAE };

static const ibcl_parameter parameters[] = {
    ANNULUS_PARAMETERS,
    {"thickness", "length", NULL, IBCL_POSITIVE, "of the leaflets", 0},
    {"coaptation_depth", "length", NULL, IBCL_POSITIVE, "of the closed free edge below the annulus", 0},
    {"papillary_depth", "length", NULL, IBCL_POSITIVE, "of the muscles' tips below the annulus", 0},
    {"chordae", "1", "4", {1, 64}, "in each row, from each muscle to each leaflet", 0},
    {0},
};

/* Where the rows of chordae hold the leaflets, from the annulus at 0 to the free edge at 1. */
static const double rows[] = {1, 0.55};

/* The share of its way to the line of closure that the half open leaflet has come. */
static const double closing = 0.4;

enum { ARC_STEPS = 16 };

/* The parabola from a to c that starts towards b. */
static double bezier(double a, double b, double c, double s)
{
    return between(between(a, b, s), between(b, c, s), s);
}

struct arc {
    double from[3], via[3], to[3];
};

static void arc_point(const struct arc *arc, double s, double position[3])
{
    for (int i = 0; i < 3; i++)
        position[i] = bezier(arc->from[i], arc->via[i], arc->to[i], s);
}

static double distance(const double a[3], const double b[3])
{
    return length_of((const double[]){a[0] - b[0], a[1] - b[1], a[2] - b[2]});
}

/* Up to s. */
static double arc_length(const struct arc *arc, double s)
{
    double length = 0, points[2][3];
    arc_point(arc, 0, points[0]);
    for (int k = 1; k <= ARC_STEPS; k++) {
        arc_point(arc, s * k / ARC_STEPS, points[k % 2]);
        length += distance(points[0], points[1]);
    }
    return length;
}

/* A line of the closed leaflet, from the annulus to the free edge. */
static struct arc closed_line(const double given[], double angle)
{
    const double middle = cos(angle) * cos(angle);
    const double x = given[SPAN] / 2 * (annulus_flattening - 0.55 * middle);
    const double y = 0.8 * given[WIDTH] / 2 * sin(angle);
    const double depth = given[COAPTATION_DEPTH] * between(0.75, 1, middle);
    struct arc line = {.via = {x, y, 0.2 * depth}, .to = {x, y, depth}};
    annulus_point(given, angle, line.from);
    return line;
}

/* The point of the closed line that lies a share of its length from the annulus. */
static void closed_point(const double given[], double angle, double share, double position[3])
{
    const struct arc line = closed_line(given, angle);
    double s = 0.5;
    for (int k = 2; k < 24; k++)
        s += ldexp(arc_length(&line, s) < share * arc_length(&line, 1) ? 1 : -1, -k);
    arc_point(&line, s, position);
}

static void leaflet(const void *context, double angle, double out, double position[3])
{
    const struct arc line = closed_line(context, angle);
    const double length = arc_length(&line, 1);
    const double x = closing * (line.to[0] - line.from[0]), y = closing * (line.to[1] - line.from[1]);
    position[0] = line.from[0] + out * x;
    position[1] = line.from[1] + out * y;
    position[2] = out * sqrt(length * length - x * x - y * y);
}

struct piece {
    const double *parameter;
    double middle; /* its angle */
};

static double angle_of(const struct piece *piece, double s)
{
    return piece->middle + M_PI * (s - 0.5);
}

/* The last coordinate runs from the atrial side to the ventricular. */
static void map_leaflet(const void *context, const double s[3], ibcl_site *site)
{
    const struct piece *piece = context;
    *site = leaflet_site(leaflet, piece->parameter, (const double[]){angle_of(piece, s[0]), s[1]},
                         (s[2] - 0.5) * piece->parameter[THICKNESS], 0);
}

static void map_chord(const void *context, const double s[3], ibcl_site *site)
{
    arc_point(context, s[0], site->position);
}

/* Bows the chord away from the valve's axis until it has that length. */
static void slacken(struct arc *chord, double length)
{
    double way[3], aside[3], away[3];
    for (int i = 0; i < 3; i++)
        way[i] = chord->to[i] - chord->from[i];
    unit_cross((const double[]){chord->from[0], chord->from[1], 0}, way, aside);
    unit_cross(way, aside, away);
    double bow = length / 2;
    for (int k = 2; k < 24; k++) {
        for (int i = 0; i < 3; i++)
            chord->via[i] = chord->from[i] + way[i] / 2 + bow * away[i];
        bow += ldexp(arc_length(chord, 1) < length ? length : -length, -k);
    }
}

/* From the node that is nearest to s. Each leaflet and row has a tip of its own on each muscle. */
static ibcl_status add_chord(const ibcl_shape_host *host, ibcl_model *model, const ibcl_block *owner,
                             double s, int row)
{
    const struct piece *piece = owner->context;
    const double *given = piece->parameter;
    const double at[3] = {round(s * owner->cells[0]) / owner->cells[0],
                          round(rows[row] * owner->cells[1]) / owner->cells[1], 1};
    const double angle = angle_of(piece, at[0]), side = sin(angle_of(piece, s)) > 0 ? 1 : -1;
    ibcl_site site;
    map_leaflet(piece, at, &site);
    struct arc chord = {.from = {site.position[0], site.position[1], site.position[2]},
                        .to = {given[SPAN] * ((0.07 + 0.08 * row) * cos(piece->middle) - 0.08),
                               0.3 * side * given[WIDTH], given[PAPILLARY_DEPTH]}};
    double closed[3];
    closed_point(given, angle, at[1], closed);
    slacken(&chord, distance(closed, chord.to));
    ibcl_block block = {1, map_chord, &chord, .regions = "chordae",
                        .sides[1] = side > 0 ? "papillary papillary1" : "papillary papillary2"};
    host->fit(model, &block);
    return host->add_block(model, &block);
}

static ibcl_status build(const ibcl_shape_host *host, ibcl_model *model, const double parameter[])
{
    double edge[3];
    leaflet(parameter, 0, 1, edge);
    if (parameter[PAPILLARY_DEPTH] < 1.1 * edge[2])
        return host->fail(model, "papillary_depth",
                          "the anterior leaflet would reach the papillary muscles\n"
                          "  Make papillary_depth at least %.3g.",
                          1.11 * edge[2]);
    const struct piece pieces[] = {{parameter, 0}, {parameter, M_PI}};
    struct member members[2];
    for (int k = 0; k < 2; k++)
        members[k] = (struct member){
            {3, map_leaflet, &pieces[k], .cells = {8, 2},
             .regions = k == 0 ? "leaflets anterior" : "leaflets posterior",
             .sides = {[2] = "attachment", "free_edge", "atrial", "ventricular"}},
            {2 + k, 0, 1}};
    IBCL_TRY(add_members(host, model, members, 2));
    const int count = 2 * (int)round(parameter[CHORDAE]);
    for (int k = 0; k < 2 * count; k++) {
        for (int row = 0; row < (int)(sizeof rows / sizeof *rows); row++)
            IBCL_TRY(add_chord(host, model, &members[k / count].block, (k % count + 0.5) / count, row));
    }
    return IBCL_OK;
}

IBCL_EXPORT const ibcl_shape ibcl_descriptor = {
    IBCL_SHAPE_PLUGIN,
    .plugin.name = "mitral_valve",
    .plugin.summary = "The two leaflets of a mitral valve, with their fibres and chordae",
    .plugin.parameters = parameters,
    .space = 3,
    .fibers = IBCL_MAPPED_FIBERS,
    .build = build,
};
