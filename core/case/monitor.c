/* [monitor.NAME], and the columns that it adds. */
#include "case/schema.h"

#include "base/numbers.h"
#include "base/spelling.h"
#include "case/values.h"

#define AT(member) offsetof(struct case_monitor, member)

/* How far outside the grid rounding may put a probe, in cells. */
static const double slack = 1e-9;

#define OF_BODIES_ALONE                                                         \
    (VARIANT(MONITOR_POINT) | VARIANT(MONITOR_BODY) | VARIANT(MONITOR_CAVITY) | \
     VARIANT(MONITOR_VENTRICLE))

/* Each form of a flow monitor is a variant of its own, chosen by one key. */
#define FLOW(form) VARIANT(MONITOR_TYPE_COUNT + (form))
static const char *const form_keys[] = {
    [FLOW_BOUNDARY] = "boundary", [FLOW_PLANE] = "at", [FLOW_RING] = "body"};

static const struct case_boundary *face_or_patch(const struct case_file *file, int face, int patch)
{
    return patch < 0 ? &file->boundaries[face] : &file->boundaries[face].patches[patch];
}

static ibcl_status read_boundary(struct reading *reading, const struct key *key,
                                 struct entry *entry, void *target)
{
    (void)key;
    const struct case_file *file = reading->file;
    struct case_monitor *monitor = target;
    for (int face = 0; face < 2 * file->grid.dimension; face++) {
        for (int patch = -1; patch < file->boundaries[face].patch_count; patch++) {
            if (text_same(face_or_patch(file, face, patch)->name, entry->text)) {
                monitor->face = face;
                monitor->patch = patch;
                return IBCL_OK;
            }
        }
    }
    struct spelling spelling = {.wanted = entry->text};
    for (int face = 0; face < 2 * file->grid.dimension; face++) {
        for (int patch = -1; patch < file->boundaries[face].patch_count; patch++)
            spelling_offer(&spelling, face_or_patch(file, face, patch)->name);
    }
    return spelling_advise(&spelling, fail(IBCL_BAD_INPUT,
                                           "the grid has no boundary \"%s\"\n"
                                           "  Name a face, or a patch as FACE.NAME.",
                                           entry->text));
}

static ibcl_status read_normal(struct reading *reading, const struct key *key, struct entry *entry,
                               void *target)
{
    expr given[3] = {0};
    TRY(direction_type.read(reading, key, entry, (void *)given));
    const double length = hypot(hypot(given[0]->value, given[1]->value), given[2]->value);
    for (int i = 0; i < 3; i++)
        ((double *)target)[i] = given[i]->value / length;
    return IBCL_OK;
}

static const struct value_type boundary_type = {"the name of a face or a patch", false,
                                                read_boundary};
static const struct value_type normal_type = {"a vector of any length", true, read_normal};

/* clang-format off */
static const struct key monitor_keys[] = {
    {"type", &choice_type, AT(type), .required = true,
     .words = WORDS({"point", MONITOR_POINT}, {"probe", MONITOR_PROBE}, {"body", MONITOR_BODY},
                    {"force", MONITOR_FORCE}, {"cavity", MONITOR_CAVITY}, {"flow", MONITOR_FLOW},
                    {"error", MONITOR_ERROR}, {"ventricle", MONITOR_VENTRICLE}, {"valve", MONITOR_VALVE}),
     .help = "what it measures"},
    {"body", &body_type, AT(body), .required = true,
     .variants = OF_BODIES_ALONE | VARIANT(MONITOR_FORCE) | FLOW(FLOW_RING),
     .help = "the body to follow"},
    {"at", &point_type, AT(at), .required = true,
     .variants = VARIANT(MONITOR_POINT) | VARIANT(MONITOR_PROBE) | FLOW(FLOW_PLANE), .unit = "length",
     .help = "a position in the grid, or in the body's reference shape"},
    {"boundary", &boundary_type, .variants = FLOW(FLOW_BOUNDARY),
     .help = "the face or patch that the flow leaves through"},
    {"normal", &normal_type, AT(normal), .variants = FLOW(FLOW_PLANE) | FLOW(FLOW_RING),
     .help = "the direction in which flow counts as positive"},
    {"radius", &number_type, AT(radius), "0", .variants = FLOW(FLOW_PLANE) | VARIANT(MONITOR_VALVE),
     .range = IBCL_NOT_NEGATIVE, .unit = "length",
     .help = "of the part of the plane that counts; 0 for all of it"},
    {"upstream", &point_type, AT(stations[0]), .required = true, .variants = VARIANT(MONITOR_VALVE),
     .unit = "length", .help = "a point on the tube's axis before the valve"},
    {"downstream", &point_type, AT(stations[1]), .required = true, .variants = VARIANT(MONITOR_VALVE),
     .unit = "length", .help = "and one beyond it"},
    {"leaflets", &body_type, AT(body), .variants = VARIANT(MONITOR_VALVE),
     .help = "the body whose billowing is to be followed"},
    {"on", &name_type, AT(on),
     .variants = VARIANT(MONITOR_CAVITY) | VARIANT(MONITOR_VENTRICLE) | FLOW(FLOW_RING),
     .help = "the side or group that lines the cavity, or that holds the ring"},
    {"where", &formula_type, AT(where), .variants = FLOW(FLOW_RING),
     .uses = USES(FAMILY_POSITION) | IN_MATERIAL, .at_reference = true,
     .help = "a condition that picks the nodes of the ring"},
    {"within", &formula_type, AT(within), .variants = VARIANT(MONITOR_ERROR),
     .uses = IN_SPACE_AND_TIME, .help = "a condition that picks the points that are compared"},
    {"velocity", &vector_type, AT(velocity), .variants = VARIANT(MONITOR_ERROR),
     .uses = IN_SPACE_AND_TIME, .unit = "velocity", .help = "the exact velocity"},
    {"pressure", &formula_type, AT(pressure), .variants = VARIANT(MONITOR_ERROR),
     .uses = IN_SPACE_AND_TIME, .unit = "pressure", .help = "the exact pressure, up to a constant"},
    {0},
};
/* clang-format on */

