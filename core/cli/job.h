/* A case made ready to run: what `ibcl run` and `ibcl check` have in common. */
#ifndef CLI_JOB_H
#define CLI_JOB_H

#include "cli/commands.h"
#include "run/run.h"

/* Starts as {0}. */
struct job {
    struct registry *registry;
    struct case_file *input;
    ibcl_device *device;
    ibcl_run *run;
    struct text ranks; /* a line for each, if there are several */
};

/* In this order. Neither writes a file. */
ibcl_status job_read(struct job *self, const struct request *request);
ibcl_status job_prepare(struct job *self, const struct request *request);

void job_destroy(struct job *self);

/* Some lines, with no newline at the end. */
void job_describe(const struct job *self, struct text *text);
void job_describe_device(const struct job *self, struct text *text);

#endif
