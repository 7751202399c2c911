/* [expect]. */
#include "case/schema.h"

#include "base/spelling.h"
#include "case/values.h"

#include <string.h>

static const char *const suffixes[] = {
    [STATISTIC_FINAL] = "",
    [STATISTIC_MEAN] = ".mean",
    [STATISTIC_AMPLITUDE] = ".amplitude",
    [STATISTIC_FREQUENCY] = ".frequency",
    [STATISTIC_MIN] = ".min",
    [STATISTIC_MAX] = ".max",
};

static const char *const plus_or_minus[] = {"+-", "+/-", "\xC2\xB1"};

/* Columns are known by what follows their last dot, or by how that begins. */
static const char *const column_units[][2] = {
    {"time", "time"},
    {"dt", "time"},
    {"kinetic_energy", "energy"},
    {"max_speed", "velocity"},
    {"max_divergence", "rate"},
    {"volume", "measure"},
    {"energy", "energy"},
    {"twist", "degrees"},
    {"billow", "length"},
    {"d", "length"},
    {"c", "length"},
    {"j", "1"},
    {"u", "velocity"},
    {"v", "velocity"},
    {"w", "velocity"},
    {"p", "pressure"},
    {"f", "force"},
    {"q", "flow"},
};

static const char *unit_of(const struct case_file *file, const struct case_expectation *expectation)
{
    if (expectation->monitor != NULL)
        return clinical_figures[expectation->figure].unit;
    if (expectation->statistic == STATISTIC_FREQUENCY)
        return "frequency";
    const char *column = file->columns[expectation->column];
    const char *dot = strrchr(column, '.');
    for (int k = 0; k < COUNT(column_units); k++) {
        if (text_starts_with(dot != NULL ? dot + 1 : column, column_units[k][0]))
            return column_units[k][1];
    }
    return NULL;
}

/* Figure k is counted through those of each monitor in turn. NULL if that monitor lacks it. */
static const char *figure_key(struct reading *reading, int k)
{
    const struct case_monitor *monitor = &reading->file->monitors[k / CLINICAL_COUNT];
    const enum clinical figure = (enum clinical)(k % CLINICAL_COUNT);
    if (!case_has_figure(monitor, figure))
        return NULL;
    return text_format(reading->arena, "%s.%s", monitor->name, clinical_figures[figure].name);
}

static ibcl_status unknown_column(struct reading *reading, const char *key)
{
    const struct case_file *file = reading->file;
    const char *dot = strrchr(key, '.');
    const char *suffix = "";
    for (int s = 1; dot != NULL && s < COUNT(suffixes); s++)
        suffix = spelling_distance(dot, suffixes[s]) <= 1 ? suffixes[s] : suffix;
    struct spelling spelling = {.wanted = key};
    for (int k = 0; k < file->column_count; k++)
        spelling_offer(&spelling, text_format(reading->arena, "%s%s", file->columns[k], suffix));
    for (int k = 0; k < file->monitor_count * CLINICAL_COUNT; k++) {
        if (figure_key(reading, k) != NULL)
            spelling_offer(&spelling, figure_key(reading, k));
    }
    return spelling_advise(
        &spelling,
        fail(IBCL_BAD_INPUT,
             "there is no column \"%s\"\n"
             "  Name a column, and then .mean, .amplitude, .frequency, .min, .max or nothing.",
             key));
}

static ibcl_status find_column(struct reading *reading, struct case_expectation *expectation)
{
    const struct case_file *file = reading->file;
    for (int k = 0; k < file->column_count; k++) {
        if (!text_starts_with(expectation->key, file->columns[k]))
            continue;
        for (int s = 0; s < COUNT(suffixes); s++) {
            if (strcmp(expectation->key + strlen(file->columns[k]), suffixes[s]) == 0) {
                expectation->column = k;
                expectation->statistic = (enum statistic)s;
                return IBCL_OK;
            }
        }
    }
    for (int k = 0; k < file->monitor_count * CLINICAL_COUNT; k++) {
        const char *key = figure_key(reading, k);
        if (key != NULL && strcmp(key, expectation->key) == 0) {
            expectation->monitor = &file->monitors[k / CLINICAL_COUNT];
            expectation->figure = (enum clinical)(k % CLINICAL_COUNT);
            return IBCL_OK;
        }
    }
    return unknown_column(reading, expectation->key);
}

static ibcl_status read_part(struct reading *reading, const struct key *key, struct entry part,
                             size_t length, double *value)
{
    part.text = text_trimmed(reading->arena, part.text, length);
    return number_type.read(reading, key, &part, value);
}

/* Where the last sign of a tolerance stands in the text, and what follows it. */
static const char *find_sign(const char *text, const char **rest)
{
    for (size_t at = strlen(text); at > 0; at--) {
        for (int k = 0; k < COUNT(plus_or_minus); k++) {
            if (text_starts_with(text + at, plus_or_minus[k])) {
                *rest = text + at + strlen(plus_or_minus[k]);
                return text + at;
            }
        }
    }
    return NULL;
}

static ibcl_status read_condition(struct reading *reading, struct case_expectation *expectation)
{
    const char *text = expectation->text;
    const char *rest = NULL;
    const char *sign = find_sign(text, &rest);
    const bool bound = text[0] == '<' || text[0] == '>';
    if (bound == (sign != NULL))
        return fail(IBCL_BAD_INPUT,
                    "cannot tell what \"%.60s\" expects\n"
                    "  Write VALUE +- TOLERANCE, VALUE +- PERCENT%%, < VALUE or > VALUE.",
                    text);
    const bool relative = text[strlen(text) - 1] == '%';
    const struct key value_key = {"the expected value",
                                  .unit = unit_of(reading->file, expectation)};
    const struct key tolerance_key = {"the tolerance", .range = IBCL_NOT_NEGATIVE,
                                      .unit = relative ? "1" : value_key.unit};
    struct entry part = {.text = text + bound, .origin = expectation->origin};
    TRY(read_part(reading, &value_key, part, bound ? strlen(part.text) : (size_t)(sign - text),
                  &expectation->value));
    if (bound) {
        expectation->relation = text[0] == '<' ? RELATION_BELOW : RELATION_ABOVE;
        return IBCL_OK;
    }
    part.text = rest;
    TRY(read_part(reading, &tolerance_key, part, strlen(rest) - relative, &expectation->tolerance));
    if (relative)
        expectation->tolerance *= fabs(expectation->value) / 100;
    return IBCL_OK;
}

static ibcl_status read_expectations(struct reading *reading, struct section *section)
{
    struct case_file *file = reading->file;
    for (const struct entry *entry = section->entries; entry != NULL; entry = entry->next) {
        struct case_expectation *expectation =
            APPEND(struct case_expectation, file->expectations, file->expectation_count);
        *expectation = (struct case_expectation){entry->origin, entry->key, .text = entry->text};
        TRY(status_locate(find_column(reading, expectation), entry->origin));
        TRY(status_locate(read_condition(reading, expectation), entry->origin));
    }
    return IBCL_OK;
}

const struct section_kind expect_kind = {"expect", .read = read_expectations,
                                         .help = "values that the results must have"};
