/* `ibcl plugin new` and `ibcl plugin test`. */
#include "base/file.h"
#include "base/spelling.h"
#include "cli/commands.h"
#include "kit/kinds.h"
#include "kit/scaffold.h"

#include <string.h>

static ibcl_status plugin_new(struct request *request, struct registry *registry)
{
    const char *name = request->operands[2];
    const struct kit_kind *kind = NULL;
    TRY(kit_find_kind(request->operands[1], &kind));
    TRY(scaffold_write(registry, kind->kind, name));
    printf("Wrote %s/%s.c and %s/Makefile. Edit the first, and then:\n\n", name, name, name);
    printf("  make -C %s\n  IBCL_PLUGIN_PATH=\"$PWD/%s\" ibcl plugin test %s\n\n", name, name,
           name);
    printf("With the same IBCL_PLUGIN_PATH, a case uses it by \"%s%s\" in [%s].\n", kind->usage,
           name, kind->section);
    return IBCL_OK;
}

static ibcl_status run_checks(struct trial *trial, const char *path)
{
    const char *kind_name = registry_kind_name(trial->plugin->kind);
    const struct kit_kind *kind = NULL;
    TRY(kit_find_kind(kind_name, &kind));
    if (trial->settings[0] != NULL && !kind->takes_settings)
        return fail(IBCL_BAD_INPUT, "--set means nothing to the %s checks\n  Leave it out.",
                    kind_name);
    if (trial->sample != NULL && !kind->takes_sample)
        return fail(IBCL_BAD_INPUT, "the %s checks take no file\n  Leave out \"%s\".", kind_name,
                    trial->sample);
    printf("%s (%s), from %s\n", trial->plugin->name, kind_name, path);
    TRY(kind->check(trial));
    if (trial->failed > 0)
        printf("%d of %d checks FAILED\n", trial->failed, trial->failed + trial->passed);
    else
        printf("All %d checks passed\n", trial->passed);
    return IBCL_OK;
}

static ibcl_status test_entry(struct request *request, const struct registry *registry,
                              const struct registry_entry *entry)
{
    const struct options *options = request->options;
    struct trial trial = {.registry = registry,
                          .plugin = entry->plugin,
                          .request = {.spec = options->device, .precision = options->precision},
                          .sample = request->operands[2],
                          .log = request->log,
                          .report = stdout};
    /* The last setting stands for --precision, if that was given. */
    const int count = options->setting_count - (options->precision != PRECISION_DEFAULT);
    const char **settings = ARENA_TAKE(&trial.arena, const char *, count + 1);
    for (int k = 0; k < count; k++)
        settings[k] = options->settings[k];
    trial.settings = settings;
    ibcl_status status = run_checks(&trial, entry->path);
    if (trial.failed > 0)
        request->exit_status = IBCL_RUN_FAILED;
    trial_destroy(&trial);
    return status;
}

/* Plugins of different kinds may share a name. */
static ibcl_status plugin_test(struct request *request, struct registry *registry)
{
    const char *name = request->operands[1];
    struct registry_entry entry = {0};
    if (strpbrk(name, "./") != NULL) {
        TRY(registry_add(registry, name, &entry));
        return test_entry(request, registry, &entry);
    }
    ibcl_status status = registry_check_name(registry, name);
    if (status != IBCL_OK && file_is_folder(name))
        return status_append(status, "\n  For the one in ./%s: ibcl plugin test %s/%s.so", name,
                             name, name);
    TRY(status);
    while (registry_next_called(registry, name, &entry))
        TRY(test_entry(request, registry, &entry));
    return IBCL_OK;
}

static const struct action {
    const char *name, *usage;
    int least; /* of the operands; none takes more than two */
    unsigned option_groups;
    ibcl_status (*run)(struct request *request, struct registry *registry);
} actions[] = {
    {"new", "KIND NAME", 2, 0, plugin_new},
    {"test", "NAME|FILE.so [SAMPLE] [--set KEY=VALUE...]", 1, OPTIONS_DEVICE | OPTIONS_SET,
     plugin_test},
};

static ibcl_status take_action(struct request *request, const struct action *action)
{
    for (int k = 1; k <= action->least; k++) {
        if (request->operands[k] == NULL)
            return fail(IBCL_BAD_INPUT, "an argument is missing\n  Usage: ibcl plugin %s %s",
                        action->name, action->usage);
    }
    char command[32];
    snprintf(command, sizeof command, "plugin %s", action->name);
    TRY(options_check(request->options, command, action->option_groups));
    struct registry *registry = registry_open(request->log);
    ibcl_status status = action->run(request, registry);
    registry_destroy(registry);
    return status;
}

ibcl_status command_plugin(struct request *request)
{
    const char *word = request->operands[0];
    for (int k = 0; k < COUNT(actions); k++) {
        if (strcmp(actions[k].name, word) == 0)
            return take_action(request, &actions[k]);
    }
    struct spelling spelling = {.wanted = word};
    for (int k = 0; k < COUNT(actions); k++)
        spelling_offer(&spelling, actions[k].name);
    return spelling_advise(&spelling, fail(IBCL_BAD_INPUT, "`ibcl plugin` cannot do \"%s\"", word));
}
