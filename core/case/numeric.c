/* The types of value that are made of expressions. */
#include "case/values.h"

#include "expr/numeral.h"
#include "plugin/law.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* How far from whole a count such as 0.3/0.1 may be, relative to its size. */
static const double rounding = 1e-12;

static bool may_use(const struct reading *reading, const struct key *key,
                    const struct variable_name *variable)
{
    if ((key->uses & USES(variable->family)) == 0)
        return false;
    if (variable->family == FAMILY_STRAIN)
        return law_has_measure(reading->law, (enum strain)variable->index);
    if (variable->family == FAMILY_MAP)
        return variable->index < reading->map_dimension;
    return variable->index < reading->file->grid.dimension;
}

static ibcl_status forbidden(const struct reading *reading, const struct key *key,
                             const struct variable_name *variable)
{
    ibcl_status error = fail(IBCL_BAD_INPUT, "%s cannot depend on %s, which is %s\n  ", key->name,
                             variable->name, variable->meaning);
    if (key->uses == 0)
        return status_append(error, "It must be a constant.");
    error = status_append(error, "Here it may use parameters, h");
    for (const struct variable_name *other = variable_names; other->name; other++) {
        if (may_use(reading, key, other))
            error = status_append(error, ", %s", other->name);
    }
    return status_append(error, ".");
}

static ibcl_status check_variables(const struct reading *reading, const struct key *key,
                                   expr formula)
{
    for (const struct variable_name *variable = variable_names; variable->name; variable++) {
        if ((formula->uses & USES(variable->family)) != 0 && !may_use(reading, key, variable) &&
            expr_mentions(formula, expr_variable(formula->pool, variable->family, variable->index)))
            return forbidden(reading, key, variable);
    }
    return IBCL_OK;
}

static ibcl_status check_range(const struct key *key, double value)
{
    const ibcl_range range = key->range;
    if (range.lower == range.upper || (value >= range.lower && value <= range.upper))
        return IBCL_OK;
    const ibcl_range positive = IBCL_POSITIVE;
    ibcl_status error =
        fail(IBCL_BAD_INPUT, "%s is %.10g, which is out of range\n  It must be ", key->name, value);
    if (value > range.upper)
        return status_append(error, "at most %.10g.", range.upper);
    if (range.lower == positive.lower)
        return status_append(error, "positive.");
    return status_append(error, "at least %.10g.", range.lower);
}

static expr at_reference(expr formula)
{
    expr reference[3];
    for (int i = 0; i < 3; i++)
        reference[i] = expr_variable(formula->pool, FAMILY_REFERENCE, i);
    return expr_substitute(formula, FAMILY_POSITION, reference);
}

static ibcl_status add_words(ibcl_status error, const struct key *key)
{
    for (const struct word *word = key->words; word != NULL && word->name != NULL; word++)
        error = status_append(error, "\n  %s may also be \"%s\".", key->name, word->name);
    return error;
}

ibcl_status values_check_dimension(const struct reading *reading, const struct key *key,
                                   const struct entry *entry, const struct dimension given[],
                                   int count)
{
    const struct case_file *file = reading->file;
    const struct dimension_demand demand = {key->name, key->unit, file->units,
                                            file->grid.dimension == 2};
    bool whole = false;
    for (int k = 0; k < count; k++)
        TRY(dimension_check(demand, given[k], &whole));
    if (whole)
        log_warn(reading->log, entry->origin,
                 "%s has the unit of a %s in 3D, so this 2D case is taken to be 1 %s deep\n"
                 "  For another depth, convert it: flows, volumes and forces are per unit depth.",
                 key->name, key->unit, file->units == UNITS_CGS ? "cm" : "m");
    return IBCL_OK;
}

/* A unit turns an angle into radians, and some keys count in degrees. */
static expr in_unit_of(const struct key *key, expr value, struct dimension dimension)
{
    if (key->unit == NULL || strcmp(key->unit, "degrees") != 0 || dimension.power[BASE_ANGLE] != 1)
        return value;
    return expr_divide(value, expr_number(value->pool, M_PI / 180));
}

static ibcl_status check_items(const struct reading *reading, const struct key *key,
                               const struct entry *entry, struct list *list)
{
    TRY(values_check_dimension(reading, key, entry, list->dimension, list->count));
    for (int k = 0; k < list->count; k++) {
        list->item[k] = in_unit_of(key, list->item[k], list->dimension[k]);
        TRY(check_variables(reading, key, list->item[k]));
        TRY(formula_check_finite(list->item[k], key->name));
        if (list->item[k]->uses == 0)
            TRY(check_range(key, list->item[k]->value));
        if (key->at_reference && (list->item[k]->uses & USES(FAMILY_POSITION)) != 0)
            list->item[k] = at_reference(list->item[k]);
    }
    return IBCL_OK;
}

/* The comma at fault may be in a parameter that the value uses. */
static ibcl_status advise_on_commas(ibcl_status error, const struct entry *entry,
                                    const struct list *list)
{
    if (list->vector == NULL)
        return numeral_advise(error, entry->text);
    error = status_append(error, "\n  It uses the vector %s = %.60s", list->vector->key,
                          list->vector->text);
    return numeral_advise(error, list->vector->text);
}

static ibcl_status check_single(const struct key *key, const struct entry *entry,
                                const struct list *list)
{
    if (list->count == 1)
        return IBCL_OK;
    return advise_on_commas(fail(IBCL_BAD_INPUT,
                                 "%s takes one value, and this is a list of %d\n"
                                 "  A comma always parts the items of a list.",
                                 key->name, list->count),
                            entry, list);
}