static bool compares_velocity(const struct case_file *file, const struct case_monitor *monitor)
{
    (void)file;
    return monitor->velocity[0] != NULL;
}

static bool compares_pressure(const struct case_file *file, const struct case_monitor *monitor)
{
    (void)file;
    return monitor->pressure != NULL;
}

static bool splits_pressure(const struct case_file *file, const struct case_monitor *monitor)
{
    (void)monitor;
    return file->has_split;
}

static bool iterates(const struct case_file *file, const struct case_monitor *monitor)
{
    return file->bodies[monitor->body].split != NULL ||
           file->bodies[monitor->body].mass.plugin != NULL;
}

static bool has_leaflets(const struct case_file *file, const struct case_monitor *monitor)
{
    (void)file;
    return monitor->body != NO_BODY;
}

static const struct {
    enum monitor_type type;
    bool (*applies)(const struct case_file *file, const struct case_monitor *monitor); /* or NULL */
    const char *names[10];
} columns[] = {
    {MONITOR_POINT, NULL, {"dx", "dy", "dz"}},
    {MONITOR_PROBE, NULL, {"u", "v", "w", "p"}},
    {MONITOR_PROBE, splits_pressure, {"p_grid", "p_body"}},
    {MONITOR_BODY,
     NULL,
     {"volume", "cx", "cy", "cz", "jmin", "jmax", "jrms", "energy", "deformation"}},
    {MONITOR_BODY, iterates, {"iterations"}},
    {MONITOR_ERROR, compares_velocity, {"u_l1", "u_l2", "u_linf"}},
    {MONITOR_ERROR, compares_pressure, {"p_l1", "p_l2", "p_linf"}},
    {MONITOR_FORCE, NULL, {"fx", "fy", "fz"}},
    {MONITOR_CAVITY, NULL, {"volume"}},
    {MONITOR_FLOW, NULL, {"q", "p"}},
    {MONITOR_VENTRICLE, NULL, {"volume", "p", "twist"}},
    {MONITOR_VALVE, NULL, {"q", "p_drop", "velocity"}},
    {MONITOR_VALVE, has_leaflets, {"billow"}},
};

bool case_has_figure(const struct case_monitor *monitor, enum clinical figure)
{
    return monitor->type == (clinical_figures[figure].of_valve ? MONITOR_VALVE : MONITOR_VENTRICLE);
}

static void add_columns(struct case_file *file, const struct case_monitor *monitor)
{
    for (int k = 0; k < COUNT(columns); k++) {
        if (columns[k].type != monitor->type ||
            (columns[k].applies != NULL && !columns[k].applies(file, monitor)))
            continue;
        for (const char *const *name = columns[k].names; *name != NULL; name++)
            *APPEND(const char *, file->columns, file->column_count) =
                text_format(&file->arena, "%s.%s", monitor->name, *name);
    }
}

static ibcl_status check_inside(const struct case_monitor *probe, const char *key,
                                const double at[3], const struct case_grid *grid)
{
    const double margin = slack * grid->finest;
    for (int i = 0; i < grid->dimension; i++) {
        if (at[i] < grid->lower[i] - margin || at[i] > grid->upper[i] + margin)
            return fail_at(section_origin(probe->section, key),
                           "the %s \"%s\" lies outside the grid, at %s = %.10g\n"
                           "  Put it between %.10g and %.10g.",
                           probe->type == MONITOR_PROBE ? "probe" : "flow meter", probe->name,
                           axis_words[i].name, at[i], grid->lower[i], grid->upper[i]);
    }
    return IBCL_OK;
}

