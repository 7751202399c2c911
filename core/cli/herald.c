#include "cli/herald.h"

#include "base/numbers.h"
#include "cli/signals.h"
#include "report/report.h"

#include <unistd.h>

/* An update waits for so many seconds, and for so many times what the last one took. */
static const double least_pause = 20, thrift = 50;

/* What fails here will fail again at the end, and be reported then. */
static void update(void *context, const atomic_bool *hurry)
{
    struct herald *self = context;
    const double began = wall_clock();
    if (began < self->next)
        return;
    const struct allowance allowance = {.threads = 1, .deadline = INFINITY, .hurry = hurry};
    status_destroy(
        report_build(self->folder, (struct report_request){NULL, self->pictures, allowance, NULL}));
    self->next = wall_clock() + fmax(least_pause, thrift * (wall_clock() - began));
}

void herald_start(struct herald *self, struct results *results)
{
    *self = (struct herald){results->folder, results->history.input->output.pictures,
                            wall_clock() + least_pause};
    fields_follow(results->fields, (struct follower){update, self});
}

ibcl_status herald_finish(const struct herald *self, double deadline, struct log *log)
{
    const struct allowance allowance = {.threads = (int)sysconf(_SC_NPROCESSORS_ONLN),
                                        .deadline = deadline,
                                        .interrupted = signals_received};
    ibcl_status status =
        report_build(self->folder, (struct report_request){NULL, self->pictures, allowance, log});
    if (status == IBCL_OK || status->failure != IBCL_BAD_INPUT)
        return status;
    log_warn(log, (struct origin){0}, "there is no report, as %s", status->message);
    status_destroy(status);
    return IBCL_OK;
}