/* A parameter may have the name of a measure of strain, which most cases never mention. */
static void warn_hidden(const struct reading *reading, const struct key *key,
                        const struct entry *entry)
{
    for (const struct variable_name *variable = variable_names; variable->name; variable++) {
        if (may_use(reading, key, variable) && parameters_used(reading->parameters, variable->name))
            log_warn(reading->log, entry->origin,
                     "%s would here be the parameter of that name, and not %s\n"
                     "  Rename the parameter if %s needs that.",
                     variable->name, variable->meaning, key->name);
    }
}

static ibcl_status read_formula(struct reading *reading, const struct key *key, struct entry *entry,
                                void *target)
{
    struct list list = {0};
    if (word_find(key, entry->text) == NULL) {
        TRY(add_words(parameters_parse(reading->parameters, entry->text, &list), key));
        TRY(check_single(key, entry, &list));
        TRY(add_words(check_items(reading, key, entry, &list), key));
        if ((key->uses & USES(FAMILY_STRAIN)) != 0 && !entry->implied)
            warn_hidden(reading, key, entry);
    }
    *(expr *)target = list.item[0];
    return IBCL_OK;
}

static ibcl_status read_number(struct reading *reading, const struct key *key, struct entry *entry,
                               void *target)
{
    expr formula = NULL;
    TRY(read_formula(reading, key, entry, (void *)&formula));
    *(double *)target = formula != NULL ? formula->value : word_find(key, entry->text)->value;
    return IBCL_OK;
}

static ibcl_status to_whole(const struct key *key, double value, int *whole)
{
    if (fabs(value - round(value)) > rounding * fabs(value))
        return fail(IBCL_BAD_INPUT,
                    "%s must be whole, and %.15g is not\n  Use round(), floor() or ceil().",
                    key->name, value);
    *whole = (int)round(value);
    return IBCL_OK;
}

static ibcl_status read_whole(struct reading *reading, const struct key *key, struct entry *entry,
                              void *target)
{
    double value = 0;
    TRY(read_number(reading, key, entry, &value));
    return to_whole(key, value, target);
}

ibcl_status values_read_counts(struct reading *reading, const struct key *key,
                               const struct entry *entry, int counts[3], int *count)
{
    struct list list = {0};
    TRY(parameters_parse(reading->parameters, entry->text, &list));
    if (list.count > COUNT(list.item))
        return fail(IBCL_BAD_INPUT, "%s has %d values\n  Give at most three, one for each axis.",
                    key->name, list.count);
    TRY(check_items(reading, key, entry, &list));
    for (int k = 0; k < list.count; k++)
        TRY(to_whole(key, list.item[k]->value, &counts[k]));
    *count = list.count;
    return IBCL_OK;
}

/* In 2D, "1,5, 0" could be (1.5, 0), or (1, 5) with the third item that is allowed. */
static ibcl_status check_length(const struct key *key, const struct entry *entry,
                                const struct list *list, int dimension)
{
    const char *text = list->vector != NULL ? list->vector->text : entry->text;
    const bool flat = list->count == 3 && expr_is(list->item[2], 0) &&
                      (expr_is(list->item[1], 0) || !numeral_commas_differ(text));
    if (list->count == dimension || flat)
        return IBCL_OK;
    return advise_on_commas(fail(IBCL_BAD_INPUT,
                                 "%s has %d component%s, and the case is %dD\n"
                                 "  Give %d, parted by commas. The length of [grid] cells, or else "
                                 "the shape, sets the dimension.",
                                 key->name, list->count, list->count == 1 ? "" : "s", dimension,
                                 dimension),
                            entry, list);
}

static ibcl_status read_vector(struct reading *reading, const struct key *key, struct entry *entry,
                               void *target)
{
    const int dimension = reading->file->grid.dimension;
    struct list list = {.item[2] = expr_number(reading->file->pool, 0)};
    TRY(parameters_parse(reading->parameters, entry->text, &list));
    TRY(check_length(key, entry, &list, dimension));
    TRY(check_items(reading, key, entry, &list));
    memcpy(target, (const void *)list.item, sizeof list.item);
    return IBCL_OK;
}

static ibcl_status read_direction(struct reading *reading, const struct key *key,
                                  struct entry *entry, void *target)
{
    struct key of_any_dimension = *key;
    of_any_dimension.unit = NULL;
    TRY(read_vector(reading, &of_any_dimension, entry, target));
    const expr *direction = (const expr *)target;
    if (expr_is(direction[0], 0) && expr_is(direction[1], 0) && expr_is(direction[2], 0))
        return fail(IBCL_BAD_INPUT, "%s is zero, and so has no direction\n  Give it any length.",
                    key->name);
    return IBCL_OK;
}

static ibcl_status read_point(struct reading *reading, const struct key *key, struct entry *entry,
                              void *target)
{
    const expr zero = expr_number(reading->file->pool, 0);
    expr vector[3] = {zero, zero, zero};
    TRY(read_vector(reading, key, entry, (void *)vector));
    for (int i = 0; i < 3; i++)
        ((double *)target)[i] = vector[i]->value;
    return IBCL_OK;
}

const char *number_text(struct arena *arena, double value)
{
    const char *text = NULL;
    for (int digits = DBL_DIG; text == NULL || strtod(text, NULL) != value; digits++)
        text = text_format(arena, "%.*g", digits, value);
    return text;
}

const struct value_type number_type = {"a number", false, read_number};
const struct value_type whole_type = {"a whole number", false, read_whole};
const struct value_type point_type = {"a vector of numbers", true, read_point};
const struct value_type formula_type = {"a formula", false, read_formula};
const struct value_type vector_type = {"a vector of formulas", true, read_vector};
const struct value_type direction_type = {"a vector of any length", true, read_direction};
