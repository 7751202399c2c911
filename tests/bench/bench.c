/* Times a step of each case against the yardstick, and each stage against the device's limits. */
#include "timing.h"

#include "base/file.h"
#include "output/json.h"
#include "plugin/folders.h"

#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: ibcl-bench [--json FILE] [--single] [PART OF A TITLE]\n"
    "  Titles that begin with \"growth\" run only if asked for. IBCL_DEVICE chooses the device.\n";

enum { MAX_SETTINGS = 5 };

#define CAVITY "bench/cavity.ini"
#define BEAM "cook_fibers.ini"
#define RING "static_ring.ini"
#define RING_SIZE "parameters.n=256"
#define OPEN "boundary.xmin.pressure=1", "boundary.xmax.type=outflow"

/* With 16 cells in each margin. */
#define STRETCHED \
    "grid.core_lower=0.33, 0.33, 0.33", "grid.core_upper=0.67, 0.67, 0.67", "parameters.n=32"

static const struct benchmark {
    const char *title, *path;
    const char *settings[MAX_SETTINGS + 1];
    double target;
    bool variant; /* of the last that is none, in whose steps its target is; else in yardsticks */
} benchmarks[] = {
    {"cavity, 64^3", CAVITY, {NULL}, 1.0, false},
    {"cavity, 64^3, ppm", CAVITY, {"fluid.convection=ppm"}, 2, true},
    {"cavity, 64^3, open faces", CAVITY, {OPEN}, 1.5, true},
    {"cavity, 64^3, stretched", CAVITY, {STRETCHED}, 1.5, true},
    {"cavity, 64^3, both", CAVITY, {STRETCHED, OPEN}, 1.5, true},
    {"cavity, 128^3", CAVITY, {"parameters.n=128"}, 1.2, false},
    {"membrane, 256^2",
     "membrane.ini",
     {"parameters.n=256", "body.ring.delta=cbs32", "fluid.convection=centered"},
     1.2,
     false},
    {"static ring, 256^2", RING, {RING_SIZE, "body.ring.split=none"}, NAN, false},
    {"static ring, 256^2, harmonic", RING, {RING_SIZE}, 2, true},
    {"static ring, 256^2, diffusion", RING, {RING_SIZE, "body.ring.split=diffusion"}, 2, true},
    {"small solid, 64^3", "bench/solid.ini", {NULL}, 1.3, false},
    {"fibred beam in tet10, 64^3",
     BEAM,
     {"body.beam.divisions=48, 36, 6", "body.beam.delta=cbs32"},
     7,
     false},
    {"fibred beam in tet10, 64^3, cbs43", BEAM, {"body.beam.divisions=48, 36, 6"}, NAN, true},
    {"growth: cavity, 61 x 67 x 59", CAVITY, {"grid.cells=61, 67, 59"}, NAN, false},
    {"growth: cavity, 60 x 70 x 63", CAVITY, {"grid.cells=60, 70, 63"}, NAN, false},
    {"growth: cavity, 256^3", CAVITY, {"parameters.n=256"}, NAN, false},
    {"growth: ten times the beam's cells",
     BEAM,
     {"body.beam.divisions=103, 78, 13", "body.beam.delta=cbs32"},
     NAN,
     false},
};

struct bench {
    const char *wanted, *json_path;
    struct device_request request;
    struct log log;
    struct json json;
    double plain_ratio; /* that of the last benchmark that was no variant */
};

static void show_stage(const struct stage *stage, const struct timing *timing, struct json *json)
{
    const double streaming = stage->work.bytes / timing->roof.bytes;
    const double computing = stage->work.operations / timing->roof.operations;
    const double least = fmax(streaming, computing);
    const char *bound = streaming > computing ? "memory" : "arithmetic";
    printf("  %-26s %9.3f %9.1f", stage->name, 1e3 * stage->seconds, stage->launches);
    json_open(json, stage->name);
    json_number(json, "seconds", stage->seconds);
    json_number(json, "launches", stage->launches);
    if (least > 0) {
        printf(" %9.2f %9.2f %9.3f  %3.0f%% of %s", 1e-6 * stage->work.bytes,
               1e-6 * stage->work.operations, 1e3 * least, 100 * least / stage->seconds, bound);
        json_number(json, "bytes", stage->work.bytes);
        json_number(json, "operations", stage->work.operations);
        json_number(json, "least_seconds", least);
        json_string(json, "limit", bound);
    }
    printf("\n");
    json_close(json);
}

