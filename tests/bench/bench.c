/* Times a step of each case against the yardstick, and each stage of it.
 *
 *     ibcl-bench SOURCE_FOLDER [PART OF A TITLE]
 *
 * A shared machine drifts, so steps and yardstick take turns and the median round counts. */
#include "yardstick.h"

#include "base/numbers.h"
#include "run/state.h"
#include "run/step.h"

#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 7, MAX_SETTINGS = 5 };

#define CAVITY "tests/bench/cavity.ini"

#define RING "cases/static_ring.ini"
#define RING_SIZE "parameters.n=256", "time.end=1000"

/* With 16 cells in each margin. */
#define STRETCHED \
    "grid.core_lower=0.33, 0.33, 0.33", "grid.core_upper=0.67, 0.67, 0.67", "parameters.n=32"

static const double round_seconds = 0.3;

static const struct benchmark {
    const char *title, *path;
    const char *settings[MAX_SETTINGS + 1];
    double target;
    bool variant; /* of the last that is none, in whose steps its target is; else in yardsticks */
} benchmarks[] = {
    {"cavity, 64^3", CAVITY, {NULL}, 1.0, false},
    {"cavity, 64^3, ppm", CAVITY, {"fluid.convection=ppm"}, 2, true},
    {"cavity, 64^3, open faces",
     CAVITY,
     {"boundary.xmin.pressure=1", "boundary.xmax.type=outflow"},
     1.5,
     true},
    {"cavity, 64^3, stretched", CAVITY, {STRETCHED}, 1.5, true},
    {"cavity, 64^3, both",
     CAVITY,
     {STRETCHED, "boundary.xmin.pressure=1", "boundary.xmax.type=outflow"},
     1.5,
     true},
    {"cavity, 128^3", CAVITY, {"parameters.n=128"}, 1.2, false},
    {"membrane, 256^2",
     "cases/membrane.ini",
     {"parameters.n=256", "body.ring.delta=cbs32", "fluid.convection=centered"},
     1.2,
     false},
    {"static ring, 256^2", RING, {RING_SIZE, "body.ring.split=none"}, NAN, false},
    {"static ring, 256^2, harmonic", RING, {RING_SIZE}, 2, true},
    {"static ring, 256^2, diffusion", RING, {RING_SIZE, "body.ring.split=diffusion"}, 2, true},
    {"small solid, 64^3", "tests/bench/solid.ini", {NULL}, 1.3, false},
    {"fibred beam in tet10, 64^3",
     "cases/cook_fibers.ini",
     {"body.beam.divisions=48, 36, 6"},
     7,
     false},
};

struct subject {
    struct case_file *input;
    ibcl_device *device;
    ibcl_run *run;
    long steps;
    long waiting_steps;
    double *plain_ratio; /* that of the last benchmark that was no variant */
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
    } while (wall_clock() - start < round_seconds);
    TRY(device_wait(subject->device));
    *seconds = (wall_clock() - start) / (double)(subject->steps - before);
    return IBCL_OK;
}

static ibcl_status warm_up(struct subject *subject, bool profile, struct log *log)
{
    double seconds = 0;
    TRY(device_open((struct device_request){.profile = profile}, log, &subject->device));
    TRY(run_create(subject->input, subject->device, log, &subject->run));
    TRY(time_steps(subject, &seconds));
    subject->steps = subject->waiting_steps = 0;
    device_profile_reset(subject->device);
    return IBCL_OK;
}

