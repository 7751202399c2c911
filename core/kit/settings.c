#include "kit/settings.h"

#include <ibcl/shape.h>
#include <string.h>

/* Of the order of 1 if the range allows, and different for each row. */
static double pick_value(const ibcl_plugin *plugin, int row)
{
    if (plugin->kind == IBCL_SHAPE && ((const ibcl_shape *)plugin)->sample != NULL)
        return ((const ibcl_shape *)plugin)->sample[row];
    const ibcl_range range = plugin->parameters[row].range;
    const double usual = 1 + 0.25 * row;
    if (range.lower < usual && usual < range.upper)
        return usual;
    if (isfinite(range.upper - range.lower))
        return range.lower + (range.upper - range.lower) / (2 + usual);
    return isfinite(range.lower) ? range.lower * (1 + usual)
                                 : range.upper - usual * (1 + fabs(range.upper));
}

static bool sets(struct arena *arena, const char *const *settings, const char *key)
{
    for (; *settings != NULL; settings++) {
        if (text_same(text_trimmed(arena, *settings, strcspn(*settings, "=")), key))
            return true;
    }
    return false;
}

static const char *add_section(struct trial *trial, const char *section, const char *setting)
{
    trial_note(trial, "with %s", setting);
    return text_format(&trial->arena, "%s.%s", section, setting + strspn(setting, " "));
}

ibcl_status settings_choose(struct trial *trial, const char *section, const char *energy,
                            const char *const **settings)
{
    struct arena *arena = &trial->arena;
    const ibcl_parameter *rows = trial->plugin->parameters;
    const int row_count = plugin_parameter_count(trial->plugin);
    int count = 0;
    for (; trial->settings[count] != NULL; count++) {
        const char *setting = trial->settings[count];
        if (setting[strcspn(setting, ".=")] != '=' || sets(arena, SOURCES(setting), "law") ||
            sets(arena, SOURCES(setting), "type"))
            return fail(IBCL_BAD_INPUT,
                        "--set %s is not of the form KEY=VALUE, with a key of this plugin\n"
                        "  `ibcl plugins %s` lists its parameters.",
                        setting, trial->plugin->name);
    }
    const char **list = ARENA_TAKE(arena, const char *, count + row_count + 1);
    *settings = list;
    for (int k = 0; k < row_count; k++) {
        const ibcl_parameter *row = &rows[k];
        if (row->fallback != NULL || sets(arena, trial->settings, row->name))
            continue;
        const char *value = (row->flags & IBCL_USES_STRAIN) != 0
                                ? energy
                                : text_format(arena, "%g", pick_value(trial->plugin, k));
        *list++ = add_section(trial, section, text_format(arena, "%s=%s", row->name, value));
    }
    for (int k = 0; k < count; k++)
        *list++ = add_section(trial, section, trial->settings[k]);
    return IBCL_OK;
}