static void record(const struct benchmark *benchmark, const struct timing *timing,
                   double plain_steps, struct json *json)
{
    json_string(json, "device", timing->device);
    json_number(json, "cells", (double)timing->cells);
    json_number(json, "nodes", (double)timing->nodes);
    json_number(json, "elements", (double)timing->elements);
    json_number(json, "device_bytes", timing->bytes);
    json_number(json, "step_seconds", timing->step);
    json_number(json, "yardstick_seconds", timing->yardstick);
    json_number(json, "yardsticks", timing->step / timing->yardstick);
    if (benchmark->variant)
        json_number(json, "plain_steps", plain_steps);
    json_number(json, "target", benchmark->target);
    json_number(json, "bytes_per_second", timing->roof.bytes);
    json_number(json, "operations_per_second", timing->roof.operations);
}

static void show(struct bench *self, const struct benchmark *benchmark, const struct timing *timing)
{
    const double ratio = timing->step / timing->yardstick;
    if (!benchmark->variant)
        self->plain_ratio = ratio;
    printf("%s: %ld cells, %ld nodes and %ld elements, on %s\n", benchmark->title, timing->cells,
           timing->nodes, timing->elements, timing->device);
    printf("  a step takes %.3f ms and the yardstick %.3f ms: %.2f yardsticks", 1e3 * timing->step,
           1e3 * timing->yardstick, ratio);
    if (benchmark->variant && !isnan(self->plain_ratio))
        printf(", or %.2f plain steps", ratio / self->plain_ratio);
    if (!isnan(benchmark->target))
        printf(" (target %.1f%s)", benchmark->target, benchmark->variant ? " plain steps" : "");
    printf("\n  %.0f bytes a cell; %.0f%% of steps wait; the device can do %.0f GB/s and %.0f "
           "GFLOP/s\n",
           timing->bytes / (double)timing->cells, 100 * timing->waiting, 1e-9 * timing->roof.bytes,
           1e-9 * timing->roof.operations);
    printf("  %-26s %9s %9s %9s %9s %9s  %s\n", "stage", "ms", "launches", "MB", "MFLOP",
           "least ms", "reaches");
    json_open(&self->json, benchmark->title);
    record(benchmark, timing, ratio / self->plain_ratio, &self->json);
    json_open(&self->json, "stages");
    for (int k = 0; k < timing->stage_count; k++)
        show_stage(&timing->stages[k], timing, &self->json);
    json_close(&self->json);
    json_close(&self->json);
    printf("\n");
    fflush(stdout);
}

static bool is_wanted(const char *title, const char *wanted)
{
    return strstr(title, wanted) != NULL &&
           text_starts_with(title, "growth") == text_starts_with(wanted, "growth");
}

static ibcl_status run_all(struct bench *self, const struct registry *registry, struct arena *arena)
{
    int count = 0;
    json_open(&self->json, NULL);
    for (const struct benchmark *own = benchmarks; own < benchmarks + COUNT(benchmarks); own++) {
        if (!is_wanted(own->title, self->wanted))
            continue;
        struct case_file *input = NULL;
        struct timing timing;
        const char *settings[MAX_SETTINGS + 2] = {"time.end=1e4"}; /* which no device reaches */
        memcpy((void *)(settings + 1), (const void *)own->settings, sizeof own->settings);
        ibcl_status status = case_read(text_format(arena, "%s/%s", example_cases(arena), own->path),
                                       settings, registry, &self->log, &input);
        if (status == IBCL_OK)
            status = timing_take(input, self->request, &self->log, &timing);
        case_destroy(input);
        TRY(status);
        show(self, own, &timing);
        count++;
    }
    json_close(&self->json);
    if (count == 0)
        return fail(IBCL_BAD_INPUT, "no title holds \"%s\"\n  Give a part of one, such as cavity.",
                    self->wanted);
    return self->json_path != NULL ? file_write(self->json_path, &self->json.text) : IBCL_OK;
}

int main(int count, char *arguments[])
{
    struct bench self = {.wanted = "", .log.quiet = true, .plain_ratio = NAN};
    for (int k = 1; k < count; k++) {
        if (strcmp(arguments[k], "--json") == 0 && k + 1 < count) {
            self.json_path = arguments[++k];
        } else if (strcmp(arguments[k], "--single") == 0) {
            self.request.precision = PRECISION_SINGLE;
        } else if (arguments[k][0] != '-') {
            self.wanted = arguments[k];
        } else {
            const bool asked = strcmp(arguments[k], "--help") == 0;
            fputs(usage, asked ? stdout : stderr);
            return asked ? EXIT_SUCCESS : IBCL_BAD_INPUT;
        }
    }
    struct arena arena = {0};
    struct registry *registry = registry_open(&self.log);
    ibcl_status status = run_all(&self, registry, &arena);
    const int exit_status = status == IBCL_OK ? EXIT_SUCCESS : (int)status->failure;
    if (status != IBCL_OK)
        log_error(&self.log, status);
    status_destroy(status);
    registry_destroy(registry);
    arena_destroy(&arena);
    text_destroy(&self.json.text);
    log_destroy(&self.log);
    return exit_status;
}
