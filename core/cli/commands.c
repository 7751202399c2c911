#include "cli/commands.h"

#include "base/spelling.h"
#include "config.h"

#include <string.h>
#include <unistd.h>

enum { HELP_WIDTH = 28 };

struct command {
    const char *name, *operands;
    int least, most; /* of the operands */
    unsigned option_groups;
    ibcl_status (*run)(struct request *request);
    const char *help;
};

static ibcl_status command_help(struct request *request);

/* The first is meant where none is named. */
static const struct command table[] = {
    {"run", "CASE.ini", 1, 1, OPTIONS_DEVICE | OPTIONS_CASE, command_run,
     "run a case; the word \"run\" may be left out"},
    {"check", "CASE.ini", 1, 1, OPTIONS_DEVICE | OPTIONS_CASE, command_check,
     "validate it; print sizes, time step and memory"},
    {"new", "NAME", 0, 1, OPTIONS_NEW, command_new, "start a case from an example, or list those"},
    {"report", "DIR", 1, 1, OPTIONS_SET, command_report,
     "rebuild the pictures and report.html of some results"},
    {"mesh", "FILE", 1, 1, 0, command_mesh, "describe a mesh file: its cells, groups and size"},
    {"devices", "", 0, 0, OPTIONS_DEVICE, command_devices, "list the OpenCL devices"},
    {"plugins", "[NAME]", 0, 1, 0, command_plugins, "list the plugins, or the parameters of one"},
    {"plugin", "new|test ...", 1, 3, OPTIONS_DEVICE | OPTIONS_SET, command_plugin,
     "start one (new KIND NAME), or check one (test NAME)"},
    {"reference", "keys|plugins", 1, 1, 0, command_reference, "print that page of the manual"},
    {"help", "[COMMAND]", 0, 1, 0, command_help, "print this text"},
};

static ibcl_status command_help(struct request *request)
{
    (void)request;
    printf("Usage: ibcl CASE.ini [OPTION...]\n"
           "       ibcl COMMAND [OPTION...]\n\n"
           "Simulates elastic bodies in flowing fluid by the immersed-boundary method.\n\n"
           "Commands:\n");
    for (int k = 0; k < COUNT(table); k++)
        printf("  %s %-*s%s\n", table[k].name, HELP_WIDTH - 1 - (int)strlen(table[k].name),
               table[k].operands, table[k].help);
    printf("\nOptions:\n");
    options_print_help(HELP_WIDTH);
    printf("\nIBCL_DEVICE stands in for --device. IBCL_PLUGIN_PATH lists folders of plugins.\n\n"
           "Exit status: 0 done, 1 the run failed, 2 bad input, 3 no usable device,\n"
           "4 an [expect] line was missed, 128+N stopped by signal N.\n");
    return IBCL_OK;
}

static ibcl_status find_command(struct request *request, const struct command **command)
{
    const char *word = request->operands[0];
    for (int k = 0; k < COUNT(table); k++) {
        if (strcmp(table[k].name, word) == 0) {
            *command = &table[k];
            request->operands++;
            return IBCL_OK;
        }
    }
    if (strpbrk(word, "./") != NULL || access(word, F_OK) == 0)
        return IBCL_OK;
    struct spelling spelling = {.wanted = word};
    for (int k = 0; k < COUNT(table); k++)
        spelling_offer(&spelling, table[k].name);
    return spelling_advise(&spelling,
                           fail(IBCL_BAD_INPUT, "\"%s\" is neither a command nor a file", word));
}

static ibcl_status check_operands(const struct command *command, const char *const operands[])
{
    int count = 0;
    while (operands[count] != NULL)
        count++;
    ibcl_status status = IBCL_OK;
    if (count < command->least)
        status = fail(IBCL_BAD_INPUT, "%s needs %s", command->name, command->operands);
    else if (count > command->most)
        status = fail(IBCL_BAD_INPUT, "\"%s\" is one argument too many", operands[command->most]);
    return status_append(status, "\n  Usage: ibcl %s%s%s [OPTION...]", command->name,
                         command->most > 0 ? " " : "", command->operands);
}

ibcl_status command_dispatch(struct request *request)
{
    const struct options *options = request->options;
    const bool leads = team_leads(request->team);
    if (!leads && (options->help || options->version))
        return IBCL_OK;
    if (options->help)
        return command_help(request);
    if (options->version) {
        printf("%s\n", PACKAGE_STRING);
        return IBCL_OK;
    }
    if (options->word_count == 0)
        return fail(IBCL_BAD_INPUT, "no case was given\n"
                                    "  Usage: ibcl CASE.ini [OPTION...]\n"
                                    "  `ibcl --help` lists the commands and options.");
    const struct command *command = &table[0];
    request->operands = options->words;
    TRY(find_command(request, &command));
    TRY(check_operands(command, request->operands));
    TRY(options_check(options, command->name, command->option_groups));
    /* Ranks share a case. Any other command is done once. */
    return leads || (command->option_groups & OPTIONS_CASE) != 0 ? command->run(request) : IBCL_OK;
}
