/* [monitor.NAME], and the columns that it adds. */
#include "case/schema.h"

#include "case/values.h"

#define AT(member) offsetof(struct case_monitor, member)

/* How far outside the grid rounding may put a probe, in cells. */
static const double slack = 1e-9;

/* clang-format off */
static const struct key monitor_keys[] = {
    {"type", &choice_type, AT(type), .required = true,
     .words = WORDS({"point", MONITOR_POINT}, {"probe", MONITOR_PROBE}, {"body", MONITOR_BODY},
                    {"error", MONITOR_ERROR}),
     .help = "what it measures"},
    {"body", &body_type, AT(body), .required = true,
     .variants = VARIANT(MONITOR_POINT) | VARIANT(MONITOR_BODY), .help = "the body to follow"},
    {"at", &point_type, AT(at), .required = true,
     .variants = VARIANT(MONITOR_POINT) | VARIANT(MONITOR_PROBE), .unit = "length",
     .help = "a position in the grid, or in the body's reference shape"},
    {"velocity", &vector_type, AT(velocity), .variants = VARIANT(MONITOR_ERROR),
     .uses = IN_SPACE_AND_TIME, .unit = "velocity", .help = "the exact velocity"},
    {"pressure", &formula_type, AT(pressure), .variants = VARIANT(MONITOR_ERROR),
     .uses = IN_SPACE_AND_TIME, .unit = "pressure", .help = "the exact pressure, up to a constant"},
    {0},
};
/* clang-format on */

static const struct {
    enum monitor_type type;
    const char *needs; /* a key without which they are left out, or NULL */
    const char *names[9];
} columns[] = {
    {MONITOR_POINT, NULL, {"dx", "dy", "dz"}},
    {MONITOR_PROBE, NULL, {"u", "v", "w", "p"}},
    {MONITOR_BODY, NULL, {"volume", "cx", "cy", "cz", "jmin", "jmax", "jrms", "energy"}},
    {MONITOR_ERROR, "velocity", {"u_l1", "u_l2", "u_linf"}},
    {MONITOR_ERROR, "pressure", {"p_l1", "p_l2", "p_linf"}},
};

static void add_columns(struct case_file *file, const struct case_monitor *monitor)
{
    for (int k = 0; k < COUNT(columns); k++) {
        if (columns[k].type != monitor->type ||
            (columns[k].needs != NULL && section_find(monitor->section, columns[k].needs) == NULL))
            continue;
        for (const char *const *name = columns[k].names; *name != NULL; name++)
            *APPEND(const char *, file->columns, file->column_count) =
                text_format(&file->arena, "%s.%s", monitor->name, *name);
    }
}

static ibcl_status check_probe(const struct case_monitor *probe, const struct case_grid *grid)
{
    const double margin = slack * grid->finest;
    for (int i = 0; i < grid->dimension; i++) {
        if (probe->at[i] < grid->lower[i] - margin || probe->at[i] > grid->upper[i] + margin)
            return fail_at(section_origin(probe->section, "at"),
                           "the probe \"%s\" lies outside the grid, at %s = %.10g\n"
                           "  Put it between %.10g and %.10g.",
                           probe->name, axis_words[i].name, probe->at[i], grid->lower[i],
                           grid->upper[i]);
    }
    return IBCL_OK;
}

static ibcl_status read_monitor(struct reading *reading, struct section *section)
{
    struct case_file *file = reading->file;
    struct case_monitor *monitor = APPEND(struct case_monitor, file->monitors, file->monitor_count);
    *monitor =
        (struct case_monitor){section, section_label(section), .first_column = file->column_count};
    TRY(keys_read_selector(reading, section, monitor_keys, monitor));
    const struct variant variant = {(int)monitor->type, .chosen_by = section_find(section, "type")};
    TRY(keys_read(reading, section, monitor_keys, &variant, monitor));
    add_columns(file, monitor);
    if (file->column_count == monitor->first_column)
        return fail_at(section->origin,
                       "[%s] has nothing to compare with\n"
                       "  Give the exact velocity, the exact pressure or both.",
                       section->name);
    return monitor->type == MONITOR_PROBE ? check_probe(monitor, &file->grid) : IBCL_OK;
}

const struct section_kind monitor_kind = {
    "monitor", "NAME", NULL, monitor_keys, read_monitor, "adds columns to monitors.csv"};
