/* When a run writes checkpoints and when it must stop, by the wall clock. */
#ifndef CLI_SCHEDULE_H
#define CLI_SCHEDULE_H

#include "run/run.h"

/* In seconds; moments are on the wall clock. */
struct schedule {
    double interval, saved;          /* between checkpoints, and the end of the last */
    double deadline, margin;         /* the first is infinite if there is none */
    double save_cost, snapshot_cost; /* of the last of each; a guess until then */
    double asked, warmed;            /* the last decision, and the end of the warm-up */
};

/* `wall_time` counts from `started`, and may be infinite. `device_bytes` are those of all ranks. */
struct schedule schedule_start(double started, double wall_time, double interval,
                               size_t device_bytes);

/* Call before each step. It stops early enough for the run to have exited by the deadline. */
enum next_move schedule_decide(struct schedule *self, long steps_this_run);

#endif
