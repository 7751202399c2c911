/* A tube along z, and a plate that closes it outside the mitral annulus. All are surfaces. */
#include "annulus.h"
#include "blocks.h"

enum { RADIUS = ANNULUS_PARAMETER_COUNT, UPSTREAM, DOWNSTREAM };

static const ibcl_parameter parameters[] = {
    ANNULUS_PARAMETERS,
    {"radius", "length", NULL, IBCL_POSITIVE, "of the tube", 0},
    {"upstream", "length", NULL, IBCL_POSITIVE, "from the inlet to the plate", 0},
    {"downstream", "length", NULL, IBCL_POSITIVE, "from the plate to the outlet", 0},
    {0},
};

struct piece {
    const double *parameter;
    double length; /* along z from the plate; 0 for the plate itself */
};

static void map(const void *context, const double s[3], ibcl_site *site)
{
    const struct piece *piece = context;
    const double angle = 2 * M_PI * s[0], radius = piece->parameter[RADIUS];
    const double rim[3] = {radius * cos(angle), radius * sin(angle), 0};
    double end[3] = {rim[0], rim[1], piece->length};
    if (piece->length == 0)
        annulus_point(piece->parameter, angle, end);
    for (int i = 0; i < 3; i++)
        site->position[i] = between(rim[i], end[i], s[1]);
}

static ibcl_status build(const ibcl_shape_host *host, ibcl_model *model, const double parameter[])
{
    const double least = 0.6 * fmax(parameter[WIDTH], parameter[SPAN]);
    if (parameter[RADIUS] < least)
        return host->fail(model, "radius",
                          "the tube has no room for the annulus\n  Make radius at least %g.",
                          least);
    const struct piece pieces[] = {
        {parameter, 0}, {parameter, -parameter[UPSTREAM]}, {parameter, parameter[DOWNSTREAM]}};
    struct member members[] = {
        {{2, map, &pieces[0], .cells = {12}, .regions = "plate", .sides[3] = "annulus"}, {0, 1}},
        {{2, map, &pieces[1], .regions = "tube", .sides[3] = "inlet"}, {0, 2}},
        {{2, map, &pieces[2], .regions = "tube", .sides[3] = "outlet"}, {0, 3}},
    };
    return add_members(host, model, members, 3);
}

IBCL_EXPORT const ibcl_shape ibcl_descriptor = {
    IBCL_SHAPE_PLUGIN,
    .plugin.name = "mitral_housing",
    .plugin.summary = "A tube with a plate across it, for a mitral valve",
    .plugin.parameters = parameters,
    .space = 3,
    .build = build,
};
