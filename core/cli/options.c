#include "cli/options.h"

#include "base/spelling.h"

#include <ctype.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct option {
    const char *name;
    const char *value; /* its name in the help; NULL for a flag */
    unsigned group;
    ibcl_status (*take)(struct options *self, const char *value); /* or NULL, to store it as is */
    size_t member;                                                /* where to: a string or a bool */
    const char *help;
};

static ibcl_status take_setting(struct options *self, const char *value)
{
    self->settings[self->setting_count++] = value;
    return IBCL_OK;
}

static ibcl_status take_steps(struct options *self, const char *value)
{
    char *end = NULL;
    const double steps = strtod(value, &end);
    if (end == value || *end != '\0' || !isfinite(steps) || steps < 0 || steps != floor(steps))
        return fail(IBCL_BAD_INPUT,
                    "--steps is \"%s\"\n  Give it a whole number that is not negative.", value);
    self->steps = steps < (double)LONG_MAX ? (long)steps : LONG_MAX;
    return IBCL_OK;
}

/* Seconds; NaN unless the text is a number with or without a unit, or hours:minutes:seconds. */
static double read_duration(const char *text)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"", 1}, {"s", 1}, {"m", 60}, {"min", 60}, {"h", 3600}, {"d", 86400}};
    char *end = NULL;
    double count = strtod(text, &end);
    int colons = 0;
    for (; end != text && *end == ':' && isdigit((unsigned char)end[1]); colons++)
        count = 60 * count + strtod(end + 1, &end);
    if (end == text || colons > 0)
        return colons == 2 && *end == '\0' ? count : NAN;
    for (int k = 0; k < COUNT(units); k++) {
        if (text_same(end + strspn(end, " "), units[k].name))
            return count * units[k].seconds;
    }
    return NAN;
}

static ibcl_status take_wall_time(struct options *self, const char *value)
{
    self->wall_time = read_duration(value);
    if (isfinite(self->wall_time) && self->wall_time >= 0)
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT,
                "--wall-time is \"%s\"\n  Give it seconds, or a time such as 90s, 45m, 1.5h, 2d or "
                "01:30:00.",
                value);
}

static ibcl_status take_precision(struct options *self, const char *value)
{
    if (text_same(value, "double"))
        self->precision = PRECISION_DOUBLE;
    else if (text_same(value, "single"))
        self->precision = PRECISION_SINGLE;
    else
        return fail(IBCL_BAD_INPUT, "--precision is \"%s\"\n  Choose from: double, single", value);
    return IBCL_OK;
}

#define STORE(name) NULL, offsetof(struct options, name)

static const struct option table[] = {
    {"--set", "SECTION.KEY=VALUE", OPTIONS_SET, take_setting, 0,
     "override or add a key of the case; repeatable"},
    {"--output", "DIR", OPTIONS_CASE, STORE(output), "the results folder; default ./CASE.out"},
    {"--overwrite", NULL, OPTIONS_CASE, STORE(overwrite),
     "remove earlier results rather than rename them"},
    {"--resume", NULL, OPTIONS_CASE, STORE(resume), "continue from the folder's checkpoint"},
    {"--steps", "N", OPTIONS_CASE, take_steps, 0, "stop after N more steps, with a checkpoint"},
    {"--wall-time", "T", OPTIONS_CASE, take_wall_time, 0,
     "likewise, before T has passed: 90s, 45m, 2h or 01:30:00"},
    {"--device", "SPEC", OPTIONS_DEVICE, STORE(device),
     "an index, a part of a name, or indices for the ranks"},
    {"--precision", "double|single", OPTIONS_DEVICE, take_precision, 0,
     "default: the case's, or else double"},
    {"--profile", NULL, OPTIONS_CASE, STORE(profile), "print the time that each stage took"},
    {"--from", "EXAMPLE", OPTIONS_NEW, STORE(example), "the example that `new` starts from"},
    {"--quiet", NULL, 0, STORE(quiet), "print only warnings and errors"},
    {"--help", NULL, 0, STORE(help), "print this text"},
    {"--version", NULL, 0, STORE(version), "print the version"},
};

