/* [material.NAME]. */
#include "case/schema.h"

#include "case/values.h"
#include "plugin/law.h"

#define AT(member) offsetof(struct case_material, member)
#define THIN (VARIANT(IBCL_CURVE) | VARIANT(IBCL_MEMBRANE))

/* clang-format off */
static const struct key material_keys[] = {
    {"law", &plugin_type, AT(law), .required = true, .kind = IBCL_MATERIAL,
     .help = "a material plugin, such as neo_hookean, whose parameters are further keys"},
    {"invariants", &choice_type, AT(invariants), "modified", .variants = VARIANT(IBCL_SOLID),
     .words = WORDS({"modified", INVARIANTS_MODIFIED}, {"unmodified", INVARIANTS_UNMODIFIED},
                    {"shifted", INVARIANTS_SHIFTED}),
     .help = "how I1 and I2 treat a change of volume"},
    {"poisson", &formula_type, AT(poisson), "0.4", .variants = VARIANT(IBCL_SOLID),
     .range = POISSON_RANGE, .uses = ANYWHERE, .excludes = "bulk_modulus", .unit = "1",
     .help = "the numerical Poisson ratio; -1 turns the volumetric term off"},
    {"bulk_modulus", &formula_type, AT(bulk_modulus), .variants = VARIANT(IBCL_SOLID),
     .range = IBCL_NOT_NEGATIVE, .uses = ANYWHERE, .unit = "pressure",
     .help = "the factor of the volumetric term"},
    {"volumetric", &choice_type, AT(volumetric), "log_squared", .variants = VARIANT(IBCL_SOLID),
     .words = WORDS({"log_squared", VOLUMETRIC_LOG_SQUARED}, {"j_log_j", VOLUMETRIC_J_LOG_J}),
     .help = "the form of the volumetric term"},
    {"active_tension", &formula_type, AT(active_tension), "0", .variants = VARIANT(IBCL_SOLID),
     .uses = ANYWHERE | USES(FAMILY_STRAIN), .unit = "pressure",
     .help = "a tension along the fibres"},
    {"bending_modulus", &formula_type, AT(bending_modulus), "0", .variants = THIN,
     .range = IBCL_NOT_NEGATIVE, .uses = IN_MATERIAL, .unit = "moment per curvature",
     .help = "the moment, per width on a surface, for a unit change of curvature"},
    {"bending_poisson", &number_type, AT(bending_poisson), "0", .variants = VARIANT(IBCL_MEMBRANE),
     .range = {-0.99, 0.99}, .unit = "1", .help = "Poisson's ratio in the bending of a surface"},
    {"bending_rest", &choice_type, AT(bending_rest), "reference", .variants = THIN,
     .words = WORDS({"reference", BENDING_REFERENCE}, {"flat", BENDING_FLAT}),
     .help = "the shape in which there is no moment"},
    {0},
};
/* clang-format on */

/* Leaves *value alone if the law has no such formula. */
static ibcl_status law_formula(const struct reading *reading, const struct case_material *material,
                               const char *formula, expr *value)
{
    if (formula == NULL)
        return IBCL_OK;
    ibcl_status status =
        law_parse(material->law, reading->file->pool, material->parameters, formula, value);
    if (status == IBCL_OK)
        status = formula_check_finite(*value, "this law, with these parameters,");
    return status_locate(status, section_origin(material->section, "law"));
}

static expr dependence(const struct case_material *material)
{
    const expr formulas[] = {material->active_tension, material->shear_modulus, material->poisson,
                             material->bulk_modulus, material->bending_modulus};
    expr sum = material->energy;
    for (int k = 0; k < COUNT(formulas); k++)
        sum = formulas[k] != NULL ? expr_add(sum, formulas[k]) : sum;
    if (material->law->stress == NULL)
        return sum;
    for (int k = 0; k < plugin_parameter_count(&material->law->plugin); k++)
        sum = expr_add(sum, material->parameters[k]);
    return expr_add(sum, expr_variable(sum->pool, FAMILY_TIME, 0));
}

static void ignore_invariants(const struct reading *reading, struct case_material *material)
{
    if (material->invariants != INVARIANTS_MODIFIED)
        log_warn(reading->log, section_origin(material->section, "invariants"),
                 "invariants has no effect, as the law %s gives its own stress\n  Leave it out.",
                 material->law->plugin.name);
    material->invariants = INVARIANTS_UNMODIFIED;
}

static ibcl_status apply_law(const struct reading *reading, struct case_material *material)
{
    const ibcl_material *law = material->law;
    expr tension = material->energy = expr_number(reading->file->pool, 0);
    TRY(law_formula(reading, material, law->energy, &material->energy));
    TRY(law_formula(reading, material, law->shear_modulus, &material->shear_modulus));
    TRY(law_formula(reading, material, law->active_tension, &tension));
    material->active_tension = expr_add(tension, material->active_tension);
    material->dependence = dependence(material);
    if (law->stress != NULL)
        ignore_invariants(reading, material);
    return IBCL_OK;
}

static ibcl_status read_material(struct reading *reading, struct section *section)
{
    struct case_file *file = reading->file;
    struct case_material *material =
        APPEND(struct case_material, file->materials, file->material_count);
    *material = (struct case_material){section, section_label(section),
                                       .active_tension = expr_number(file->pool, 0)};
    TRY(keys_read_selector(reading, section, material_keys, material));

    const ibcl_material *law = material->law;
    const struct variant variant = {
        (int)law->family, section_find(section, "law"), &law->plugin,
        ARENA_TAKE(reading->arena, expr, plugin_parameter_count(&law->plugin)), .uses = ANYWHERE};
    material->parameters = variant.values;
    reading->law = law;
    reading->map_dimension = file->grid.dimension; /* each body checks this for itself */
    TRY(keys_read(reading, section, material_keys, &variant, material));
    return apply_law(reading, material);
}

const struct section_kind material_kind = {
    "material",
    "NAME",
    NULL,
    material_keys,
    read_material,
    .help = "a law with its parameters",
    .forms = WORDS({"solids", IBCL_SOLID}, {"curves", IBCL_CURVE}, {"membranes", IBCL_MEMBRANE})};
