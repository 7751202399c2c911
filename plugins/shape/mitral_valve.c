/* Two leaflets that hang from the annulus towards z, joined at the commissures, and chordae from
 * them to two papillary muscles.
 *
 * Lengths come from the closed valve, whose leaflets meet in a curved line. The mesh is the half
 * open valve with those lengths, so its chordae are slack, and hang in bows. */
#include "annulus.h"
#include "arc.h"

#include <string.h>

enum { THICKNESS = ANNULUS_PARAMETER_COUNT, COAPTATION_DEPTH, PAPILLARY_DEPTH, CHORDAE };

static const ibcl_parameter parameters[] = {
    ANNULUS_PARAMETERS,
    {"thickness", "length", NULL, IBCL_POSITIVE, "of the leaflets", 0},
    {"coaptation_depth", "length", NULL, IBCL_POSITIVE, "of the closed free edge below the annulus",
     0},
    {"papillary_depth", "length", NULL, IBCL_POSITIVE, "of the muscles' tips below the annulus", 0},
    {"chordae", "1", "4", {1, 64}, "that run from each muscle to each leaflet, and fork", 0},
    {0},
};

/* A tree's branches hold its leaflet from the free edge to near the annulus. The leaflets' fibres
 * run round, so the rows crowd towards the annulus, where it would balloon across them. */
enum { ROWS = 6, COLUMNS = 2, BRANCHES = ROWS * COLUMNS };

/* In radians: how steeply the fibres rise to the annulus on either side of a leaflet's middle. */
static const double hammock = 0.7;

/* Of the way from a muscle to a leaflet, after which a chorda forks. */
static const double trunk_share = 0.35;

/* The share of its way to the line of closure that the half open leaflet has come. */
static const double closing = 0.4;

/* A line of the closed leaflet, from the annulus to the free edge. */
static struct arc closed_line(const double given[], double angle)
{
    const double middle = cos(angle) * cos(angle);
    const double x = given[SPAN] / 2 * (annulus_flattening - 0.55 * middle);
    const double y = 0.8 * given[WIDTH] / 2 * sin(angle);
    const double depth = given[COAPTATION_DEPTH] * between(0.75, 1, middle);
    struct arc line = {.to = {x, y, depth}};
    annulus_point(given, angle, line.from);
    /* It is tented, as the pressure will stretch it back towards the annulus. */
    for (int i = 0; i < 3; i++)
        line.via[i] = between(line.from[i], line.to[i], i < 2 ? 0.8 : 0.6);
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
    const double x = closing * (line.to[0] - line.from[0]),
                 y = closing * (line.to[1] - line.from[1]);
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
    const double angle = angle_of(piece, s[0]);
    *site = leaflet_site(leaflet, piece->parameter, (const double[]){angle, s[1]},
                         (s[2] - 0.5) * piece->parameter[THICKNESS], -hammock * sin(2 * angle));
}

/* The ends of a tree's branches on the leaflet, as it is meshed and as it is when closed. */
struct crown {
    double open[BRANCHES][3], closed[BRANCHES][3];
};

/* At the nodes that are nearest to their places in one of `count` strips of the leaflet. */
static struct crown find_crown(const ibcl_block *owner, int strip, int count)
{
    const struct piece *piece = owner->context;
    struct crown crown;
    for (int k = 0; k < BRANCHES; k++) {
        const int row = k / COLUMNS;
        const double s = (strip + (k % COLUMNS + 0.5) / COLUMNS) / count;
        const double at[3] = {
            round(s * owner->cells[0]) / owner->cells[0],
            ceil(pow(1 - (double)row / ROWS, 1.8) * owner->cells[1]) / owner->cells[1], 1};
        ibcl_site site;
        map_leaflet(piece, at, &site);
        memcpy(crown.open[k], site.position, sizeof site.position);
        closed_point(piece->parameter, angle_of(piece, at[0]), at[1], crown.closed[k]);
    }
    return crown;
}

/* The way from a tip to the mean of some ends. */
static void aim(const double tip[3], double ends[BRANCHES][3], double way[3])
{
    for (int i = 0; i < 3; i++) {
        way[i] = -tip[i];
        for (int k = 0; k < BRANCHES; k++)
            way[i] += ends[k][i] / BRANCHES;
    }
}

/* A trunk from a muscle's tip, which forks towards one strip of a leaflet. */
static ibcl_status add_tree(const ibcl_shape_host *host, ibcl_model *model, const ibcl_block *owner,
                            int strip, int count)
{
    const struct piece *piece = owner->context;
    const double *given = piece->parameter;
    const double angle = angle_of(piece, (strip + 0.5) / count), side = sin(angle) > 0 ? 1 : -1;
    const double tip[3] = {given[SPAN] * (0.12 * cos(angle) - 0.05),
                           given[WIDTH] * (0.22 * side + 0.1 * sin(angle)), given[PAPILLARY_DEPTH]};
    struct crown crown = find_crown(owner, strip, count);
    double open[3], closed[3], fork[3], closed_fork[3];
    aim(tip, crown.open, open);
    aim(tip, crown.closed, closed);
    for (int i = 0; i < 3; i++) {
        fork[i] = tip[i] + trunk_share * open[i];
        closed_fork[i] = tip[i] + trunk_share * closed[i];
    }
    IBCL_TRY(add_cord(host, model, (const double *const[]){fork, tip}, distance(closed_fork, tip),
                      side > 0 ? "papillary papillary1" : "papillary papillary2"));
    for (int k = 0; k < BRANCHES; k++)
        IBCL_TRY(add_cord(host, model, (const double *const[]){crown.open[k], fork},
                          distance(crown.closed[k], closed_fork), NULL));
    return IBCL_OK;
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
        members[k] =
            (struct member){{3, map_leaflet, &pieces[k], .cells = {8, ROWS},
                             .regions = k == 0 ? "leaflets anterior" : "leaflets posterior",
                             .sides = {[2] = "attachment", "free_edge", "atrial", "ventricular"}},
                            {2 + k, 0, 1}};
    IBCL_TRY(add_members(host, model, members, 2));
    const int count = 2 * (int)round(parameter[CHORDAE]);
    for (int k = 0; k < 2 * count; k++)
        IBCL_TRY(add_tree(host, model, &members[k / count].block, k % count, count));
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
    .sample = (const double[]){3.6, 3, 0.1, 1.2, 3.2, 4},
};
