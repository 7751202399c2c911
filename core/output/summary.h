/* summary.json: how a run ended, what it cost and what it found. */
#ifndef OUTPUT_SUMMARY_H
#define OUTPUT_SUMMARY_H

#include "output/history.h"
#include "run/run.h"

enum ending { ENDING_FINISHED, ENDING_STEADY, ENDING_STOPPED, ENDING_FAILED };

/* The most that any rank holds, and sends in a step. */
struct burden {
    double device_bytes;
    struct traffic sent;
};

struct summary {
    enum ending ending;
    const char *error; /* of a run that failed */
    const ibcl_device *device;
    struct burden burden;
    struct run_figures figures;
    double wall_seconds;
};

ibcl_status summary_write(const char *path, const struct summary *summary,
                          const struct history *history);

#endif
