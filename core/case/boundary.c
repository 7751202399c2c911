/* [boundary.FACE] and [boundary.FACE.NAME]. */
#include "case/schema.h"

#include "case/values.h"
#include "expr/tape.h"
#include "plugin/circuit.h"

#include <string.h>

#define AT(member) offsetof(struct case_boundary, member)

static const struct word faces[] = {{"xmin", 0}, {"xmax", 1}, {"ymin", 2}, {"ymax", 3},
                                    {"zmin", 4}, {"zmax", 5}, {0}};

static ibcl_status read_type(struct reading *reading, const struct key *key, struct entry *entry,
                             void *target)
{
    struct case_boundary *boundary = target;
    if (text_same(entry->text, "periodic"))
        return fail(IBCL_BAD_INPUT, "type cannot be \"%s\"\n  Name the axis in [grid] periodic.",
                    entry->text);
    boundary->type = BOUNDARY_CIRCUIT;
    return values_read_word_or_plugin(reading, key, entry, &boundary->type,
                                      (void *)&boundary->circuit.plugin);
}

static const struct value_type condition_type = {"a word, or the name of a plugin", false,
                                                 read_type};

/* clang-format off */
#define CONDITION_KEYS                                                                           \
    {"type", &condition_type, 0, "wall", .kind = IBCL_CIRCUIT,                                   \
     .words = WORDS({"wall", BOUNDARY_WALL}, {"slip", BOUNDARY_SLIP},                            \
                    {"velocity", BOUNDARY_VELOCITY}, {"pressure", BOUNDARY_PRESSURE},            \
                    {"outflow", BOUNDARY_OUTFLOW}),                                              \
     .help = "what holds there; velocity or pressure if that key is given"},                     \
    {"velocity", &vector_type, AT(velocity), "0, 0, 0", .variants = VARIANT(BOUNDARY_VELOCITY),  \
     .uses = IN_SPACE_AND_TIME, .unit = "velocity", .help = "of the fluid on the face"},         \
    {"pressure", &formula_type, AT(pressure), "0", .variants = VARIANT(BOUNDARY_PRESSURE),       \
     .uses = IN_SPACE_AND_TIME, .unit = "pressure", .help = "on the face"}

static const struct key face_keys[] = {CONDITION_KEYS, {0}};

static const struct key patch_keys[] = {
    CONDITION_KEYS,
    {"where", &formula_type, AT(where), .required = true, .uses = USES(FAMILY_POSITION),
     .help = "a condition that picks the patch's part of the face"},
    {0},
};
/* clang-format on */

static ibcl_status apply_circuit(struct expr_pool *pool, const expr parameters[],
                                 struct case_circuit *circuit)
{
    struct circuit_formulas formulas = {0};
    TRY(circuit_parse(circuit->plugin, pool, parameters, &formulas));
    circuit->state_count = formulas.state_count;
    circuit->pressure = formulas.pressure;
    for (int k = 0; k < circuit->state_count; k++) {
        circuit->initial[k] = expr_evaluate(formulas.initial[k], &(struct bindings){0});
        circuit->rate[k] = formulas.rate[k];
        TRY(formula_check_finite(expr_number(pool, circuit->initial[k]),
                                 "the state of this circuit at t = 0"));
        TRY(formula_check_finite(circuit->rate[k], "this circuit, with these parameters,"));
    }
    return formula_check_finite(circuit->pressure, "this circuit, with these parameters,");
}

static ibcl_status read_condition(struct reading *reading, struct section *section,
                                  const struct key keys[], struct case_boundary *boundary)
{
    if (section_find(section, "velocity") != NULL)
        section_imply(reading->arena, section, "type", "velocity");
    if (section_find(section, "pressure") != NULL)
        section_imply(reading->arena, section, "type", "pressure");
    TRY(keys_read_selector(reading, section, keys, boundary));
    struct variant variant = {(int)boundary->type, .chosen_by = section_find(section, "type")};
    if (boundary->type != BOUNDARY_CIRCUIT)
        return keys_read(reading, section, keys, &variant, boundary);

    variant.plugin = &boundary->circuit.plugin->plugin;
    variant.values = ARENA_TAKE(reading->arena, expr, plugin_parameter_count(variant.plugin));
    variant.uses = USES(FAMILY_TIME);
    TRY(keys_read(reading, section, keys, &variant, boundary));
    return status_locate(apply_circuit(reading->file->pool, variant.values, &boundary->circuit),
                         section_origin(section, "type"));
}

/* A face that is periodic, or that a 2D case lacks. */
static ibcl_status check_unwritten(const struct section *section, const struct case_grid *grid,
                                   int axis)
{
    if (section->implied)
        return IBCL_OK;
    if (axis >= grid->dimension)
        return fail_at(section->origin,
                       "a 2D case has no face %s\n  Remove [%s], or give [grid] three axes.",
                       section_label(section), section->name);
    return fail_at(section->origin,
                   "%s is no boundary, as the grid is periodic along %s\n"
                   "  Remove [%s], or take %s out of [grid] periodic.",
                   section_label(section), axis_words[axis].name, section->name,
                   axis_words[axis].name);
}

static struct case_boundary *add_patch(struct case_boundary *face)
{
    struct case_boundary *patches = (struct case_boundary *)face->patches;
    struct case_boundary *patch = APPEND(struct case_boundary, patches, face->patch_count);
    face->patches = patches;
    return patch;
}

static ibcl_status read_boundary(struct reading *reading, struct section *section)
{
    const struct case_grid *grid = &reading->file->grid;
    const char *name = section_label(section);
    int face = 0;
    while (!text_starts_with(name, faces[face].name))
        face++;
    const int axis = face / 2;
    const bool whole = strchr(name, '.') == NULL;
    struct case_boundary *boundary = &reading->file->boundaries[face];
    boundary = whole ? boundary : add_patch(boundary);
    boundary->section = section;
    boundary->name = name;
    boundary->face = face;
    boundary->type = grid->periodic[axis] ? BOUNDARY_PERIODIC : BOUNDARY_WALL;
    boundary->pressure = expr_number(reading->file->pool, 0);
    for (int i = 0; i < 3; i++)
        boundary->velocity[i] = boundary->pressure;
    if (axis >= grid->dimension || grid->periodic[axis])
        return check_unwritten(section, grid, axis);
    return read_condition(reading, section, whole ? face_keys : patch_keys, boundary);
}

const struct section_kind boundary_kind = {
    "boundary", "FACE",        faces,
    patch_keys, read_boundary, .help = "one face of the grid, or a patch of it"};
