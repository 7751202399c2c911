/* [body.NAME]. */
#include "case/schema.h"

#include "base/spelling.h"
#include "case/fiber_keys.h"
#include "case/mass.h"
#include "case/mesh_keys.h"
#include "case/point_keys.h"
#include "case/values.h"

#include <string.h>

static ibcl_status read_divisions(struct reading *reading, const struct key *key,
                                  struct entry *entry, void *target)
{
    struct case_geometry *geometry = target;
    return values_read_counts(reading, key, entry, geometry->divisions, &geometry->division_count);
}

static bool any_mentions(const expr formulas[], int count, enum family family, int index)
{
    for (int k = 0; k < count; k++) {
        const expr formula = formulas[k];
        if (formula != NULL && (formula->uses & USES(family)) != 0 &&
            expr_mentions(formula, expr_variable(formula->pool, family, index)))
            return true;
    }
    return false;
}

static ibcl_status read_map(struct reading *reading, const struct key *key, struct entry *entry,
                            void *target)
{
    struct case_geometry *geometry = target;
    reading->map_dimension = reading->file->grid.dimension;
    TRY(vector_type.read(reading, key, entry, (void *)geometry->map));
    int used = 0;
    for (int r = 0; r < 3; r++) {
        if (any_mentions(geometry->map, 3, FAMILY_MAP, r)) {
            geometry->map_dimension = r + 1;
            used++;
        }
    }
    reading->map_dimension = geometry->map_dimension;
    if (used > 0 && used == geometry->map_dimension)
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT,
                "map %s\n  Use s1 for a curve, s1 and s2 for a surface, or all three for a volume.",
                used == 0 ? "is a single point" : "skips one of its coordinates");
}

static ibcl_status find_material(const struct case_file *file, const char *name,
                                 const struct case_material **material)
{
    for (int k = 0; k < file->material_count; k++) {
        *material = &file->materials[k];
        if (text_same((*material)->name, name))
            return IBCL_OK;
    }
    struct spelling spelling = {.wanted = name};
    for (int k = 0; k < file->material_count; k++)
        spelling_offer(&spelling, file->materials[k].name);
    return spelling_advise(&spelling, fail(IBCL_BAD_INPUT,
                                           "there is no material \"%s\"\n"
                                           "  A section [material.%s] with a law would define it.",
                                           name, name));
}

static ibcl_status read_region(struct reading *reading, const struct key *key, struct entry *entry,
                               void *target)
{
    (void)key;
    struct case_body *body = target;
    const char *dot = strchr(entry->key, '.');
    struct case_region region = {dot != NULL ? dot + 1 : NULL, .origin = entry->origin};
    TRY(find_material(reading->file, entry->text, &region.material));
    struct case_region *regions = (struct case_region *)body->regions;
    *APPEND(struct case_region, regions, body->region_count) = region;
    body->regions = regions;
    return IBCL_OK;
}

static ibcl_status read_shape(struct reading *reading, const struct key *key, struct entry *entry,
                              void *target)
{
    struct case_geometry *geometry = target;
    geometry->shape = SHAPE_PLUGIN;
    TRY(values_read_word_or_plugin(reading, key, entry, &geometry->shape,
                                   (void *)&geometry->plugin));
    const int space = reading->file->grid.dimension;
    if (geometry->plugin == NULL || geometry->plugin->space == space)
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT, "the shape %s is %dD, and the case is %dD\n  Choose another shape.",
                entry->text, geometry->plugin->space, space);
}

static const struct value_type shape_type = {"a word, or the name of a plugin", false, read_shape};
static const struct value_type divisions_type = {"up to three whole numbers", false,
                                                 read_divisions};
static const struct value_type map_type = {"a vector of formulas", true, read_map};
static const struct value_type region_type = {"the name of a material", false, read_region};

