/* Parameters are read when first needed. A stack takes the place of recursion, so a chain of them
 * may have any length: an attempt to parse a text pushes the unread names that it meets, and is
 * repeated once they are read. */
#include "case/parameters.h"

#include "expr/numeral.h"
#include "expr/parse.h"
#include "expr/waveform.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct parameter {
    const struct entry *entry;
    enum { UNREAD, OPEN, READ } state;
    bool used;
    const struct parameter *needed_by;
    struct list value;
};

struct named_table {
    const char *name;
    int waveform;
    struct dimension dimension;
    bool in_kernels;
};

struct parameters {
    const struct case_file *file;
    struct arena arena;
    struct index *names, *tables;
    struct parameter **all, **stack;
    int count, depth;
    int rows, rows_in_kernels;
};

struct attempt {
    struct parameters *parameters;
    const struct parameter *owner;  /* of the text; NULL for any other key */
    const struct parameter *vector; /* the last that was met */
    int component;                  /* that vectors stand for */
};

struct parameters *parameters_create(const struct case_file *file)
{
    struct parameters *parameters = ALLOCATE(struct parameters, 1);
    parameters->file = file;
    return parameters;
}

void parameters_destroy(struct parameters *parameters)
{
    arena_destroy(&parameters->arena);
    free((void *)parameters->all);
    free((void *)parameters->stack);
    free(parameters);
}

static ibcl_status check_name(const char *name, const char *what, struct origin origin)
{
    if (isdigit((unsigned char)name[0]) ||
        name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_")] != '\0')
        return fail_at(origin,
                       "\"%s\" cannot be the name of a %s\n"
                       "  Use letters, digits and _, and start with a letter.",
                       name, what);
    const char *meaning =
        text_same(name, "h") ? "the size of the finest cell" : expr_reserved(name);
    if (meaning == NULL)
        return IBCL_OK;
    return fail_at(origin,
                   "\"%s\" is built in: it is %s\n"
                   "  Names ignore letter case. Choose another, such as %s_0.",
                   name, meaning, name);
}

ibcl_status parameters_define(struct parameters *parameters, const struct entry *entry)
{
    TRY(check_name(entry->key, "parameter", entry->origin));
    struct parameter *parameter = ARENA_TAKE(&parameters->arena, struct parameter, 1);
    parameter->entry = entry;
    *APPEND(struct parameter *, parameters->all, parameters->count) = parameter;
    index_set(&parameters->arena, &parameters->names, entry->key, parameter);
    return IBCL_OK;
}

ibcl_status parameters_define_table(struct parameters *parameters, const struct section *section,
                                    int waveform, struct dimension dimension)
{
    const char *label = section_label(section);
    TRY(check_name(label, "table", section->origin));
    if (index_find(parameters->names, label) != NULL)
        return fail_at(section->origin,
                       "\"%s\" names both a table and a parameter\n  Rename one of them.", label);
    parameters->rows += parameters->file->pool->waveforms[waveform].count;
    if (parameters->rows > CASE_MAX_ROWS)
        return fail_at(section->origin,
                       "the tables have more than %d rows in all\n"
                       "  Keep fewer rows, such as one period.",
                       CASE_MAX_ROWS);
    struct named_table *table = ARENA_TAKE(&parameters->arena, struct named_table, 1);
    *table = (struct named_table){label, waveform, dimension, false};
    index_set(&parameters->arena, &parameters->tables, label, table);
    return IBCL_OK;
}

static ibcl_status admit_to_kernels(struct parameters *parameters, struct named_table *table)
{
    const int rows = parameters->file->pool->waveforms[table->waveform].count;
    parameters->rows_in_kernels += table->in_kernels ? 0 : rows;
    table->in_kernels = true;
    if (parameters->rows_in_kernels <= WAVEFORM_MAX_DEVICE_ROWS)
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT,
                "the table \"%s\" is too long for an argument that depends on position: it has %d "
                "rows, and such tables may have %d in all\n"
                "  Keep fewer rows, such as one period, or let the argument depend on t alone.",
                table->name, rows, WAVEFORM_MAX_DEVICE_ROWS);
}

