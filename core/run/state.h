/* What the files of this folder share. */
#ifndef RUN_STATE_H
#define RUN_STATE_H

#include "coupling/coupling.h"
#include "fluid/gauge.h"
#include "run/calm.h"
#include "run/clock.h"
#include "run/pace.h"
#include "run/run.h"
#include "run/territory.h"

struct monitor;

/* Times the steps, without what lies between them. */
struct stopwatch {
    double started; /* 0 while it is stopped */
    double seconds;
    long steps;
};

struct ibcl_run {
    struct arena arena;
    const struct case_file *input;
    ibcl_device *device;
    struct log *log;
    struct readout readout;

    struct fluid *fluid;
    struct gauge gauge;
    struct body *bodies;
    struct coupling *couplings;    /* one for each body */
    struct territory *territories; /* likewise */
    struct deposits deposits;
    int body_count;

    struct clock clock;
    struct pace pace;
    struct calm calm;
    struct monitor *monitors;
    struct stopwatch stopwatch;
};

#endif
