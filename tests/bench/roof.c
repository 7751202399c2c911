#include "roof.h"

#include "base/numbers.h"

#include "tests/bench/roof.inc"

enum { CHAINS = 12, ROUNDS = 16384, ITEMS_A_UNIT = 64, CPU_RUN = 512, TRIES = 5 };

/* No cache is larger, so more data would only take memory. */
static const double largest_footprint = 1e9, try_seconds = 0.04;

/* The least time for a launch, over several tries. */
static ibcl_status time_kernel(ibcl_device *device, ibcl_kernel *kernel, int items,
                               const ibcl_argument *arguments, double *seconds)
{
    *seconds = INFINITY;
    for (int try = 0, count = 1; try <= TRIES; try++) {
        const double start = wall_clock();
        for (int k = 0; k < count; k++)
            TRY(device_launch(kernel, ITEMS(items), arguments));
        TRY(device_wait(device));
        *seconds = fmin(*seconds, (wall_clock() - start) / count);
        count = (int)ceil(try_seconds / *seconds);
    }
    return IBCL_OK;
}

static ibcl_status measure_bandwidth(ibcl_device *device, ibcl_program *program, double footprint,
                                     double *bytes)
{
    const ibcl_tuning *tuning = device_tuning(device);
    const int run = tuning->gpu ? 1 : CPU_RUN;
    const double size = (double)device_real_size(device);
    const int items =
        round_up((int)ceil(fmin(footprint, largest_footprint) / (3 * size * run * tuning->lanes)),
                 tuning->group);
    const size_t count = (size_t)items * (size_t)(run * tuning->lanes);
    ibcl_kernel *stream = NULL;
    ibcl_buffer *buffers[3];
    for (int k = 0; k < 3; k++)
        TRY(device_reals(device, count, NULL, &buffers[k]));
    TRY(device_kernel(program, "stream", &stream));
    double seconds = 0;
    TRY(time_kernel(device, stream, items,
                    IBCL_ARGUMENTS(IBCL_INT(run), IBCL_BUFFER(buffers[0]), IBCL_BUFFER(buffers[1]),
                                   IBCL_BUFFER(buffers[2])),
                    &seconds));
    *bytes = 4 * size * (double)count / seconds;
    return IBCL_OK;
}

static ibcl_status measure(ibcl_device *device, double footprint, struct roof *roof)
{
    const ibcl_tuning *tuning = device_tuning(device);
    const int items = ITEMS_A_UNIT * device_facts(device)->compute_units * tuning->group;
    char head[32];
    snprintf(head, sizeof head, "#define CHAINS %d", CHAINS);
    ibcl_program *program = NULL;
    ibcl_kernel *churn = NULL;
    ibcl_buffer *out = NULL;
    TRY(device_compile(device, SOURCES(head, roof_cl), &program));
    TRY(device_kernel(program, "churn", &churn));
    TRY(device_reals(device, (size_t)items * (size_t)tuning->lanes, NULL, &out));
    double seconds = 0;
    TRY(time_kernel(device, churn, items,
                    IBCL_ARGUMENTS(IBCL_INT(ROUNDS), IBCL_REAL(0.5), IBCL_BUFFER(out)), &seconds));
    roof->operations = 2.0 * CHAINS * ROUNDS * items * tuning->lanes / seconds;
    return measure_bandwidth(device, program, footprint, &roof->bytes);
}

ibcl_status roof_measure(struct device_request request, double footprint, struct log *log,
                         struct roof *roof)
{
    ibcl_device *device = NULL;
    ibcl_status status = device_open(request, log, &device);
    if (status == IBCL_OK)
        status = measure(device, footprint, roof);
    device_destroy(device);
    return status;
}
