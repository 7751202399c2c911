/* [parameters], [case], [time] and [output]. */
#include "case/schema.h"

#include "base/file.h"
#include "case/values.h"

#include <string.h>

enum { DEFAULT_SNAPSHOTS = 20, DEFAULT_MONITOR_ROWS = 1000 };

static ibcl_status read_parameters(struct reading *reading, struct section *section)
{
    for (const struct entry *entry = section->entries; entry != NULL; entry = entry->next)
        TRY(parameters_define(reading->parameters, entry));
    return IBCL_OK;
}

const struct section_kind parameters_kind = {"parameters", .read = read_parameters,
                                             .help = "names for expressions, in any order"};

/* clang-format off */
static const struct key case_keys[] = {
    {"title", &text_type, offsetof(struct case_file, title),
     .help = "what the results are called; by default the file's name"},
    {"units", &choice_type, offsetof(struct case_file, units), "none",
     .words = WORDS({"none", UNITS_NONE}, {"si", UNITS_SI}, {"cgs", UNITS_CGS}),
     .help = "the system of bare numbers and of the results, which lets numbers carry units"},
    {"precision", &choice_type, offsetof(struct case_file, precision), "auto",
     .words = WORDS({"auto", PRECISION_DEFAULT}, {"double", PRECISION_DOUBLE},
                    {"single", PRECISION_SINGLE}),
     .help = "of the device's arithmetic; auto is double where the device has it"},
    {0},
};

static const struct key time_keys[] = {
    {"end", &number_type, offsetof(struct case_time, end), .required = true,
     .range = IBCL_POSITIVE, .unit = "time", .help = "the time at which the run ends"},
    {"step", &number_type, offsetof(struct case_time, step), "auto", .words = WORDS({"auto", 0}),
     .range = IBCL_POSITIVE, .unit = "time", .help = "the time step"},
    {"steady", &number_type, offsetof(struct case_time, steady), .range = IBCL_NOT_NEGATIVE,
     .unit = "velocity", .help = "the run stops once speeds have stayed below this"},
    {"integrator", &plugin_type, offsetof(struct case_time, integrator), "midpoint",
     .kind = IBCL_INTEGRATOR, .help = "the scheme that advances the fluid and the bodies"},
    {0},
};

static const struct key output_keys[] = {
    {"interval", &number_type, offsetof(struct case_output, interval),
     .words = WORDS({"none", INFINITY}), .range = IBCL_POSITIVE, .unit = "time",
     .help = "between fields; by default end/20"},
    {"monitor_interval", &number_type, offsetof(struct case_output, monitor_interval),
     .range = IBCL_NOT_NEGATIVE, .unit = "time",
     .help = "between rows of monitors.csv; 0 for every step, and by default end/1000"},
    {"checkpoint_interval", &number_type, offsetof(struct case_output, checkpoint_interval), "600",
     .words = WORDS({"none", INFINITY}), .range = IBCL_NOT_NEGATIVE, .unit = "time",
     .help = "seconds of wall time between checkpoints; there is always one where a run ends"},
    {"pictures", &choice_type, offsetof(struct case_output, pictures), "yes", .words = yes_or_no,
     .help = "whether each snapshot is drawn; `ibcl report` draws them later in any case"},
    {"statistics_from", &number_type, offsetof(struct case_output, statistics_from), "0",
     .range = IBCL_NOT_NEGATIVE, .unit = "time",
     .help = "where means, amplitudes and frequencies start"},
    {0},
};
/* clang-format on */

static ibcl_status read_case(struct reading *reading, struct section *section)
{
    const char *name = path_name(reading->file->path);
    const char *dot = strrchr(name, '.');
    const size_t length = dot != NULL && dot != name ? (size_t)(dot - name) : strlen(name);
    section_imply(reading->arena, section, "title",
                  text_format(reading->arena, "%.*s", (int)length, name));
    return keys_read(reading, section, case_keys, NULL, reading->file);
}

const struct section_kind case_kind = {"case", .keys = case_keys, .read = read_case,
                                       .help = "the case as a whole"};

static ibcl_status read_time(struct reading *reading, struct section *section)
{
    reading->file->time.section = section;
    return keys_read(reading, section, time_keys, NULL, &reading->file->time);
}

const struct section_kind time_kind = {"time", .keys = time_keys, .read = read_time,
                                       .help = "how far and how the run advances"};

static ibcl_status read_output(struct reading *reading, struct section *section)
{
    struct arena *arena = reading->arena;
    struct case_output *output = &reading->file->output;
    const double end = reading->file->time.end;
    output->section = section;
    section_imply(arena, section, "interval", number_text(arena, end / DEFAULT_SNAPSHOTS));
    section_imply(arena, section, "monitor_interval",
                  number_text(arena, end / DEFAULT_MONITOR_ROWS));
    TRY(keys_read(reading, section, output_keys, NULL, output));
    if (output->statistics_from >= end)
        log_warn(reading->log, section_origin(section, "statistics_from"),
                 "statistics start at %g, and the run ends at %g", output->statistics_from, end);
    return IBCL_OK;
}

const struct section_kind output_kind = {"output", .keys = output_keys, .read = read_output,
                                         .help = "when results are written"};
