/* What the files of this folder share. */
#ifndef RUN_STATE_H
#define RUN_STATE_H

#include "coupling/coupling.h"
#include "fluid/gauge.h"
#include "run/calm.h"
#include "run/clock.h"
#include "run/pace.h"
#include "run/retry.h"
#include "run/run.h"
#include "run/territory.h"

struct monitor;

/* Times the steps, without what lies between them. */
struct stopwatch {
    double started; /* 0 while it is stopped */
    double seconds;
    long steps, profiled;
    struct traffic traffic;
};

struct ibcl_run {
    struct arena arena;
    const struct case_file *input;
    ibcl_device *device;
    struct log *log;
    struct readout readout;

    struct fluid *fluid; /* NULL in vacuum, where the gauge, couplings and territories are empty */
    struct gauge gauge;
    struct body *bodies;
    struct coupling *couplings;    /* one for each body */
    struct territory *territories; /* likewise */
    struct deposits deposits;
    int body_count;

    struct clock clock;
    struct pace pace;
    struct calm calm;
    struct retry retry;
    struct monitor *monitors;
    double pressure_level; /* at the last row of monitors; see pressure.h */
    struct stopwatch stopwatch;
    long steps_taken; /* by this process, with those that a retry has undone */
};

static inline int next_carried(const ibcl_run *run, int body)
{
    while (body < run->body_count && run->bodies[body].inertia != NULL)
        body++;
    return body;
}

/* The numbers of the bodies that the integrator moves. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a declared name takes none. */
#define EACH_CARRIED(b, run) \
    for (int b = next_carried(run, 0); (b) < (run)->body_count; (b) = next_carried(run, (b) + 1))
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
