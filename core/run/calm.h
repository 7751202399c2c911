/* Whether a run has come to rest, as `steady` in [time] asks. */
#ifndef RUN_CALM_H
#define RUN_CALM_H

#include "device/ledger.h"
#include "run/run.h"

struct calm {
    double earliest;    /* time that may count */
    double time, speed; /* at the last look */

    /* The present spell of low speeds: its looks, its start, and the speed's relative rate of
     * change then. */
    int looks;
    double since, first_rate;

    bool reached;
};

/* Warns if the run can never be steady. */
void calm_start(ibcl_run *run);

/* Call after each step. It looks, and so waits for the device, only where the step is revised. */
ibcl_status calm_judge(ibcl_run *run);

void calm_declare(struct calm *calm, struct ledger *ledger);

#endif
