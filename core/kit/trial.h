/* One plugin under test, and what the checks of all kinds share.
 *
 * A check that is missed is counted. Only what keeps the checks from running is an error. */
#ifndef KIT_TRIAL_H
#define KIT_TRIAL_H

#include "run/run.h"

#include <stdint.h>

struct trial {
    /* The caller sets these, and leaves the rest zero. */
    const struct registry *registry;
    const ibcl_plugin *plugin;
    struct device_request request;
    const char *const *settings; /* KEY=VALUE; ends with NULL */
    const char *sample;          /* a file, or NULL */
    struct log *log;
    FILE *report;

    struct arena arena;
    ibcl_device *cpu_shaped, *gpu_shaped; /* the same device, with each type's kernel shapes */
    uint64_t seed;
    int passed, failed;
};

ibcl_status trial_open_devices(struct trial *trial);
void trial_destroy(struct trial *trial);

/* Whichever of two values suits the devices' precision. */
double trial_by_precision(const struct trial *trial, double in_double, double in_single);

/* Uniform in [-1, 1), and the same in every trial. */
double trial_random(struct trial *trial);

/* Each prints a line of the report. A figure that is not a number is within no limit. */
void trial_judge(struct trial *trial, const char *claim, bool holds, const char *format, ...)
    IBCL_PRINTF(4, 5);
void trial_error(struct trial *trial, const char *claim, double error, double limit);
void trial_skip(struct trial *trial, const char *claim, const char *reason);
void trial_note(struct trial *trial, const char *format, ...) IBCL_PRINTF(2, 3);

/* The greater of `worst` and the size of `error`. Unlike fmax, it keeps a NaN. */
static inline double worse(double worst, double error)
{
    return isnan(error) || fabs(error) > worst ? fabs(error) : worst;
}

#endif
