/* summary.json: how a run ended, what it cost and what it found. */
#ifndef OUTPUT_SUMMARY_H
#define OUTPUT_SUMMARY_H

#include "output/history.h"
#include "run/run.h"

enum ending { ENDING_FINISHED, ENDING_STEADY, ENDING_STOPPED, ENDING_FAILED };

struct summary {
    enum ending ending;
    const char *error; /* of a run that failed */
    const ibcl_device *device;
    double device_bytes; /* the most on any rank */
    struct run_figures figures;
    double wall_seconds;
};

ibcl_status summary_write(const char *path, const struct summary *summary,
                          const struct history *history);

#endif
