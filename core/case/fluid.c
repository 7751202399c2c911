/* [fluid]. */
#include "case/schema.h"

#include "case/values.h"

/* clang-format off */
static const struct key fluid_keys[] = {
    {"density", &number_type, offsetof(struct case_fluid, density), .required = true,
     .range = IBCL_POSITIVE, .unit = "density", .help = "mass per volume"},
    {"viscosity", &number_type, offsetof(struct case_fluid, viscosity), .required = true,
     .range = IBCL_NOT_NEGATIVE, .unit = "viscosity", .help = "the dynamic viscosity"},
    {"velocity", &vector_type, offsetof(struct case_fluid, velocity), "0, 0, 0",
     .uses = IN_SPACE_AND_TIME, .unit = "velocity", .help = "at t = 0"},
    {"force", &vector_type, offsetof(struct case_fluid, force), "0, 0, 0",
     .uses = IN_SPACE_AND_TIME, .unit = "force per volume", .help = "a body force"},
    {"source", &formula_type, offsetof(struct case_fluid, source), "0", .uses = IN_SPACE_AND_TIME,
     .unit = "rate", .help = "the volume that is added, per volume and time"},
    {"convection", &choice_type, offsetof(struct case_fluid, convection), "ppm",
     .words = WORDS({"centered", CONVECTION_CENTERED}, {"ppm", CONVECTION_PPM},
                    {"semi_lagrangian", CONVECTION_SEMI_LAGRANGIAN}, {"none", CONVECTION_NONE}),
     .help = "the scheme for the convective term"},
    {"solver", &plugin_type, offsetof(struct case_fluid, solver), "direct", .kind = IBCL_SOLVER,
     .help = "for the pressure and implicit viscosity"},
    {0},
};
/* clang-format on */

static ibcl_status read_fluid(struct reading *reading, struct section *section)
{
    struct case_fluid *fluid = &reading->file->fluid;
    fluid->section = section;
    TRY(keys_read(reading, section, fluid_keys, NULL, fluid));
    const expr start = expr_number(reading->file->pool, 0);
    for (int i = 0; i < 3; i++) {
        fluid->velocity[i] = expr_substitute(fluid->velocity[i], FAMILY_TIME, &start);
        TRY(status_locate(formula_check_finite(fluid->velocity[i], "velocity at t = 0"),
                          section_origin(section, "velocity")));
    }
    return IBCL_OK;
}

const struct section_kind fluid_kind = {"fluid", .keys = fluid_keys, .read = read_fluid,
                                        .help = "the fluid and its first state"};
