/* The OpenCL device, for plugins that run kernels of their own.
 *
 * All device code is OpenCL C 1.2 and is compiled after a prelude that defines:
 *
 *     real            double or float, as the case asks; R(x) is a literal of that type
 *     LANES, lanes    the native vector of reals on a CPU; one real on a GPU
 *     GROUP           the size of every work group, which extends along dimension 0
 *     TUNING_GPU      1 if the kernels should take their GPU shapes
 *     load(p), store(v, p)    `lanes` from and to global memory, aligned or not
 *     INLINE          for helper functions
 *     lane_exp, lane_expm1, lane_log, lane_log1p    quicker than the driver's on a CPU
 *
 * Buffers and kernels belong to the device and live as long as it does. */
#ifndef IBCL_DEVICE_H
#define IBCL_DEVICE_H

#include <ibcl/plugin.h>

typedef struct ibcl_device ibcl_device;
typedef struct ibcl_buffer ibcl_buffer;
typedef struct ibcl_program ibcl_program;
typedef struct ibcl_kernel ibcl_kernel;

/* How work is cut up on this device. */
typedef struct {
    bool gpu;
    int lanes;
    int group;
    int registers;  /* how many values of type `lanes` a work item can keep in registers */
    double epsilon; /* the gap between 1 and the next real */
} ibcl_tuning;

typedef enum {
    IBCL_ARGUMENT_END,
    IBCL_ARGUMENT_BUFFER,
    IBCL_ARGUMENT_INT,
    IBCL_ARGUMENT_REAL,
    IBCL_ARGUMENT_INTS, /* a struct of ints, by value */
    IBCL_ARGUMENT_REALS /* a struct of reals, by value */
} ibcl_argument_type;

typedef struct {
    ibcl_argument_type type;
    int count; /* the value itself, for IBCL_ARGUMENT_INT */
    double real;
    const void *data;
} ibcl_argument;

#define IBCL_BUFFER(buffer) ((ibcl_argument){IBCL_ARGUMENT_BUFFER, 0, 0, (buffer)})
#define IBCL_INT(value) ((ibcl_argument){IBCL_ARGUMENT_INT, (int)(value), 0, NULL})
#define IBCL_REAL(value) ((ibcl_argument){IBCL_ARGUMENT_REAL, 0, (value), NULL})
#define IBCL_INTS(pointer) \
    ((ibcl_argument){IBCL_ARGUMENT_INTS, (int)(sizeof *(pointer) / sizeof(int)), 0, (pointer)})
#define IBCL_REALS(doubles, count) ((ibcl_argument){IBCL_ARGUMENT_REALS, (count), 0, (doubles)})

/* A kernel's arguments, in order. */
#define IBCL_ARGUMENTS(...) ((const ibcl_argument[]){__VA_ARGS__, {IBCL_ARGUMENT_END, 0, 0, NULL}})

/* Work items along each dimension. The first is rounded up to whole groups. */
typedef struct {
    int count[3];
} ibcl_items;

/* A slab of an array, in a buffer of reals that also has room for ghost layers on either side. */
typedef struct {
    ibcl_buffer *buffer;
    size_t first;  /* where its first layer starts */
    size_t size;   /* of a layer, which the next follows directly */
    int own;       /* layers */
    int ghosts[2]; /* layers below and above; no more than any slab has of its own */
} ibcl_layers;

typedef struct {
    const ibcl_tuning *(*tuning)(const ibcl_device *device);

    /* `sources` ends with NULL. Start each with a #line, so that errors name its file. */
    ibcl_status (*compile)(ibcl_device *device, const char *const *sources, ibcl_program **program);
    ibcl_status (*kernel)(ibcl_program *program, const char *name, ibcl_kernel **kernel);

    /* A buffer of `count` reals: a copy of `values`, or zeros if that is NULL. */
    ibcl_status (*reals)(ibcl_device *device, size_t count, const double *values,
                         ibcl_buffer **buffer);

    /* Queues the kernel and returns at once. Kernels run in the order queued. */
    ibcl_status (*launch)(ibcl_kernel *kernel, ibcl_items items, const ibcl_argument *arguments);

    /* As `reals`, for a buffer of ints. */
    ibcl_status (*ints)(ibcl_device *device, size_t count, const int *values, ibcl_buffer **buffer);

    /* Part of a buffer of reals. Both wait for all queued work. */
    ibcl_status (*read)(ibcl_buffer *buffer, size_t first, size_t count, double values[]);
    ibcl_status (*write)(ibcl_buffer *buffer, size_t first, size_t count, const double values[]);
} ibcl_device_host;

#endif
