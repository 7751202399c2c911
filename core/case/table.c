/* [table.NAME]. */
#include "case/schema.h"

#include "case/csv.h"
#include "case/values.h"
#include "expr/units.h"

#include <stdlib.h>
#include <string.h>

/* By how much of a period the rows may miss it, and still span it. */
static const double rounding = 1e-9;

struct table_input {
    struct csv_request request;
    double period;
    struct unit unit, time_unit;
};

/* With or without its brackets. */
static ibcl_status read_unit(struct reading *reading, const struct key *key, struct entry *entry,
                             void *target)
{
    const size_t length = strlen(entry->text);
    const size_t bracket = entry->text[0] == '[' && entry->text[length - 1] == ']';
    struct unit *unit = target;
    TRY(unit_parse(entry->text + bracket, length - 2 * bracket, reading->file->units, unit));
    return values_check_dimension(reading, key, entry, &unit->dimension, 1);
}

/* In plain characters, as the file's header is. */
static ibcl_status read_column(struct reading *reading, const struct key *key, struct entry *entry,
                               void *target)
{
    (void)reading, (void)key;
    *(const char **)target = entry->text;
    return IBCL_OK;
}

static const struct value_type column_type = {"a name or a number", false, read_column};
static const struct value_type unit_type = {"a unit", false, read_unit};

#define AT(member) offsetof(struct table_input, member)

/* clang-format off */
static const struct key table_keys[] = {
    {"file", &path_type, AT(request.path), .required = true,
     .help = "a CSV file of times and values"},
    {"column", &column_type, AT(request.column), "2",
     .help = "of the values: its name, or its number"},
    {"time_column", &column_type, AT(request.time_column),
     .help = "likewise; by default the one called time, or else the first"},
    {"decimal", &choice_type, AT(request.decimal_mark), "auto",
     .words = WORDS({"auto", 0}, {"point", '.'}, {"comma", ','}),
     .help = "the file's decimal mark; once that is given, thousands may be marked too"},
    {"period", &number_type, AT(period), "none", .words = WORDS({"none", 0}),
     .range = IBCL_POSITIVE, .unit = "time", .help = "the time after which the table repeats"},
    {"unit", &unit_type, AT(unit), .help = "of the values, if it is not the case's"},
    {"time_unit", &unit_type, AT(time_unit), .unit = "time", .help = "of the times, likewise"},
    {0},
};
/* clang-format on */

static ibcl_status convert(const struct table_input *input, struct waveform *waveform)
{
    for (int k = 0; k < waveform->count; k++) {
        struct sample *row = &waveform->rows[k];
        row->time = row->time * input->time_unit.times / input->time_unit.over;
        row->value = row->value * input->unit.times / input->unit.over;
        if (!isfinite(row->time) || !isfinite(row->value))
            return fail(IBCL_BAD_INPUT,
                        "row %d of the table overflows in the case's units\n  Check its units.",
                        k + 1);
    }
    return IBCL_OK;
}

/* A last row, one period after the first, closes the gap. */
static void repeat(struct reading *reading, const struct section *section, double period,
                   struct waveform *waveform)
{
    const struct sample first = waveform->rows[0];
    const double span = waveform->rows[waveform->count - 1].time - first.time;
    waveform->period = period;
    if (span < period * (1 - rounding))
        *APPEND(struct sample, waveform->rows, waveform->count) =
            (struct sample){first.time + period, first.value};
    if (span > period * (1 + rounding))
        log_warn(reading->log, section_origin(section, "period"),
                 "the table spans a time of %.10g, so only its first period of %.10g is used\n"
                 "  If its times are in another unit, give time_unit.",
                 span, period);
}

static ibcl_status read_table(struct reading *reading, struct section *section)
{
    const struct unit as_it_is = {.times = 1, .over = 1};
    struct table_input input = {.unit = as_it_is, .time_unit = as_it_is};
    TRY(keys_read(reading, section, table_keys, NULL, &input));
    struct waveform waveform = {0};
    ibcl_status status = csv_read(input.request, &waveform);
    if (status == IBCL_OK)
        status = convert(&input, &waveform);
    if (status != IBCL_OK) {
        free(waveform.rows);
        return status_locate(status, section_origin(section, "column"));
    }
    if (input.period > 0)
        repeat(reading, section, input.period, &waveform);
    return parameters_define_table(reading->parameters, section,
                                   waveform_add(reading->file->pool, waveform),
                                   input.unit.dimension);
}

const struct section_kind table_kind = {
    "table", "NAME", NULL, table_keys, read_table, .help = "a function of time, from a CSV file"};
