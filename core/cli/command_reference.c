/* The manual's pages of keys and of plugins, from the tables by which a case is checked. */
#include "base/numbers.h"
#include "case/schema.h"
#include "case/values.h"
#include "cli/commands.h"
#include "plugin/registry.h"

#include <string.h>

#define GENERATED "<!-- Written by `make reference`. Edit the tables in the source instead. -->\n"

static void print_cell(const char *text)
{
    for (; text != NULL && *text != '\0'; text++)
        printf("%s%c", *text == '|' ? "\\" : "", *text);
}

static void print_default(const char *fallback, bool required)
{
    if (fallback != NULL)
        printf("`%s`", fallback);
    else if (required)
        printf("required");
}

static void print_limits(ibcl_range range, const char *unit)
{
    const ibcl_range positive = IBCL_POSITIVE;
    const bool given = range.lower < range.upper;
    if (given && range.lower == positive.lower)
        printf(", above 0");
    else if (given && isfinite(range.lower))
        printf(", from %g", range.lower);
    if (given && isfinite(range.upper))
        printf("%s to %g", isfinite(range.lower) && range.lower != positive.lower ? "" : ", up",
               range.upper);
    if (unit != NULL && strcmp(unit, "1") != 0)
        printf(" (%s)", unit);
}

static void print_variables(unsigned uses)
{
    static const char *const names[FAMILY_COUNT] = {[FAMILY_TIME] = "`t`",
                                                    [FAMILY_POSITION] = "`x y z`",
                                                    [FAMILY_REFERENCE] = "`x0 y0 z0`",
                                                    [FAMILY_MAP] = "`s1 s2 s3`",
                                                    [FAMILY_STRAIN] = "the strains"};
    const char *before = " in ";
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        if ((uses & USES(family)) != 0 && names[family] != NULL) {
            printf("%s%s", before, names[family]);
            before = ", ";
        }
    }
}

/* A word that means the same as an earlier one is left out. */
static void print_words(const struct word words[], const char *before)
{
    for (const struct word *word = words; word != NULL && word->name != NULL; word++) {
        const struct word *first = words;
        while (first < word && first->value != word->value)
            first++;
        if (first == word)
            printf("%s`%s`", word == words ? before : ", ", word->name);
    }
}

static void print_value(const struct key *key)
{
    const bool worded = key->type == &choice_type;
    if (key->kind != 0)
        printf("a [plugin](plugin-list.md#%s)", registry_kind_name(key->kind));
    else if (!worded)
        printf("%s", key->type->description);
    print_variables(key->uses);
    print_limits(key->range, key->unit);
    print_words(key->words, worded ? "" : key->type == &axes_type ? " from " : "; or ");
}

static void print_variants(const struct section_kind *kind, const struct key *key)
{
    const char *before = "For ";
    for (int list = 0; list < 2; list++) {
        const struct word *word = list == 0 ? kind->keys[0].words : kind->forms;
        for (; word != NULL && word->name != NULL; word++) {
            if (word->value < 0 || word->value > 31 || (key->variants & VARIANT(word->value)) == 0)
                continue;
            printf(list == 0 ? "%s`%s`" : "%s%s", before, word->name);
            before = ", ";
        }
    }
    printf("%s", before[0] == ',' ? ": " : "");
}

static void print_keys(void)
{
    printf(GENERATED
           "# Sections and keys\n\n[The case file](case-file.md) explains the values, and "
           "how the keys work together.\n");
    for (const struct section_kind *const *kind = section_kinds; *kind != NULL; kind++) {
        const char *label = (*kind)->label;
        printf("\n## `[%s%s%s]`\n\n%c%s.\n", (*kind)->name, label ? "." : "", label ? label : "",
               (*kind)->help[0] - 'a' + 'A', (*kind)->help + 1);
        if ((*kind)->keys != NULL)
            printf("\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n");
        for (const struct key *key = (*kind)->keys; key != NULL && key->name != NULL; key++) {
            printf("| `%s` | ", key->name);
            print_value(key);
            printf(" | ");
            print_default(key->fallback, key->required);
            printf(" | ");
            print_variants(*kind, key);
            print_cell(key->help);
            printf(" |\n");
        }
    }
}

static void print_parameters(const ibcl_plugin *plugin)
{
    printf("\n### `%s`\n\n| Parameter | Value | Default | Meaning |\n|---|---|---|---|\n",
           plugin->name);
    for (const ibcl_parameter *own = plugin->parameters; own->name != NULL; own++) {
        printf("| `%s` | a value", own->name);
        print_limits(own->range, own->unit);
        printf(" | ");
        print_default(own->fallback, true);
        printf(" | ");
        print_cell(own->help);
        printf(" |\n");
    }
}

static void print_kind(const struct registry_entry *first, const struct registry_entry *end)
{
    printf("\n## %s\n\n| Name | |\n|---|---|\n", registry_kind_name(first->plugin->kind));
    for (const struct registry_entry *entry = first; entry < end; entry++) {
        printf("| `%s`", entry->plugin->name);
        if (entry->plugin->alias != NULL)
            printf(" or `%s`", entry->plugin->alias);
        printf(" | ");
        print_cell(entry->plugin->summary);
        printf(" |\n");
    }
    for (const struct registry_entry *entry = first; entry < end; entry++) {
        if (plugin_parameter_count(entry->plugin) > 0)
            print_parameters(entry->plugin);
    }
}

static void print_plugins(struct log *log)
{
    struct registry *registry = registry_open(log);
    int count = 0;
    const struct registry_entry *entries = registry_entries(registry, &count);
    printf(GENERATED
           "# The plugins\n\nA plugin's parameters are keys of the section that names it. "
           "[Plugins](plugins.md) says how to\nwrite your own.\n");
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && entries[end].plugin->kind == entries[first].plugin->kind)
            end++;
        print_kind(entries + first, entries + end);
    }
    registry_destroy(registry);
}

ibcl_status command_reference(struct request *request)
{
    const char *page = request->operands[0];
    if (text_same(page, "keys"))
        print_keys();
    else if (text_same(page, "plugins"))
        print_plugins(request->log);
    else
        return fail(IBCL_BAD_INPUT,
                    "there is no reference page \"%s\"\n  Choose from: keys, plugins", page);
    return IBCL_OK;
}
