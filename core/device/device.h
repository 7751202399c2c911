/* One OpenCL device, with its buffers and kernels. The only layer that calls OpenCL.
 * <ibcl/device.h> describes the calls that plugins have too. */
#ifndef DEVICE_DEVICE_H
#define DEVICE_DEVICE_H

#include "base/log.h"
#include "device/survey.h"
#include "team/team.h"

#include <ibcl/device.h>

/* By default, those that IBCL_TUNING names, or else those of the device's type. */
enum kernel_shapes { SHAPES_DEFAULT, SHAPES_CPU, SHAPES_GPU };

struct device_request {
    const char *spec; /* as for survey_spec */
    enum precision precision;
    bool profile;
    enum kernel_shapes shapes;
    struct team *team; /* whose ranks have a device each; NULL for a run on one */
};

/* Destroy *device even if this fails. */
ibcl_status device_open(struct device_request request, struct log *log, ibcl_device **device);
void device_destroy(ibcl_device *device);

const struct device_facts *device_facts(const ibcl_device *device);
struct team *device_team(const ibcl_device *device);
const ibcl_tuning *device_tuning(const ibcl_device *device);
bool device_uses_doubles(const ibcl_device *device);
size_t device_real_size(const ibcl_device *device);

/* What an ordinary time step must leave unchanged. */
struct device_usage {
    size_t bytes;
    long waits;
};

struct device_usage device_usage(const ibcl_device *device);

/* Waits until all queued work is done. */
ibcl_status device_wait(ibcl_device *device);

extern const ibcl_device_host device_host;

/* Programs. The same sources give the same program, compiled once. */

ibcl_status device_compile(ibcl_device *device, const char *const *sources, ibcl_program **program);
ibcl_status device_kernel(ibcl_program *program, const char *name, ibcl_kernel **kernel);
ibcl_status device_launch(ibcl_kernel *kernel, ibcl_items items, const ibcl_argument *arguments);
#define SOURCES(...) ((const char *const[]){__VA_ARGS__, NULL})
#define LAUNCH(kernel, items, ...) device_launch((kernel), (items), IBCL_ARGUMENTS(__VA_ARGS__))
#define ITEMS(...) ((ibcl_items){{__VA_ARGS__}})

/* Buffers. The host's side is always in doubles. Reading and writing wait for the device. */

/* In bytes: all of some buffers, and the largest of them. */
struct room {
    double total, largest;
};

/* Bad input if the device cannot hold so much more. */
ibcl_status device_check_room(const ibcl_device *device, struct room room);

ibcl_status device_reals(ibcl_device *device, size_t count, const double *values,
                         ibcl_buffer **buffer);
ibcl_status device_ints(ibcl_device *device, size_t count, const int *values, ibcl_buffer **buffer);
ibcl_status device_read(ibcl_buffer *buffer, size_t first, size_t count, double values[]);
ibcl_status device_write(ibcl_buffer *buffer, size_t first, size_t count, const double values[]);
ibcl_status device_write_ints(ibcl_buffer *buffer, size_t count, const int values[]);
ibcl_status device_copy(ibcl_buffer *to, const ibcl_buffer *from);
ibcl_status device_zero(ibcl_buffer *buffer);

/* Clears away the infinities and NaNs of a breakdown. Kernels cancel what is stale in their scratch
 * by a factor of zero, which these would survive. */
ibcl_status device_scrub(ibcl_device *device);

/* Profiling: of everything if the request asked for it, and else while it is switched on. */

struct stage_time {
    const char *name;
    double seconds; /* that the device spent in its kernels */
    long launches;
};

/* Kernels queued from now on count towards this stage. `name` must outlive the device. */
void device_stage(ibcl_device *device, const char *name);

/* The stages in the order first named, up to the last wait. */
const struct stage_time *device_profile(const ibcl_device *device, int *count);
void device_profile_reset(ibcl_device *device);

/* Returns whether it is on now. */
bool device_profile_switch(ibcl_device *device, bool on);

#endif