#define AT(member) offsetof(struct case_body, member)
#define FILES (VARIANT(SHAPE_FILE) | VARIANT(SHAPE_POINTS))
#define SHAPES (~FILES)
#define MOVABLE (FILES | VARIANT(SHAPE_PLUGIN))
#define RULED .variants = ~VARIANT(SHAPE_POINTS)
#define UNIFORM(which)                                        \
    &number_type, AT(geometry.points.uniform[which]), "file", \
        .variants = VARIANT(SHAPE_POINTS), .range = IBCL_NOT_NEGATIVE, .words = from_file_words
#define ROUND \
    (VARIANT(SHAPE_DISK) | VARIANT(SHAPE_BALL) | VARIANT(SHAPE_CIRCLE) | VARIANT(SHAPE_SPHERE))
#define FIXED_TO_MATERIAL .uses = USES(FAMILY_POSITION) | IN_MATERIAL, .at_reference = true

/* clang-format off */
static const struct key body_keys[] = {
    {"shape", &shape_type, AT(geometry), .required = true, .excludes = "mesh points",
     .kind = IBCL_SHAPE,
     .words = WORDS({"box", SHAPE_BOX}, {"mapped", SHAPE_MAPPED}, {"disk", SHAPE_DISK},
                    {"ball", SHAPE_BALL}, {"circle", SHAPE_CIRCLE}, {"sphere", SHAPE_SPHERE},
                    {"ring", SHAPE_RING}),
     .help = "what the body is, unless the key mesh or points names a file"},

    {"mesh", &mesh_file_type, AT(geometry.file), .variants = VARIANT(SHAPE_FILE),
     .help = "a mesh file"},
    {"points", &point_files_type, AT(geometry), .variants = VARIANT(SHAPE_POINTS),
     .excludes = "mesh", .help = "a .vertex file, with its springs, beams and targets beside it"},
    {"scale", &number_type, AT(geometry.scale), "1", .variants = MOVABLE,
     .range = IBCL_POSITIVE, .unit = "1", .help = "multiplies the coordinates"},
    {"rotate", &rotation_type, AT(geometry.rotate), "0", .variants = MOVABLE,
     .unit = "degrees", .help = "turns them about the origin: about z, or about x, y and z"},
    {"shift", &point_type, AT(geometry.shift), "0, 0, 0", .variants = MOVABLE,
     .unit = "length", .help = "is added to them after that"},
    {"refine", &whole_type, AT(geometry.refine), "0", .variants = VARIANT(SHAPE_FILE),
     .range = {0, 20}, .words = WORDS({"auto", REFINE_AUTO}), .unit = "1",
     .help = "how often the cells are halved; auto reaches an MFAC of 0.5"},
    {"faces", &face_files_type, AT(geometry), .variants = VARIANT(SHAPE_FILE),
     .help = "files that hold more groups of the mesh"},
    {"fiber_array", &text_type, AT(geometry.arrays[DIRECTION_FIBER].name),
     .variants = VARIANT(SHAPE_FILE), .excludes = "fiber",
     .help = "the array that holds the direction of the fibres"},
    {"fiber_file", &mesh_file_type, AT(geometry.arrays[DIRECTION_FIBER].file),
     .variants = VARIANT(SHAPE_FILE), .excludes = "fiber",
     .help = "the file with that array, if it is not the mesh's"},
    {"sheet_array", &text_type, AT(geometry.arrays[DIRECTION_SHEET].name),
     .variants = VARIANT(SHAPE_FILE), .excludes = "sheet",
     .help = "the array that holds the direction of the sheets"},
    {"sheet_file", &mesh_file_type, AT(geometry.arrays[DIRECTION_SHEET].file),
     .variants = VARIANT(SHAPE_FILE), .excludes = "sheet",
     .help = "the file with that array, if it is not the mesh's"},

    {"dialect", &choice_type, AT(geometry.points.dialect), .required = true,
     .variants = VARIANT(SHAPE_POINTS), .words = dialect_words,
     .help = "the program that the point files were written for"},
    {"spring_stiffness", UNIFORM(UNIFORM_SPRING_STIFFNESS), .help = "of every spring"},
    {"rest_length", UNIFORM(UNIFORM_REST_LENGTH), .unit = "length", .help = "of every spring"},
    {"beam_stiffness", UNIFORM(UNIFORM_BEAM_STIFFNESS), .help = "of every beam"},
    {"target_stiffness", UNIFORM(UNIFORM_TARGET_STIFFNESS), .help = "of every target"},
    {"target_damping", UNIFORM(UNIFORM_TARGET_DAMPING), .help = "of every target"},

    {"lower", &point_type, AT(geometry.lower), .required = true, .variants = VARIANT(SHAPE_BOX),
     .unit = "length", .help = "the corner with the least coordinates"},
    {"upper", &point_type, AT(geometry.upper), .required = true, .variants = VARIANT(SHAPE_BOX),
     .unit = "length", .help = "the corner with the greatest coordinates"},
    {"map", &map_type, AT(geometry), .required = true, .variants = VARIANT(SHAPE_MAPPED),
     .uses = USES(FAMILY_MAP), .unit = "length",
     .help = "the reference position, for s1, s2 and s3 from 0 to 1"},
    {"wrap", &axes_type, AT(geometry.wrap), "none", .variants = VARIANT(SHAPE_MAPPED),
     .words = WORDS({"s1", 0}, {"s2", 1}, {"s3", 2}),
     .help = "the coordinates whose two ends are joined"},
    {"center", &point_type, AT(geometry.center), .required = true,
     .variants = ROUND | VARIANT(SHAPE_RING), .unit = "length", .help = "the position of the centre"},
    {"radius", &number_type, AT(geometry.radius), .required = true, .variants = ROUND,
     .range = IBCL_POSITIVE, .unit = "length", .help = "from the centre to the boundary"},
    {"inner_radius", &number_type, AT(geometry.inner_radius), .required = true,
     .variants = VARIANT(SHAPE_RING), .range = IBCL_POSITIVE, .unit = "length",
     .help = "of the hole"},
    {"outer_radius", &number_type, AT(geometry.outer_radius), .required = true,
     .variants = VARIANT(SHAPE_RING), .range = IBCL_POSITIVE, .unit = "length",
     .help = "of the whole ring"},

    {"element", &choice_type, AT(geometry.element), "auto", .variants = SHAPES,
     .words = WORDS({"auto", ELEMENT_DEFAULT}, {"line2", IBCL_LINE2}, {"line3", IBCL_LINE3},
                    {"tri3", IBCL_TRI3}, {"tri6", IBCL_TRI6}, {"quad4", IBCL_QUAD4},
                    {"quad9", IBCL_QUAD9}, {"tet4", IBCL_TET4}, {"tet10", IBCL_TET10},
                    {"hex8", IBCL_HEX8}, {"hex27", IBCL_HEX27}),
     .help = "the type of cell; auto is line2, quad4 or hex8"},
    {"divisions", &divisions_type, AT(geometry), .variants = ~MOVABLE, .range = {1, 1e9},
     .excludes = "mfac", .unit = "1",
     .help = "the number of cells along each of the shape's directions"},
    {"mfac", &number_type, AT(geometry.mfac), "0.5", .variants = SHAPES, .range = IBCL_POSITIVE,
     .unit = "1", .help = "the spacing of the nodes, over h"},

    {"material", &region_type, .help = "of all cells that no material.GROUP covers"},
    {"material.GROUP", &region_type, .help = "of the cells in one group of the mesh"},
    {"position", &vector_type, AT(position), FIXED_TO_MATERIAL, .unit = "length",
     .help = "at t = 0, if it is not the reference position"},
    {"fiber", &direction_type, AT(fiber), FIXED_TO_MATERIAL, .unit = "1",
     .help = "the direction of the fibres in the reference shape"},
    {"sheet", &direction_type, AT(sheet), FIXED_TO_MATERIAL, .unit = "1",
     .help = "a second direction, which is made normal to the fibres"},
    {"fiber_rule", &choice_type, AT(rule.kind), RULED,
     .words = WORDS({"none", RULE_NONE}, {"ventricle", RULE_VENTRICLE}),
     .excludes = "fiber fiber_array fiber_file sheet sheet_array sheet_file",
     .help = "lays fibres and sheets from the sides of a wall"},
    {"helix_endo", &number_type, AT(rule.helix_endo), RULED, .range = {-180, 180}, .unit = "degrees",
     .help = "the rule's angle of the fibres at the cavity; by default 60"},
    {"helix_epi", &number_type, AT(rule.helix_epi), RULED, .range = {-180, 180}, .unit = "degrees",
     .help = "and at the outside; by default -60"},
    {"endo", &name_type, AT(rule.sides[WALL_ENDO]), RULED,
     .help = "the rule's group for the lining of the cavity; by default endo"},
    {"right_endo", &name_type, AT(rule.sides[WALL_RIGHT_ENDO]), RULED,
     .help = "for that of a second cavity"},
    {"epi", &name_type, AT(rule.sides[WALL_EPI]), RULED, .help = "for the outside; by default epi"},
    {"base", &name_type, AT(rule.sides[WALL_BASE]), RULED,
     .help = "for the side where the wall is cut off; by default base"},
    {"delta", &plugin_type, AT(delta), "cbs32", .kind = IBCL_DELTA,
     .help = "the kernel that spreads and interpolates"},
    {"coupling", &choice_type, AT(coupling), "nodal",
     .words = WORDS({"nodal", COUPLING_NODAL}, {"elemental", COUPLING_ELEMENTAL}),
     .help = "the points at which the body meets the fluid"},
    {"quadrature", &whole_type, AT(quadrature), "auto", .range = {1, QUADRATURE_MAX_DEGREE},
     .words = WORDS({"auto", QUADRATURE_DEFAULT}, {"nodal", QUADRATURE_NODAL}),
     .unit = "1", .help = "the degree that the rule for the stress integrates exactly"},

    {"split", &plugin_type, AT(split), .kind = IBCL_SPLIT, .words = WORDS({"none", 0}),
     .help = "a plugin that keeps the jump of the pressure at its surface sharp"},
    {"extra_density", &formula_type, AT(mass.density), FIXED_TO_MATERIAL, .range = IBCL_NOT_NEGATIVE,
     .unit = "mass per measure", .help = "over the fluid's; per area or length if the body is thin"},
    {"damping", &formula_type, AT(mass.damping), FIXED_TO_MATERIAL, .range = IBCL_NOT_NEGATIVE,
     .unit = "force per velocity and measure", .help = "resists the velocity of that mass"},
    {"gravity", &vector_type, AT(mass.gravity), .uses = ANYWHERE, .unit = "acceleration",
     .help = "acts on that mass"},
    {"velocity", &vector_type, AT(mass.velocity), FIXED_TO_MATERIAL, .unit = "velocity",
     .help = "of that mass at t = 0; by default the fluid's"},
    {"inertia", &plugin_type, AT(mass.plugin), .kind = IBCL_INERTIA,
     .help = "the plugin that moves that mass"},
    {0},
};
/* clang-format on */