static void release(struct subject *subject)
{
    run_destroy(subject->run);
    device_destroy(subject->device);
    *subject = (struct subject){.input = subject->input, .plain_ratio = subject->plain_ratio};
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

static ibcl_status print_ratio(struct subject *subject, const struct benchmark *benchmark)
{
    const struct case_grid *grid = &subject->input->grid;
    const struct device_facts *facts = device_facts(subject->device);
    struct yardstick *yardstick =
        yardstick_create(grid->dimension, grid->cells, facts->gpu ? 2 : facts->compute_units);
    struct round rounds[ROUNDS] = {{0}};
    ibcl_status status = IBCL_OK;
    for (int k = 0; k < ROUNDS && status == IBCL_OK; k++) {
        rounds[k].yardstick = yardstick_seconds(yardstick, round_seconds);
        status = time_steps(subject, &rounds[k].step);
    }
    yardstick_destroy(yardstick);
    TRY(status);
    qsort(rounds, ROUNDS, sizeof *rounds, by_ratio);
    const struct round *median = &rounds[ROUNDS / 2];
    const struct run_figures figures = run_figures(subject->run);
    const double ratio = median->step / median->yardstick;
    if (!benchmark->variant)
        *subject->plain_ratio = ratio;
    printf("%s: %ld cells and %ld nodes, on %s\n", benchmark->title, figures.cells, figures.nodes,
           facts->name);
    printf("  a step takes %.3f ms and the yardstick %.3f ms: %.2f yardsticks", 1e3 * median->step,
           1e3 * median->yardstick, ratio);
    if (benchmark->variant)
        printf(", or %.2f plain steps", ratio / *subject->plain_ratio);
    if (!isnan(benchmark->target))
        printf(" (target %.1f)", benchmark->target);
    printf("\n");
    printf("  %.0f bytes a cell; %ld of %ld steps wait for the device\n",
           (double)device_usage(subject->device).bytes / (double)figures.cells,
           subject->waiting_steps, subject->steps);
    return IBCL_OK;
}

static ibcl_status print_stages(struct subject *subject)
{
    double seconds = 0;
    TRY(time_steps(subject, &seconds));
    TRY(time_steps(subject, &seconds));
    const double steps = (double)subject->steps;
    const double cells = (double)run_figures(subject->run).cells;
    int count = 0;
    const struct stage_time *stages = device_profile(subject->device, &count);
    printf("  %-26s %10s %10s %10s\n", "stage", "ms", "ns a cell", "launches");
    for (const struct stage_time *stage = stages; stage < stages + count; stage++) {
        if (stage->launches > 0)
            printf("  %-26s %10.3f %10.2f %10.1f\n", stage->name, 1e3 * stage->seconds / steps,
                   1e9 * stage->seconds / steps / cells, (double)stage->launches / steps);
    }
    printf("\n");
    fflush(stdout);
    return IBCL_OK;
}

/* Profiling slows a step, so the stages come from a second run. */
static ibcl_status measure(struct subject *subject, const struct benchmark *benchmark,
                           struct log *log)
{
    TRY(warm_up(subject, false, log));
    TRY(print_ratio(subject, benchmark));
    release(subject);
    TRY(warm_up(subject, true, log));
    return print_stages(subject);
}

int main(int count, char *arguments[])
{
    struct log log = {.quiet = true};
    struct arena strings = {0};
    struct registry *registry = registry_open(&log);
    double plain_ratio = NAN;
    ibcl_status status = IBCL_OK;
    for (int k = 0; k < COUNT(benchmarks) && status == IBCL_OK; k++) {
        const struct benchmark *benchmark = &benchmarks[k];
        if (count > 2 && strstr(benchmark->title, arguments[2]) == NULL)
            continue;
        struct subject subject = {.plain_ratio = &plain_ratio};
        const char *path =
            text_format(&strings, "%s/%s", count > 1 ? arguments[1] : ".", benchmark->path);
        status = case_read(path, benchmark->settings, registry, &log, &subject.input);
        if (status == IBCL_OK)
            status = measure(&subject, benchmark, &log);
        release(&subject);
        case_destroy(subject.input);
    }
    const int exit_status = status == IBCL_OK ? EXIT_SUCCESS : EXIT_FAILURE;
    if (status != IBCL_OK)
        log_error(&log, status);
    status_destroy(status);
    registry_destroy(registry);
    arena_destroy(&strings);
    log_destroy(&log);
    return exit_status;
}
