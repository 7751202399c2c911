/* A case on a device, and its way from t = 0 to the end. It writes no files. */
#ifndef RUN_RUN_H
#define RUN_RUN_H

#include "case/case.h"
#include "device/device.h"

/* Builds meshes and kernels, sets the initial state and chooses the first time step. All bad
 * input is found here or earlier. Destroy *run even if this fails. */
ibcl_status run_create(const struct case_file *input, ibcl_device *device, struct log *log,
                       ibcl_run **run);
void run_destroy(ibcl_run *run);

/* Warns of set-ups that run, but are known to give poor answers. */
void run_advise(const ibcl_run *run);

/* Some lines on sizes, time step and memory, with no newline at the end. */
void run_describe(const ibcl_run *run, struct text *text);

/* The first steps compile kernels, so they are timed only in a run that has no others. */
enum { WARM_UP_STEPS = 10 };

struct run_figures {
    double time, step;
    long steps, steps_this_run;
    long cells, nodes;
    double step_seconds; /* as summary.json defines it */
    bool finished;       /* the end time has been reached, or a steady state */
    bool steady;
};

struct run_figures run_figures(const ibcl_run *run);

struct observer {
    void *context;
    ibcl_status (*row)(void *context, const double columns[]);
    ibcl_status (*fields)(void *context, ibcl_run *run);

    /* Asked before each step, so it must be quick. False stops the run there. */
    bool (*go_on)(void *context, const struct run_figures *figures);
};

/* Reports a row and the fields at the start, at their intervals, and where it ends or stops. */
ibcl_status run_loop(ibcl_run *run, const struct observer *observer);

#endif
