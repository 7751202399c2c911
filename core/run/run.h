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
    long profiled_steps; /* that the device's profile covers */
    long cells, nodes;
    double step_seconds; /* as summary.json defines it */
    struct traffic sent; /* by this rank in a step, over the same steps */
    bool finished;       /* the end time has been reached, or a steady state */
    bool steady;
};

struct run_figures run_figures(const ibcl_run *run);

struct due {
    bool row, fields;
};

enum next_move { MOVE_STEP, MOVE_SAVE_AND_STEP, MOVE_STOP };

struct observer {
    void *context;
    ibcl_status (*row)(void *context, const double columns[]);
    ibcl_status (*fields)(void *context, ibcl_run *run);
    ibcl_status (*save)(void *context, ibcl_run *run);   /* a checkpoint */
    ibcl_status (*rewind)(void *context, ibcl_run *run); /* drops what is later than the run */
    struct due (*lacks)(void *context, double time);     /* what it has not had for that time */
    /* Asked before each step, so it must be quick. All ranks must make the same move. */
    ibcl_status (*decide)(void *context, const struct run_figures *figures, enum next_move *move);
};

/* Reports a row and the fields at the start, at their intervals, and where it ends or stops. After
 * a breakdown it retries, or else ends the results with the last good state and fails. */
ibcl_status run_loop(ibcl_run *run, const struct observer *observer);

#endif