/* A --set overrules the file's form. */
static ibcl_status choose_form(struct case_monitor *meter, struct variant *variant)
{
    const struct entry *chosen = NULL;
    for (int form = 0; form < COUNT(form_keys); form++) {
        const struct entry *entry = section_find(meter->section, form_keys[form]);
        if (entry != NULL && (chosen == NULL || entry->option > chosen->option)) {
            chosen = entry;
            meter->form = (enum flow_form)form;
        }
    }
    if (chosen == NULL)
        return fail_at(meter->section->origin,
                       "[%s] does not say where to measure the flow\n"
                       "  Give a boundary; or at and normal, for a plane; or body with on or "
                       "where, for a ring of nodes.",
                       meter->section->name);
    *variant = (struct variant){MONITOR_TYPE_COUNT + (int)meter->form, .chosen_by = chosen};
    return IBCL_OK;
}

static ibcl_status check_meter(const struct case_monitor *meter, const struct case_grid *grid)
{
    const struct section *section = meter->section;
    if (meter->form == FLOW_RING && meter->on == NULL && meter->where == NULL)
        return fail_at(section->origin,
                       "[%s] does not say which nodes of the body make its ring\n"
                       "  Name a side or group with on, give a condition with where, or both.",
                       section->name);
    if (meter->form != FLOW_PLANE)
        return IBCL_OK;
    if (section_find(section, "normal") == NULL)
        return fail_at(section->origin,
                       "[%s] needs the key \"normal\"\n"
                       "  Add normal = ... (the direction in which flow counts as positive)",
                       section->name);
    return check_inside(meter, "at", meter->at, grid);
}

static ibcl_status check_valve(const struct case_monitor *valve, const struct case_grid *grid)
{
    TRY(check_inside(valve, "upstream", valve->stations[0], grid));
    TRY(check_inside(valve, "downstream", valve->stations[1], grid));
    if (vector_distance(valve->stations[0], valve->stations[1]) >= grid->finest)
        return IBCL_OK;
    return fail_at(section_origin(valve->section, "downstream"),
                   "upstream and downstream are less than a cell apart\n"
                   "  Put one on each side of the valve.");
}

static ibcl_status read_monitor(struct reading *reading, struct section *section)
{
    struct case_file *file = reading->file;
    struct case_monitor *monitor = APPEND(struct case_monitor, file->monitors, file->monitor_count);
    *monitor =
        (struct case_monitor){section, section_label(section), .first_column = file->column_count,
                              .body = NO_BODY, .patch = -1};
    TRY(keys_read_selector(reading, section, monitor_keys, monitor));
    struct variant variant = {(int)monitor->type, .chosen_by = section_find(section, "type")};
    if (file->vacuum && (VARIANT(monitor->type) & OF_BODIES_ALONE) == 0)
        return fail_at(variant.chosen_by->origin,
                       "a monitor of type %s reads the fluid, and the case has no [grid]\n"
                       "  In vacuum, use the types point, body, cavity and ventricle.",
                       variant.chosen_by->text);
    if (monitor->type == MONITOR_FLOW)
        TRY(choose_form(monitor, &variant));
    if (monitor->type == MONITOR_VENTRICLE)
        section_imply(reading->arena, section, "on", "endo");
    TRY(keys_read(reading, section, monitor_keys, &variant, monitor));
    add_columns(file, monitor);
    if (file->column_count == monitor->first_column)
        return fail_at(section->origin,
                       "[%s] has nothing to compare with\n"
                       "  Give the exact velocity, the exact pressure or both.",
                       section->name);
    if (monitor->type == MONITOR_FLOW)
        return check_meter(monitor, &file->grid);
    if (monitor->type == MONITOR_VALVE)
        return check_valve(monitor, &file->grid);
    return monitor->type == MONITOR_PROBE ? check_inside(monitor, "at", monitor->at, &file->grid)
                                          : IBCL_OK;
}

const struct section_kind monitor_kind = {
    "monitor",
    "NAME",
    NULL,
    monitor_keys,
    read_monitor,
    .help = "adds columns to monitors.csv",
    .forms = WORDS({"`flow` through a face", MONITOR_TYPE_COUNT + FLOW_BOUNDARY},
                   {"`flow` through a plane", MONITOR_TYPE_COUNT + FLOW_PLANE},
                   {"`flow` through a ring", MONITOR_TYPE_COUNT + FLOW_RING})};
