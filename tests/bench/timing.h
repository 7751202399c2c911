/* The time of a case's step, and of each stage of it. */
#ifndef BENCH_TIMING_H
#define BENCH_TIMING_H

#include "roof.h"
#include "work.h"

enum { MOST_STAGES = 32 };

/* All are for one step. */
struct stage {
    const char *name;
    double seconds, launches;
    struct work work;
};

struct timing {
    char device[128];
    long cells, nodes, elements;
    double bytes; /* on the device */
    double step, yardstick;
    double waiting; /* the share of steps that wait for the device */
    struct roof roof;
    struct stage stages[MOST_STAGES];
    int stage_count;
};

ibcl_status timing_take(const struct case_file *input, struct device_request request,
                        struct log *log, struct timing *timing);

#endif
