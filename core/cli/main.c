#include "base/file.h"
#include "cli/commands.h"
#include "cli/signals.h"
#include "output/archive.h"
#include "team/launcher.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <unistd.h>

/* A results file must not take the number of a standard stream that was closed. */
static void fill_standard_streams(void)
{
    int file = open("/dev/null", O_RDWR);
    while (file >= 0 && file <= STDERR_FILENO)
        file = open("/dev/null", O_RDWR);
    if (file >= 0)
        close(file);
}

/* A reader that has left has had all that it wanted. */
static ibcl_status flush_report(void)
{
    if (fflush(stdout) == 0 || errno == EPIPE)
        return IBCL_OK;
    return file_write_failed("standard output");
}

int main(int count, char *arguments[])
{
    fill_standard_streams();
    archive_prepare_library();
    /* Numbers keep their decimal point even if a driver or a plugin calls setlocale. */
    uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
    if (launcher_has_team())
        signals_watch();
    struct team *team = NULL;
    struct options options;
    ibcl_status status = team_start(&team);
    status = status_first(status, options_parse(&options, count - 1, arguments + 1));
    struct log log = {.quiet = options.quiet, .silent = !team_leads(team)};
    struct request request = {.options = &options, .log = &log, .team = team};
    if (status == IBCL_OK)
        status = command_dispatch(&request);
    status = team_conclude(team, status_first(status, flush_report()));
    if (status != IBCL_OK) {
        log_error(&log, status);
        request.exit_status = (int)status->failure;
    }
    status_destroy(status);
    log_destroy(&log);
    options_destroy(&options);
    return team_stop(team, request.exit_status);
}
