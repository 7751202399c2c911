/* A tube along z, which bulges into a sinus above each cusp's crown. */
#include "blocks.h"
#include "cusp.h"

enum { UPSTREAM = CUSP_PARAMETER_COUNT, DOWNSTREAM, SINUS_DEPTH, THICKNESS };

static const ibcl_parameter parameters[] = {
    CUSP_PARAMETERS,
    {"upstream", "length", NULL, IBCL_POSITIVE, "from the inlet to the annulus", 0},
    {"downstream", "length", NULL, IBCL_POSITIVE, "from the annulus to the outlet", 0},
    {"sinus_depth", "1", "0.35", {0, 1}, "of a sinus, as a share of the radius", 0},
    {"thickness", "length", "0", IBCL_NOT_NEGATIVE, "of the wall, outwards; 0 for a surface", 0},
    {0},
};

/* The height at which the sinuses end, over that of the commissures. */
static const double junction = 1.3;

struct piece {
    const double *parameter;
    double from, to; /* z */
};

static double bulge(const double given[], double angle, double z)
{
    const double top = junction * given[HEIGHT];
    if (z <= 0 || z >= top)
        return 0;
    const double reach = asin(cusp_reach(given, fmin(cusp_level(given, z), 1)) / given[RADIUS]);
    const double aside = fmin(fabs(remainder(angle, 2 * M_PI / 3)) / reach, 1);
    return given[SINUS_DEPTH] * sin(M_PI * z / top) * (1 - aside * aside);
}

static void map(const void *context, const double s[3], ibcl_site *site)
{
    const struct piece *piece = context;
    const double *given = piece->parameter;
    const double angle = 2 * M_PI * s[0], z = between(piece->from, piece->to, s[1]);
    const double radius = given[RADIUS] * (1 + bulge(given, angle, z)) + s[2] * given[THICKNESS];
    *site = (ibcl_site){.position = {radius * cos(angle), radius * sin(angle), z},
                        .fiber = {-sin(angle), cos(angle), 0},
                        .sheet = {0, 0, 1}};
}

static ibcl_status build(const ibcl_shape_host *host, ibcl_model *model, const double parameter[])
{
    enum { ROUND, ACROSS, ALONG, PARTS = 3 };
    static const char *const regions[PARTS] = {"outflow_tract", "sinuses", "aorta"};
    const double levels[] = {-parameter[UPSTREAM], 0, junction * parameter[HEIGHT],
                             parameter[DOWNSTREAM]};
    IBCL_TRY(cusp_check(host, model, parameter));
    if (levels[3] <= levels[2])
        return host->fail(model, "downstream",
                          "the tube ends within the sinuses\n  Make downstream more than %g.",
                          levels[2]);
    struct piece pieces[PARTS];
    struct member members[PARTS];
    for (int k = 0; k < PARTS; k++) {
        pieces[k] = (struct piece){parameter, levels[k], levels[k + 1]};
        members[k] = (struct member){
            {parameter[THICKNESS] > 0 ? 3 : 2, map, &pieces[k], .cells = {12},
             .regions = regions[k],
             .sides = {[2] = k == 0 ? "inlet" : NULL, k == 2 ? "outlet" : NULL, "inner", "outer"}},
            {ROUND, ALONG + k, ACROSS}};
    }
    return add_members(host, model, members, PARTS);
}

IBCL_EXPORT const ibcl_shape ibcl_descriptor = {
    IBCL_SHAPE_PLUGIN,
    .plugin.name = "aortic_root",
    .plugin.summary = "A tube with three sinuses, for an aortic valve",
    .plugin.parameters = parameters,
    .space = 3,
    .fibers = IBCL_MAPPED_FIBERS,
    .build = build,
    .sample = (const double[]){1.3, 1.7, 0.15, 1, 3, 0.35, 0},
};
