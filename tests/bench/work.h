/* What each stage of a step must do, counted from its kernels. */
#ifndef BENCH_WORK_H
#define BENCH_WORK_H

#include "run/run.h"

/* Bytes cross memory once if the kernel reads or writes them, and twice if it does both. */
struct work {
    double bytes, operations;
};

/* For a step by the midpoint rule. Zero for a stage that has no count. */
struct work work_of(const ibcl_run *run, const char *stage);

#endif
