/* Going back to a good state when a run breaks down. The states are taken at fixed step counts, so
 * that runs repeat, and are kept on the host, so that they cost no memory on the device. */
#ifndef RUN_RETRY_H
#define RUN_RETRY_H

#include "device/ledger.h"
#include "run/run.h"

#define FALLBACK_ROOT "fallback"

enum { RETRY_INTERVAL = 200, MOST_RETRIES = 4 };

struct retry {
    struct image fallback; /* empty until it is first taken */
    int attempts;          /* since the run last got past a breakdown */
    double trouble;        /* the time by which the latest of those had shown */
};

void retry_declare(struct retry *retry, struct ledger *ledger);

/* Call before the first step, and after each. When a new state is due, it checks the run and waits
 * for the device. */
ibcl_status retry_keep_up(ibcl_run *run);

/* Whether a shorter step may still be tried. */
bool retry_is_allowed(const ibcl_run *run);

/* Both take the run back to the good state. The second then halves the step, and says so. */
ibcl_status retry_go_back(ibcl_run *run);
ibcl_status retry_again(ibcl_run *run, const struct ibcl_error *breakdown);

#endif
