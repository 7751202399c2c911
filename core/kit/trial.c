#include "kit/trial.h"

enum { CLAIM_WIDTH = 52 };

ibcl_status trial_open_devices(struct trial *trial)
{
    struct device_request request = trial->request;
    request.shapes = SHAPES_CPU;
    TRY(device_open(request, trial->log, &trial->cpu_shaped));
    const bool doubles = device_uses_doubles(trial->cpu_shaped);
    trial_note(trial, "on %s, in %s precision", device_facts(trial->cpu_shaped)->name,
               doubles ? "double" : "single");
    request.shapes = SHAPES_GPU;
    if (!doubles && !device_facts(trial->cpu_shaped)->has_doubles) {
        /* The same choice again, without a second warning of it. */
        request.precision = PRECISION_SINGLE;
    }
    return device_open(request, trial->log, &trial->gpu_shaped);
}

void trial_destroy(struct trial *trial)
{
    device_destroy(trial->gpu_shaped);
    device_destroy(trial->cpu_shaped);
    arena_destroy(&trial->arena);
}

double trial_by_precision(const struct trial *trial, double in_double, double in_single)
{
    return device_uses_doubles(trial->cpu_shaped) ? in_double : in_single;
}

double trial_random(struct trial *trial)
{
    trial->seed = trial->seed * 6364136223846793005U + 1442695040888963407U;
    return (double)(trial->seed >> 11) * 0x1p-52 - 1;
}

/* At once, so that the report shows how far a plugin came before it crashed. */
static void end_line(const struct trial *trial, const char *format, va_list arguments)
{
    vfprintf(trial->report, format, arguments);
    fputc('\n', trial->report);
    fflush(trial->report);
}

void trial_judge(struct trial *trial, const char *claim, bool holds, const char *format, ...)
{
    trial->passed += holds;
    trial->failed += !holds;
    fprintf(trial->report, "  %-7s  %-*s  ", holds ? "ok" : "FAILED", CLAIM_WIDTH, claim);
    va_list arguments;
    va_start(arguments, format);
    end_line(trial, format, arguments);
    va_end(arguments);
}

void trial_error(struct trial *trial, const char *claim, double error, double limit)
{
    trial_judge(trial, claim, fabs(error) <= limit, "error %.2g, limit %g", fabs(error), limit);
}

void trial_skip(struct trial *trial, const char *claim, const char *reason)
{
    trial_note(trial, "skipped  %-*s  %s", CLAIM_WIDTH, claim, reason);
}

void trial_note(struct trial *trial, const char *format, ...)
{
    fputs("  ", trial->report);
    va_list arguments;
    va_start(arguments, format);
    end_line(trial, format, arguments);
    va_end(arguments);
}