static ibcl_status call_table(struct parameters *parameters, struct named_table *table,
                              const struct quantity arguments[], int count, struct quantity *value)
{
    if (count != 1)
        return fail(IBCL_BAD_INPUT, "%s is a table, and takes one argument\n  Write %s(t).",
                    table->name, table->name);
    const struct dimension_demand time = {"the argument of a table", "time",
                                          parameters->file->units, false};
    TRY(dimension_check(time, arguments[0].dimension, &(bool){false}));
    if ((arguments[0].value->uses & ~USES(FAMILY_TIME)) != 0)
        TRY(admit_to_kernels(parameters, table));
    *value =
        (struct quantity){waveform_call(table->waveform, arguments[0].value), table->dimension};
    return IBCL_OK;
}

static ibcl_status find_spacing(const struct case_file *file, struct quantity *value)
{
    if (file->vacuum)
        return fail(IBCL_BAD_INPUT,
                    "h is the size of the grid's cells, and the case has no [grid]\n"
                    "  Add [grid] and [fluid]; or, for bodies in vacuum, do without h.");
    if (file->grid.finest == 0)
        return fail(
            IBCL_BAD_INPUT,
            "[grid] cannot depend on h, which is the size of its own cells, and nor can a table\n"
            "  Give the size that you want another name, such as spacing.");
    *value = (struct quantity){expr_number(file->pool, file->grid.finest),
                               {DIMENSION_NATURAL, {[BASE_LENGTH] = 1}}};
    return IBCL_OK;
}

static struct quantity item_of(const struct list *list, int k)
{
    return (struct quantity){list->item[k], list->dimension[k]};
}

static ibcl_status circular(const struct parameter *last, const struct parameter *first)
{
    struct text chain = {0};
    for (const struct parameter *link = last; link != first; link = link->needed_by)
        text_add(&chain, "%s, which is needed by ", link->entry->key);
    ibcl_status error = fail(IBCL_BAD_INPUT,
                             "the parameter \"%s\" depends on itself: it is needed by %s%s\n"
                             "  Give one of these a value of its own.",
                             first->entry->key, text_string(&chain), first->entry->key);
    text_destroy(&chain);
    return error;
}

static ibcl_status take_component(struct attempt *attempt, const struct parameter *vector,
                                  struct quantity *value)
{
    const struct parameter *other = attempt->vector;
    if (other != NULL && other->value.count != vector->value.count)
        return fail(IBCL_BAD_INPUT,
                    "the vectors \"%s\" and \"%s\" differ in length\n  Give both the same.",
                    other->entry->key, vector->entry->key);
    attempt->vector = vector;
    *value = item_of(&vector->value, attempt->component);
    return IBCL_OK;
}

static ibcl_status find(const struct scope *scope, const char *text, struct quantity *value)
{
    struct attempt *attempt = scope->context;
    struct parameters *parameters = attempt->parameters;
    struct parameter *parameter = index_find(parameters->names, text);
    if (parameter == NULL)
        return text_same(text, "h") ? find_spacing(parameters->file, value) : IBCL_OK;
    parameter->used = true;
    if (parameter->state == OPEN)
        return circular(attempt->owner, parameter);
    if (parameter->state == UNREAD) {
        parameter->needed_by = attempt->owner;
        *APPEND(struct parameter *, parameters->stack, parameters->depth) = parameter;
        /* No dimension follows from this stand-in, not even where it is an exponent. */
        value->value = expr_variable(scope->pool, FAMILY_TIME, 0);
        return IBCL_OK;
    }
    if (parameter->value.count > 1)
        return take_component(attempt, parameter, value);
    *value = item_of(&parameter->value, 0);
    return IBCL_OK;
}

static ibcl_status resolve(const struct scope *scope, const char *name,
                           const struct quantity arguments[], int count, struct quantity *value)
{
    struct parameters *parameters = ((const struct attempt *)scope->context)->parameters;
    struct named_table *table = index_find(parameters->tables, name);
    if (table != NULL)
        return call_table(parameters, table, arguments, count, value);
    return count == 0 ? find(scope, name, value) : IBCL_OK;
}

static void offer(const struct scope *scope, struct spelling *spelling)
{
    const struct parameters *parameters = ((const struct attempt *)scope->context)->parameters;
    for (int k = 0; k < parameters->count; k++)
        spelling_offer(spelling, parameters->all[k]->entry->key);
    spelling_offer(spelling, "h");
}

static void set_item(struct list *list, int k, struct quantity quantity)
{
    list->item[k] = quantity.value;
    list->dimension[k] = quantity.dimension;
}

