/* The wall between two ellipsoids about the z axis, with their centres at the origin. The apex
 * points down, and a level plane cuts the base. */
#include "disk.h"

enum { RADIUS, LENGTH, THICKNESS, APEX_THICKNESS, BASE_HEIGHT };

static const ibcl_parameter parameters[] = {
    {"radius", "length", NULL, IBCL_POSITIVE, "of the cavity at its equator", 0},
    {"length", "length", NULL, IBCL_POSITIVE, "of the cavity from its equator to its apex", 0},
    {"thickness", "length", NULL, IBCL_POSITIVE, "of the wall at the equator", 0},
    {"apex_thickness", "length", "0", IBCL_NOT_NEGATIVE, "of the wall at the apex; 0 for the same",
     0},
    {"base_height", "length", "0", IBCL_ANY_VALUE, "of the base above the equator", 0},
    {0},
};

struct piece {
    const double *parameter;
    enum disk_part part;
};

/* The distance from the middle of the disk is the share of the angle from apex to base. */
static void map(const void *context, const double s[3], ibcl_site *site)
{
    const struct piece *piece = context;
    const double *given = piece->parameter;
    const double apex = given[given[APEX_THICKNESS] > 0 ? APEX_THICKNESS : THICKNESS];
    const double radius = given[RADIUS] + s[2] * given[THICKNESS];
    const double length = given[LENGTH] + s[2] * apex;
    double point[2];
    disk_point(piece->part, 0.45, 2 * s[0] - 1, piece->part == DISK_CORE ? 2 * s[1] - 1 : s[1],
               point);
    const double share = hypot(point[0], point[1]);
    const double angle = share * acos(-given[BASE_HEIGHT] / length);
    for (int i = 0; i < 2; i++)
        site->position[i] = share > 0 ? radius * sin(angle) * point[i] / share : 0;
    site->position[2] =
        piece->part != DISK_CORE && s[1] == 1 ? given[BASE_HEIGHT] : -length * cos(angle);
}

static ibcl_status build(const ibcl_shape_host *host, ibcl_model *model, const double parameter[])
{
    enum { ROUND, UP, ACROSS, PARTS = DISK_SOUTH + 1 };
    if (fabs(parameter[BASE_HEIGHT]) > 0.8 * parameter[LENGTH])
        return host->fail(model, "base_height",
                          "the base lies too near a pole of the cavity\n"
                          "  Keep base_height within %g of 0.",
                          0.8 * parameter[LENGTH]);
    struct piece pieces[PARTS];
    struct member members[PARTS];
    for (int k = 0; k < PARTS; k++) {
        const bool core = k == DISK_CORE;
        pieces[k] = (struct piece){parameter, (enum disk_part)k};
        /* Fibres that turn across the wall need nodes within it. */
        members[k] = (struct member){{3, map, &pieces[k], .cells = {2, 2, 2}, .regions = "wall",
                                      .sides = {[3] = core ? NULL : "base", "endo", "epi"}},
                                     {ROUND, core ? ROUND : UP, ACROSS}};
    }
    return add_members(host, model, members, PARTS);
}

IBCL_EXPORT const ibcl_shape ibcl_descriptor = {
    IBCL_SHAPE_PLUGIN,
    .plugin.name = "ventricle",
    .plugin.summary = "A truncated ellipsoid with fibres by rule",
    .plugin.parameters = parameters,
    .space = 3,
    .fibers = IBCL_VENTRICLE_FIBERS,
    .build = build,
};
