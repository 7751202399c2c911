/* Three leaflets, nearly closed, that open to a flow along z. The first lies towards x. */
#include "cusp.h"
#include "disk.h"
#include "leaflet.h"

enum { THICKNESS = CUSP_PARAMETER_COUNT, SAG, FIBER_ANGLE };

static const ibcl_parameter parameters[] = {
    CUSP_PARAMETERS,
    {"thickness", "length", NULL, IBCL_POSITIVE, "of a leaflet", 0},
    {"sag", "1", "0.3", {0, 0.5}, "of the free edge at the axis, as a share of the height", 0},
    {"fiber_angle", "degrees", "0", {-90, 90}, "of the fibres to the circumference", 0},
    {0},
};

struct piece {
    const double *parameter;
    int leaflet;
    enum disk_part part;
};

/* `round` is y over the radius. */
static void cusp(const void *context, double round, double v, double position[3])
{
    const double *given = context;
    position[1] = round * given[RADIUS];
    position[0] = cusp_x(given, v, position[1]);
    const double inwards = 1 - hypot(position[0], position[1]) / given[RADIUS];
    position[2] = cusp_z(given, v) - given[SAG] * given[HEIGHT] * v * v * inwards;
}

static void turn(double vector[3], double angle)
{
    const double x = vector[0], y = vector[1];
    vector[0] = cos(angle) * x - sin(angle) * y;
    vector[1] = sin(angle) * x + cos(angle) * y;
}

/* A leaflet is the northern half of the disk, with its free edge on the diameter. */
static void map(const void *context, const double s[3], ibcl_site *site)
{
    const struct piece *piece = context;
    const double *given = piece->parameter;
    const bool upright = piece->part == DISK_EAST || piece->part == DISK_WEST;
    double point[2];
    disk_point(piece->part, 0.6, upright ? s[0] : 2 * s[0] - 1, s[1], point);
    const double v = 1 - point[1], chord = sqrt(fmax(1 - point[1] * point[1], 0));
    const double y = chord > 1e-6 ? point[0] / chord * cusp_reach(given, v) : 0;
    *site = leaflet_site(cusp, given, (const double[]){y / given[RADIUS], v},
                         (s[2] - 0.5) * given[THICKNESS], given[FIBER_ANGLE] * M_PI / 180);
    turn(site->position, piece->leaflet * 2 * M_PI / 3);
    turn(site->fiber, piece->leaflet * 2 * M_PI / 3);
    turn(site->sheet, piece->leaflet * 2 * M_PI / 3);
}

static ibcl_status build(const ibcl_shape_host *host, ibcl_model *model, const double parameter[])
{
    enum { ROUND, DOWN, OUT, ACROSS, PARTS = DISK_WEST + 1 };
    static const char *const regions[] = {"leaflets leaflet1", "leaflets leaflet2",
                                          "leaflets leaflet3"};
    static const struct member plan[PARTS] = {
        [DISK_CORE] = {{.sides = {[2] = "free_edge"}}, {ROUND, DOWN, ACROSS}},
        [DISK_EAST] = {{.sides = {"free_edge", [3] = "attachment"}}, {DOWN, OUT, ACROSS}},
        [DISK_NORTH] = {{.sides = {[3] = "attachment"}}, {ROUND, OUT, ACROSS}},
        [DISK_WEST] = {{.sides = {"free_edge", [3] = "attachment"}}, {DOWN, OUT, ACROSS}},
    };
    IBCL_TRY(cusp_check(host, model, parameter));
    if (parameter[THICKNESS] >= parameter[GAP])
        return host->fail(model, "thickness",
                          "leaflets that are %g thick would overlap across a gap of %g\n"
                          "  Widen the gap, in the root too.",
                          parameter[THICKNESS], parameter[GAP]);
    struct piece pieces[3 * PARTS];
    struct member members[3 * PARTS];
    for (int k = 0; k < 3 * PARTS; k++) {
        pieces[k] = (struct piece){parameter, k / PARTS, (enum disk_part)(k % PARTS)};
        members[k] = plan[k % PARTS];
        ibcl_block *block = &members[k].block;
        block->dimension = 3;
        block->map = map;
        block->context = &pieces[k];
        block->regions = regions[k / PARTS];
        block->sides[4] = "ventricular";
        block->sides[5] = "aortic";
    }
    return add_members(host, model, members, 3 * PARTS);
}

IBCL_EXPORT const ibcl_shape ibcl_descriptor = {
    IBCL_SHAPE_PLUGIN,
    .plugin.name = "aortic_valve",
    .plugin.summary = "The three leaflets of an aortic valve, with their fibres",
    .plugin.parameters = parameters,
    .space = 3,
    .fibers = IBCL_MAPPED_FIBERS,
    .build = build,
    .sample = (const double[]){1.3, 1.7, 0.15, 0.04, 0.3, 0},
};
