#include "run/retry.h"

#include "run/guard.h"
#include "run/keep.h"
#include "run/state.h"

#include <string.h>

/* A flow that has gained this much speed since the last revision may be on its way to blowing up,
 * and is no state to go back to. */
static const double suspect_growth = 1.5;

void retry_declare(struct retry *retry, struct ledger *ledger)
{
    ledger_group(ledger, "retry");
    ledger_int(ledger, "attempts", &retry->attempts);
    ledger_double(ledger, "trouble", &retry->trouble);
}

static ibcl_status take_state(ibcl_run *run)
{
    struct image *fallback = &run->retry.fallback;
    image_destroy(fallback);
    return keep_state(run, (struct ledger){.to = fallback, .root = FALLBACK_ROOT});
}

ibcl_status retry_keep_up(ibcl_run *run)
{
    if (run->retry.fallback.count == 0)
        return take_state(run);
    if (run->clock.steps % RETRY_INTERVAL != 0)
        return IBCL_OK;
    struct flow_figures figures;
    device_stage(run->device, "choosing the step");
    TRY(guard_examine(run, &figures));
    if (figures.crossing_rate > suspect_growth * run->pace.crossing_rate)
        return IBCL_OK;
    if (run->clock.time > run->retry.trouble)
        run->retry.attempts = 0;
    return take_state(run);
}

bool retry_is_allowed(const ibcl_run *run)
{
    return run->input->time.step == 0 && run->retry.attempts < MOST_RETRIES;
}

ibcl_status retry_go_back(ibcl_run *run)
{
    TRY(device_scrub(run->device));
    return keep_state(run, (struct ledger){.from = &run->retry.fallback, .root = FALLBACK_ROOT});
}

/* A row of monitors may show a breakdown early. It counts as of the next revision, which would
 * have shown it too, so that output changes no step. */
ibcl_status retry_again(ibcl_run *run, const struct ibcl_error *breakdown)
{
    const struct clock *clock = &run->clock;
    const long to_revision = (PACE_INTERVAL - clock->steps % PACE_INTERVAL) % PACE_INTERVAL;
    const double trouble = clock->time + (double)to_revision * clock->nominal;
    TRY(retry_go_back(run));
    run->retry.attempts++;
    run->retry.trouble = fmax(run->retry.trouble, trouble);
    TRY(pace_hold_back(run, clock->nominal / 2));
    log_warn(run->log, (struct origin){run->input->path, 0},
             "%.*s\n  Going back to t = %g to retry with a step of %.3g: attempt %d of %d.",
             (int)strcspn(breakdown->message, "\n"), breakdown->message, clock->time,
             clock->nominal, run->retry.attempts, MOST_RETRIES);
    return take_state(run);
}