static ibcl_status check_geometry(const struct case_body *body)
{
    const struct case_geometry *geometry = &body->geometry;
    const enum shape shape = geometry->shape;
    if (shape == SHAPE_RING && geometry->inner_radius >= geometry->outer_radius)
        return fail_at(section_origin(body->section, "outer_radius"),
                       "the ring reaches from radius %g to %g\n"
                       "  Make outer_radius greater than inner_radius.",
                       geometry->inner_radius, geometry->outer_radius);
    for (int r = geometry->map_dimension; r < 3; r++) {
        if (geometry->wrap[r])
            return fail_at(section_origin(body->section, "wrap"),
                           "wrap names s%d, which the map does not use\n  Leave it out.", r + 1);
    }
    return IBCL_OK;
}

bool case_is_from_file(const struct case_geometry *geometry)
{
    return geometry->shape == SHAPE_FILE || geometry->shape == SHAPE_POINTS;
}

const char *case_geometry_key(const struct case_geometry *geometry)
{
    if (!case_is_from_file(geometry))
        return "shape";
    return geometry->shape == SHAPE_FILE ? "mesh" : "points";
}

bool case_needs_fibers(const struct case_material *material)
{
    static const enum strain measures[] = {STRAIN_I4F, STRAIN_I4S, STRAIN_I5F, STRAIN_I8FS,
                                           STRAIN_EFF, STRAIN_ESS, STRAIN_ENN, STRAIN_EFS,
                                           STRAIN_EFN, STRAIN_ESN};
    bool needs = material->law->family == IBCL_SOLID &&
                 (material->law->directions != 0 || !expr_is(material->active_tension, 0));
    for (int k = 0; k < COUNT(measures); k++)
        needs = needs || any_mentions(&material->dependence, 1, FAMILY_STRAIN, (int)measures[k]);
    return needs;
}

