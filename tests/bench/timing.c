/* A shared machine drifts, so steps and yardstick take turns and the median round counts. */
#include "timing.h"

#include "yardstick.h"

#include "base/numbers.h"
#include "run/state.h"
#include "run/step.h"

#include <stdlib.h>

enum { ROUNDS = 7 };

static const double round_seconds = 0.3;

struct subject {
    ibcl_device *device;
    ibcl_run *run;
    long steps, waiting_steps;
};

/* The mean time of whole intervals between revisions of the step, each with its revision. */
static ibcl_status time_steps(struct subject *subject, double *seconds)
{
    const double start = wall_clock();
    const long before = subject->steps;
    do {
        for (int k = 0; k < PACE_INTERVAL; k++, subject->steps++) {
            const long waits = device_usage(subject->device).waits;
            TRY(pace_revise(subject->run));
            TRY(step_take(subject->run));
            subject->waiting_steps += device_usage(subject->device).waits > waits;
        }
        TRY(device_wait(subject->device));
    } while (wall_clock() - start < round_seconds);
    *seconds = (wall_clock() - start) / (double)(subject->steps - before);
    return IBCL_OK;
}

struct round {
    double step, yardstick;
};

static int by_ratio(const void *first, const void *second)
{
    const struct round *a = first;
    const struct round *b = second;
    const double difference = a->step / a->yardstick - b->step / b->yardstick;
    return (difference > 0) - (difference < 0);
}

static ibcl_status race(struct subject *subject, struct timing *timing)
{
    const struct case_grid *grid = &subject->run->input->grid;
    const struct device_facts *facts = device_facts(subject->device);
    struct yardstick *yardstick =
        yardstick_create(grid->dimension, grid->cells, facts->gpu ? 2 : facts->compute_units);
    struct round rounds[ROUNDS] = {{0}};
    ibcl_status status = IBCL_OK;
    subject->steps = subject->waiting_steps = 0;
    for (int k = 0; k < ROUNDS && status == IBCL_OK; k++) {
        rounds[k].yardstick = yardstick_seconds(yardstick, round_seconds);
        status = time_steps(subject, &rounds[k].step);
    }
    yardstick_destroy(yardstick);
    TRY(status);
    qsort(rounds, ROUNDS, sizeof *rounds, by_ratio);
    timing->step = rounds[ROUNDS / 2].step;
    timing->yardstick = rounds[ROUNDS / 2].yardstick;
    timing->waiting = (double)subject->waiting_steps / (double)subject->steps;
    return IBCL_OK;
}

/* Profiling slows a step, so it comes after the race. */
static ibcl_status profile(struct subject *subject, struct timing *timing)
{
    double seconds = 0;
    subject->steps = 0;
    device_profile_reset(subject->device);
    device_profile_switch(subject->device, true);
    TRY(time_steps(subject, &seconds));
    TRY(time_steps(subject, &seconds));
    const double steps = (double)subject->steps;
    int count = 0;
    const struct stage_time *stages = device_profile(subject->device, &count);
    for (const struct stage_time *own = stages; own < stages + int_min(count, MOST_STAGES); own++) {
        if (own->launches > 0)
            timing->stages[timing->stage_count++] =
                (struct stage){own->name, own->seconds / steps, (double)own->launches / steps,
                               work_of(subject->run, own->name)};
    }
    return IBCL_OK;
}

static ibcl_status take(struct subject *subject, struct timing *timing)
{
    const ibcl_run *run = subject->run;
    TRY(time_steps(subject, &timing->step));
    snprintf(timing->device, sizeof timing->device, "%s", device_facts(subject->device)->name);
    timing->cells = run_figures(run).cells;
    timing->nodes = run_figures(run).nodes;
    timing->bytes = (double)device_usage(subject->device).bytes;
    for (int k = 0; k < run->body_count * ELEMENT_COUNT; k++)
        timing->elements += run->bodies[k / ELEMENT_COUNT].mesh->cells.of[k % ELEMENT_COUNT].count;
    TRY(race(subject, timing));
    return profile(subject, timing);
}

ibcl_status timing_take(const struct case_file *input, struct device_request request,
                        struct log *log, struct timing *timing)
{
    struct subject subject = {0};
    *timing = (struct timing){0};
    ibcl_status status = device_open(request, log, &subject.device);
    if (status == IBCL_OK)
        status = run_create(input, subject.device, log, &subject.run);
    if (status == IBCL_OK)
        status = take(&subject, timing);
    run_destroy(subject.run);
    device_destroy(subject.device);
    TRY(status);
    return roof_measure(request, timing->bytes, log, &timing->roof);
}
