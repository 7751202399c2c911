/* [tether.NAME] and [load.NAME]. */
#include "case/schema.h"

#include "case/values.h"

#define TETHER(member) offsetof(struct case_tether, member)
#define LOAD(member) offsetof(struct case_load, member)
#define IN_MATERIAL_AND_TIME (IN_MATERIAL | USES(FAMILY_TIME))

/* clang-format off */
#define PLACE_KEYS(AT)                                                                        \
    {"body", &body_type, AT(place.body), .required = true, .help = "the body that it acts on"}, \
    {"on", &name_type, AT(place.on), .help = "a side or group of that body"},                  \
    {"where", &formula_type, AT(place.where), .uses = ANYWHERE,                                \
     .help = "a condition that picks a part of it"}

static const struct key tether_keys[] = {
    PLACE_KEYS(TETHER),
    {"axes", &axes_type, TETHER(axes), "x, y, z", .words = axis_words,
     .excludes = "direction direction2", .help = "those along which it holds"},
    {"direction", &direction_type, TETHER(direction[0]), .uses = IN_MATERIAL_AND_TIME, .unit = "1",
     .help = "along which it holds"},
    {"direction2", &direction_type, TETHER(direction[1]), .uses = IN_MATERIAL_AND_TIME,
     .unit = "1", .help = "along which it holds too"},
    {"target", &vector_type, TETHER(target), .uses = ANYWHERE, .at_reference = true,
     .unit = "length", .help = "the position that it pulls towards; by default the initial one"},
    {"stiffness", &formula_type, TETHER(stiffness), "auto", .words = WORDS({"auto", 0}),
     .range = IBCL_NOT_NEGATIVE, .uses = IN_MATERIAL_AND_TIME,
     .unit = "force per length and measure", .help = "of the spring to the target"},
    {"damping", &formula_type, TETHER(damping), "auto", .words = WORDS({"auto", 0}),
     .range = IBCL_NOT_NEGATIVE, .uses = IN_MATERIAL_AND_TIME,
     .unit = "force per velocity and measure", .help = "of the motion relative to the target"},
    {0},
};

static const struct key load_keys[] = {
    PLACE_KEYS(LOAD),
    {"traction", &vector_type, LOAD(value), .required = true, .excludes = "pressure force",
     .uses = ANYWHERE, .unit = "pressure",
     .help = "force per reference area, unless there is a pressure or a force"},
    {"pressure", &formula_type, LOAD(value), .excludes = "force", .uses = ANYWHERE,
     .unit = "pressure", .help = "follows the surface, and pushes on it where it is positive"},
    {"force", &vector_type, LOAD(value), .uses = ANYWHERE, .unit = "force per measure",
     .help = "per reference volume"},
    {0},
};
/* clang-format on */

static ibcl_status read_tether(struct reading *reading, struct section *section)
{
    struct case_file *file = reading->file;
    struct case_tether *tether = APPEND(struct case_tether, file->tethers, file->tether_count);
    *tether = (struct case_tether){.section = section, .name = section_label(section)};
    TRY(keys_read(reading, section, tether_keys, NULL, tether));
    if (tether->direction[0][0] == NULL && tether->direction[1][0] != NULL)
        return fail_at(section_origin(section, "direction2"),
                       "there is a direction2 but no direction\n  Name the first one direction.");
    for (int i = 0; tether->direction[0][0] != NULL && i < file->grid.dimension; i++)
        tether->axes[i] = true;
    return IBCL_OK;
}

const struct section_kind tether_kind = {
    "tether",    "NAME",      NULL,
    tether_keys, read_tether, .help = "holds a part of a body, or moves it"};

static ibcl_status read_load(struct reading *reading, struct section *section)
{
    struct case_file *file = reading->file;
    struct case_load *load = APPEND(struct case_load, file->loads, file->load_count);
    const expr zero = expr_number(file->pool, 0);
    *load = (struct case_load){section, section_label(section), .value = {zero, zero, zero}};
    TRY(keys_read(reading, section, load_keys, NULL, load));
    if (section_find(section, "traction") != NULL)
        load->type = LOAD_TRACTION;
    else
        load->type = section_find(section, "pressure") != NULL ? LOAD_PRESSURE : LOAD_FORCE;
    return IBCL_OK;
}

const struct section_kind load_kind = {
    "load", "NAME", NULL, load_keys, read_load, .help = "a given force on a part of a body"};