static ibcl_status check_region(const struct case_body *body, const struct case_region *region)
{
    const struct case_material *material = region->material;
    for (int r = body->geometry.map_dimension; r < 3; r++) {
        if (any_mentions(&material->dependence, 1, FAMILY_MAP, r))
            return fail_at(region->origin,
                           "the material \"%s\" depends on s%d, which the body \"%s\" lacks\n"
                           "  Only a mapped body has the coordinates of its map. Use x0, y0 or z0.",
                           material->name, r + 1, body->name);
    }
    if (!case_has_direction(body, DIRECTION_FIBER) && case_needs_fibers(material))
        return fail_at(region->origin,
                       "the material \"%s\" needs fibres, and the body \"%s\" has none\n"
                       "  Give their direction with the key fiber, or fiber_array, or fiber_rule.",
                       material->name, body->name);
    return IBCL_OK;
}

static ibcl_status check_body(const struct case_body *body)
{
    TRY(check_geometry(body));
    TRY(fiber_keys_check(body));
    for (int k = 0; k < body->region_count; k++)
        TRY(check_region(body, &body->regions[k]));
    return IBCL_OK;
}

static ibcl_status read_body(struct reading *reading, struct section *section)
{
    struct case_file *file = reading->file;
    struct case_body *body = APPEND(struct case_body, file->bodies, file->body_count);
    *body = (struct case_body){section, section_label(section),
                               .geometry = {.scale = 1, .element = ELEMENT_DEFAULT}};
    if (text_same(body->name, "fluid"))
        return fail_at(section->origin, "a body cannot be named \"fluid\", as its results would "
                                        "overwrite the fluid's\n  Choose another name.");
    TRY(keys_read_selector(reading, section, body_keys, body));
    if (section_find(section, "points") != NULL)
        body->geometry.shape = SHAPE_POINTS;
    const enum shape shape = body->geometry.shape;
    struct addition additions[3] = {0};
    struct addition *own = &additions[2];
    if (shape == SHAPE_PLUGIN)
        *own = addition_create(reading, section_find(section, "shape"),
                               &body->geometry.plugin->plugin);
    TRY(mass_choose_plugins(reading, section, body, additions));
    TRY(fiber_keys_imply(reading, section, body));
    const struct variant variant = {
        (int)shape, .chosen_by = section_find(section, case_geometry_key(&body->geometry)),
        .additions = additions, .addition_count = COUNT(additions)};
    TRY(keys_read(reading, section, body_keys, &variant, body));
    body->geometry.parameters = addition_numbers(reading, own);
    if (shape == SHAPE_POINTS)
        TRY(point_keys_complete(file, body));
    TRY(mass_complete(reading, additions, body));
    file->has_split |= body->split != NULL;
    return check_body(body);
}

const struct section_kind body_kind = {"body",
                                       "NAME",
                                       NULL,
                                       body_keys,
                                       read_body,
                                       .help = "a mesh that is immersed in the fluid",
                                       .forms = WORDS({"a `mesh`", SHAPE_FILE},
                                                      {"`points`", SHAPE_POINTS},
                                                      {"a plugin's shape", SHAPE_PLUGIN})};
