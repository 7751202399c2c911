/* A shape builds a mesh out of blocks, which ibcl fills with cells. See <ibcl/shape.h>. */
#include <ibcl/shape.h>

/* Keys of [body.NAME]: name, unit, default (NULL if required), range, help, flags. */
enum { RADIUS, THICKNESS, LENGTH };

static const ibcl_parameter parameters[] = {
    {"radius", "length", "1", IBCL_POSITIVE, "of the bore", 0},
    {"thickness", "length", "0.25", IBCL_POSITIVE, "of the wall", 0},
    {"length", "length", "2", IBCL_POSITIVE, "along z", 0},
    {0},
};

/* The two ends of s[0] coincide, and so are joined. */
static void map(const void *context, const double s[3], ibcl_site *site)
{
    const double *parameter = context;
    const double angle = 2 * acos(-1) * s[0];
    const double radius = parameter[RADIUS] + s[1] * parameter[THICKNESS];
    *site = (ibcl_site){
        .position = {radius * cos(angle), radius * sin(angle), s[2] * parameter[LENGTH]},
        .fiber = {-sin(angle), cos(angle), 0},
        .sheet = {0, 0, 1}};
}

static ibcl_status build(const ibcl_shape_host *host, ibcl_model *model, const double parameter[])
{
    ibcl_block block = {3,
                        map,
                        parameter,
                        .cells = {8},
                        .regions = "wall",
                        .sides = {NULL, NULL, "inner", "outer", "inlet", "outlet"}};
    host->fit(model, &block);
    return host->add_block(model, &block);
}

IBCL_EXPORT const ibcl_shape ibcl_descriptor = {
    IBCL_SHAPE_PLUGIN,
    .plugin.name = "@NAME@",
    .plugin.summary = "A thick tube with fibres round it",
    .plugin.parameters = parameters,
    .space = 3,
    .fibers = IBCL_MAPPED_FIBERS,
    .build = build,
};
