/* What the program can be asked to do. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "base/log.h"
#include "cli/options.h"
#include "team/team.h"

/* The exit statuses that are not an ibcl_failure. */
enum { EXIT_EXPECTATION_MISSED = 4, EXIT_SIGNAL_BASE = 128 };

struct request {
    const struct options *options;
    const char *const *operands; /* the words after the command's name; ends with NULL */
    struct log *log;
    struct team *team;
    int exit_status; /* for a command to set, if it returns no error */
};

/* Runs the command that the options name. */
ibcl_status command_dispatch(struct request *request);

ibcl_status command_run(struct request *request);
ibcl_status command_check(struct request *request);
ibcl_status command_devices(struct request *request);
ibcl_status command_report(struct request *request);
ibcl_status command_new(struct request *request);
ibcl_status command_reference(struct request *request);
ibcl_status command_mesh(struct request *request);
ibcl_status command_plugin(struct request *request);
ibcl_status command_plugins(struct request *request);

#endif