_Static_assert(COUNT(table) <= 32, "each option needs a bit of `given`");

static ibcl_status find_option(const char *name, int *row)
{
    for (*row = 0; *row < COUNT(table); ++*row) {
        if (strcmp(table[*row].name, name) == 0)
            return IBCL_OK;
    }
    struct spelling spelling = {.wanted = name};
    for (int k = 0; k < COUNT(table); k++)
        spelling_offer(&spelling, table[k].name);
    return spelling_advise(&spelling, fail(IBCL_BAD_INPUT, "there is no option \"%s\"", name));
}

static ibcl_status take(struct options *self, const struct option *option, const char *value)
{
    if (option->value == NULL && value != NULL)
        return fail(IBCL_BAD_INPUT, "%s takes no value\n  Leave out \"=%s\".", option->name, value);
    if (option->value != NULL && (value == NULL || value[0] == '\0'))
        return fail(IBCL_BAD_INPUT, "%s needs a value\n  Write: %s %s", option->name, option->name,
                    option->value);
    if (option->take != NULL)
        return option->take(self, value);
    void *member = (char *)self + option->member;
    if (option->value != NULL)
        *(const char **)member = value;
    else
        *(bool *)member = true;
    return IBCL_OK;
}

/* Moves *at on to the option's value, if that is the next argument. */
static ibcl_status parse_option(struct options *self, char *const arguments[], int *at)
{
    const char *word = strcmp(arguments[*at], "-h") == 0 ? "--help" : arguments[*at];
    const char *equals = strchr(word, '=');
    int row = 0;
    TRY(find_option(text_trimmed(&self->arena, word, strcspn(word, "=")), &row));
    self->given |= 1U << row;
    const char *value = equals != NULL ? equals + 1 : NULL;
    const char *next = arguments[*at + 1];
    if (value == NULL && table[row].value != NULL && next != NULL && !text_starts_with(next, "--"))
        value = arguments[++*at];
    return take(self, &table[row], value);
}

ibcl_status options_parse(struct options *self, int count, char *const arguments[])
{
    *self = (struct options){.steps = LONG_MAX, .wall_time = INFINITY};
    self->words = ARENA_TAKE(&self->arena, const char *, count + 1);
    self->settings = ARENA_TAKE(&self->arena, const char *, count + 1);
    bool options_ended = false;
    for (int at = 0; at < count; at++) {
        if (options_ended || arguments[at][0] != '-')
            self->words[self->word_count++] = arguments[at];
        else if (strcmp(arguments[at], "--") == 0)
            options_ended = true;
        else
            TRY(parse_option(self, arguments, &at));
    }
    if (self->resume && self->overwrite)
        return fail(
            IBCL_BAD_INPUT,
            "--resume continues the results that --overwrite would remove\n  Give one of them.");
    /* As the last setting it outranks the others, and is stored with the case. */
    if (self->precision != PRECISION_DEFAULT)
        self->settings[self->setting_count++] =
            self->precision == PRECISION_SINGLE ? "case.precision=single" : "case.precision=double";
    return IBCL_OK;
}

void options_destroy(struct options *self)
{
    arena_destroy(&self->arena);
}

ibcl_status options_check(const struct options *self, const char *command, unsigned groups)
{
    for (int row = 0; row < COUNT(table); row++) {
        if ((self->given & 1U << row) != 0 && (table[row].group & ~groups) != 0)
            return fail(IBCL_BAD_INPUT, "%s means nothing to `ibcl %s`\n  Leave it out.",
                        table[row].name, command);
    }
    return IBCL_OK;
}

void options_print_help(int width)
{
    for (int row = 0; row < COUNT(table); row++) {
        const struct option *option = &table[row];
        printf("  %s %-*s%s\n", option->name, width - 1 - (int)strlen(option->name),
               option->value != NULL ? option->value : "", option->help);
    }
}