static ibcl_status try_parse(struct attempt attempt, const char *text, struct list *list)
{
    const struct case_file *file = attempt.parameters->file;
    const struct scope scope = {file->pool, &attempt, NULL, offer, resolve, file->units};
    struct quantity items[COUNT(list->item)];
    TRY(expr_parse_list(&scope, text, items, COUNT(items), &list->count));
    for (int k = 0; k < list->count && k < COUNT(items); k++)
        set_item(list, k, items[k]);
    if (file->pool->count > CASE_MAX_OPERATIONS)
        return fail(IBCL_BAD_INPUT,
                    "the case's expressions have more than %d numbers and operations\n"
                    "  Put a long series of numbers in a table.",
                    CASE_MAX_OPERATIONS);
    if (attempt.vector == NULL)
        return IBCL_OK;
    const struct entry *source = attempt.vector->value.vector;
    list->vector = source != NULL ? source : attempt.vector->entry;
    if (list->count > 1)
        return numeral_advise(
            fail(IBCL_BAD_INPUT,
                 "\"%s\" is a vector, and cannot be one item of a list\n"
                 "  Use it without commas, or give each of its components a name.",
                 attempt.vector->entry->key),
            list->vector->text);
    list->count = attempt.vector->value.count;
    for (attempt.component = 1; attempt.component < list->count; attempt.component++) {
        TRY(expr_parse_list(&scope, text, items, 1, &(int){0}));
        set_item(list, attempt.component, items[0]);
    }
    return IBCL_OK;
}

ibcl_status formula_check_finite(expr formula, const char *name)
{
    if (isfinite(formula->excess))
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT,
                "%s%s is %s\n  Look for a division by zero, an overflow, or a root or logarithm of "
                "a negative number.",
                formula->uses != 0 ? "a part of " : "", name,
                isnan(formula->excess) ? "not a number" : "infinite");
}

/* Leaves the parameter open if it has pushed others. */
static ibcl_status try_read(struct parameters *parameters, struct parameter *parameter)
{
    const int depth = parameters->depth;
    struct list *value = &parameter->value;
    parameter->state = OPEN;
    TRY(try_parse((struct attempt){parameters, parameter, NULL, 0}, parameter->entry->text, value));
    if (parameters->depth > depth)
        return IBCL_OK;
    if (value->count > COUNT(value->item))
        return numeral_advise(fail(IBCL_BAD_INPUT,
                                   "%s is a list of %d values\n  A vector has at most three.",
                                   parameter->entry->key, value->count),
                              parameter->entry->text);
    for (int k = 0; k < value->count; k++)
        TRY(formula_check_finite(value->item[k], parameter->entry->key));
    parameter->state = READ;
    return IBCL_OK;
}

static ibcl_status read_stack(struct parameters *parameters)
{
    while (parameters->depth > 0) {
        struct parameter *top = parameters->stack[parameters->depth - 1];
        if (top->state == READ)
            parameters->depth--;
        else
            TRY(status_locate(try_read(parameters, top), top->entry->origin));
    }
    return IBCL_OK;
}

ibcl_status parameters_parse(struct parameters *parameters, const char *text, struct list *list)
{
    const struct attempt attempt = {.parameters = parameters};
    TRY(try_parse(attempt, text, list));
    if (parameters->depth == 0)
        return IBCL_OK;
    TRY(read_stack(parameters));
    return try_parse(attempt, text, list);
}

bool parameters_used(const struct parameters *parameters, const char *name)
{
    const struct parameter *parameter = index_find(parameters->names, name);
    return parameter != NULL && parameter->used;
}

static void warn_unused(const struct parameters *parameters, const struct entry *entry,
                        struct log *log)
{
    struct spelling spelling = {.wanted = entry->key};
    for (int k = 0; k < parameters->count; k++) {
        if (parameters->all[k]->used)
            spelling_offer(&spelling, parameters->all[k]->entry->key);
    }
    ibcl_status advice = spelling_advise(
        &spelling, fail(IBCL_BAD_INPUT, "nothing uses the new parameter \"%s\"", entry->key));
    log_warn(log, entry->origin, "%s", advice->message);
    status_destroy(advice);
}

ibcl_status parameters_finish(struct parameters *parameters, struct log *log)
{
    for (int k = 0; k < parameters->count; k++) {
        *APPEND(struct parameter *, parameters->stack, parameters->depth) = parameters->all[k];
        TRY(read_stack(parameters));
    }
    for (int k = 0; k < parameters->count; k++) {
        const struct entry *entry = parameters->all[k]->entry;
        if (!parameters->all[k]->used && entry->option > 0 && !entry->replaces)
            warn_unused(parameters, entry, log);
    }
    return IBCL_OK;
}
