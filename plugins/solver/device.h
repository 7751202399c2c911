/* What the solver plugins share in using the device. */
#ifndef SOLVER_DEVICE_H
#define SOLVER_DEVICE_H

#include <ibcl/solver.h>

struct context {
    const ibcl_solver_host *host;
    const ibcl_device_host *calls;
    ibcl_device *device;
    const ibcl_tuning *tuning;
};

static inline struct context make_context(const ibcl_solver_host *host, ibcl_device *device)
{
    return (struct context){host, host->device, device, host->device->tuning(device)};
}

static inline ibcl_status out_of_memory(const ibcl_solver_host *host)
{
    return host->fail(IBCL_RUN_FAILED, "the solver is out of memory\n  Use fewer cells.");
}

/* Tables are planned before they are filled. Adds `size` reals to the total and returns where
 * they start, which has a meaning as long as the total fits an int. */
static inline int reserve(size_t *total, size_t size)
{
    *total += size;
    return (int)(*total - size);
}

#define LAUNCH(context, kernel, items, ...) \
    (context)->calls->launch((kernel), (items), IBCL_ARGUMENTS(__VA_ARGS__))
#define ITEMS(...) ((ibcl_items){{__VA_ARGS__}})

#endif
