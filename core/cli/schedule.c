#include "cli/schedule.h"

#include "base/numbers.h"

/* Bytes a second of a slow disk. */
static const double slow_disk = 5e7;

/* The host runs ahead of the device by up to the steps between two revisions. */
enum { STEPS_IN_FLIGHT = 25 };

struct schedule schedule_start(double started, double wall_time, double interval,
                               size_t device_bytes)
{
    const double now = wall_clock();
    const double cost = (double)device_bytes / slow_disk;
    return (struct schedule){.interval = interval,
                             .saved = now,
                             .deadline = started + wall_time,
                             .margin = clamp(0.02 * wall_time, 0.25, 30),
                             .save_cost = cost,
                             .snapshot_cost = cost / 2,
                             .asked = now};
}

/* The first steps compile kernels, so they count only until there are others. */
static double time_for_steps(struct schedule *self, double now, long steps)
{
    if (steps > WARM_UP_STEPS)
        return STEPS_IN_FLIGHT * (now - self->warmed) / (double)(steps - WARM_UP_STEPS);
    self->warmed = now;
    return now - self->asked;
}

enum next_move schedule_decide(struct schedule *self, long steps_this_run)
{
    const double now = wall_clock();
    const double needed = time_for_steps(self, now, steps_this_run) +
                          2 * (self->save_cost + self->snapshot_cost) + self->margin;
    self->asked = now;
    if (now + needed >= self->deadline)
        return MOVE_STOP;
    return now - self->saved >= self->interval ? MOVE_SAVE_AND_STEP : MOVE_STEP;
}
