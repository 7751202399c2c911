#include "base/numbers.h"
#include "base/spelling.h"
#include "cli/commands.h"
#include "plugin/registry.h"

#include <string.h>

static const char *or_else(const char *string, const char *fallback)
{
    return string != NULL ? string : fallback;
}

static void list_plugins(const struct registry_entry entries[], int count)
{
    int width = 0;
    for (int k = 0; k < count; k++)
        width = int_max(width, (int)strlen(entries[k].plugin->name));
    for (int k = 0; k < count; k++) {
        const ibcl_plugin *plugin = entries[k].plugin;
        if (k == 0 || plugin->kind != entries[k - 1].plugin->kind)
            printf("%s%s\n", k > 0 ? "\n" : "", registry_kind_name(plugin->kind));
        printf("  %-*s  %s\n", width, plugin->name, or_else(plugin->summary, ""));
    }
}

static void print_range(ibcl_range range)
{
    const ibcl_range positive = IBCL_POSITIVE;
    if (range.lower == positive.lower)
        printf("; above 0");
    else if (isfinite(range.lower))
        printf("; at least %g", range.lower);
    if (isfinite(range.upper))
        printf("; at most %g", range.upper);
}

static void print_parameter(const ibcl_parameter *parameter)
{
    printf("\n  %s: %s\n    unit: %s", parameter->name, or_else(parameter->help, ""),
           or_else(parameter->unit, "1"));
    if (parameter->fallback != NULL)
        printf("; default: %s", parameter->fallback);
    else
        printf("; required");
    print_range(parameter->range);
    printf("\n");
}

static void print_plugin(const struct registry_entry *entry)
{
    const ibcl_plugin *plugin = entry->plugin;
    printf("%s (%s): %s\n", plugin->name, registry_kind_name(plugin->kind),
           or_else(plugin->summary, ""));
    if (plugin->alias != NULL)
        printf("  also called: %s\n", plugin->alias);
    printf("  file: %s\n", entry->path);
    const ibcl_parameter *parameter = plugin->parameters;
    if (parameter == NULL || parameter->name == NULL)
        printf("  It has no parameters.\n");
    for (; parameter != NULL && parameter->name != NULL; parameter++)
        print_parameter(parameter);
}

/* Plugins of different kinds may share a name. */
static ibcl_status show_plugin(const struct registry_entry entries[], int count, const char *name)
{
    int shown = 0;
    for (int k = 0; k < count; k++) {
        const ibcl_plugin *plugin = entries[k].plugin;
        if (!text_same(name, plugin->name) &&
            !text_same(name, or_else(plugin->alias, plugin->name)))
            continue;
        printf("%s", shown++ > 0 ? "\n" : "");
        print_plugin(&entries[k]);
    }
    if (shown > 0)
        return IBCL_OK;
    struct spelling spelling = {.wanted = name};
    for (int k = 0; k < count; k++)
        spelling_offer(&spelling, entries[k].plugin->name);
    return status_append(
        spelling_advise(&spelling, fail(IBCL_BAD_INPUT, "there is no plugin \"%s\"", name)),
        "\n  For a plugin of your own, add its folder to IBCL_PLUGIN_PATH.");
}

ibcl_status command_plugins(struct request *request)
{
    struct registry *registry = registry_open(request->log);
    int count = 0;
    const struct registry_entry *entries = registry_entries(registry, &count);
    ibcl_status status = IBCL_OK;
    if (request->operands[0] != NULL)
        status = show_plugin(entries, count, request->operands[0]);
    else
        list_plugins(entries, count);
    registry_destroy(registry);
    return status;
}
