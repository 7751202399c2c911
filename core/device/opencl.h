/* What the files of the device layer share. */
#ifndef DEVICE_OPENCL_H
#define DEVICE_OPENCL_H

#include "device/device.h"

#define CL_TARGET_OPENCL_VERSION 120
#include <CL/cl.h>

struct ibcl_buffer {
    ibcl_device *device;
    cl_mem memory;
    size_t bytes;
    bool blank; /* reals that started as zeros, as all scratch does */
};

struct ibcl_program {
    ibcl_device *device;
    cl_program program;
    const char *source;
};

struct ibcl_kernel {
    ibcl_device *device;
    cl_kernel kernel;
    const char *name;
    size_t largest_group;
};

struct timed_launch {
    cl_event event;
    int stage;
};

struct profile {
    bool on, always;
    struct stage_time *stages;
    int stage_count, stage;
    struct timed_launch *pending;
    int pending_count;
};

/* What relay.c keeps. The crates are for the ranks below and above. */
struct relay {
    struct crate out[2], in[2];
    cl_event read; /* the last that is yet to be waited for */
    ibcl_layers layers[8];
    int count;
    bool ring;
};

struct ibcl_device {
    struct arena arena;
    struct device_facts facts;
    ibcl_tuning tuning;
    size_t real_size;
    cl_context context;
    cl_command_queue queue;
    ibcl_buffer **buffers;
    ibcl_program **programs;
    ibcl_kernel **kernels;
    int buffer_count, program_count, kernel_count;
    struct device_usage usage;
    struct profile profile;
    struct team *team;
    struct relay relay;
};

/* IBCL_OK for CL_SUCCESS, else an error that says what was being done. */
ibcl_status opencl_check(cl_int code, const char *doing);

/* Where the event of the next launch goes; NULL if no profile is taken. */
cl_event *profile_next_event(ibcl_device *device);

/* Adds up the launches so far, which must have ended. */
void profile_collect(struct profile *profile);
void profile_destroy(struct profile *profile);

#endif
