#include "device/opencl.h"

#include <float.h>
#include <stdlib.h>

enum { GPU_GROUP = 64, LEAST_GPU_GROUP = 32, WIDEST_VECTOR = 64 };

const ibcl_device_host device_host = {
    .tuning = device_tuning,
    .compile = device_compile,
    .kernel = device_kernel,
    .reals = device_reals,
    .launch = device_launch,
    .ints = device_ints,
    .read = device_read,
    .write = device_write,
};

ibcl_status opencl_check(cl_int code, const char *doing)
{
    if (code == CL_SUCCESS)
        return IBCL_OK;
    const bool exhausted = code == CL_MEM_OBJECT_ALLOCATION_FAILURE ||
                           code == CL_OUT_OF_RESOURCES || code == CL_OUT_OF_HOST_MEMORY;
    return fail(IBCL_RUN_FAILED, "OpenCL gave error %d in %s\n  %s", code, doing,
                exhausted ? "The device may be out of memory: try a coarser grid."
                          : "Try another device or driver; `ibcl devices` lists them.");
}

/* What IBCL_TUNING may say. A size of 0 is the one that suits the device. */
static const struct shapes {
    const char *name;
    bool gpu;
    int vector_bytes, group;
} named_shapes[] = {
    {"cpu", false, 0, 0},     {"cpu128", false, 16, 0}, {"cpu256", false, 32, 0},
    {"cpu512", false, 64, 0}, {"gpu", true, 0, 0},      {"gpu32", true, 0, 32},
    {"gpu64", true, 0, 64},   {"gpu128", true, 0, 128}, {"gpu256", true, 0, 256},
};

static ibcl_status read_shapes(struct shapes *shapes)
{
    const char *forced = getenv("IBCL_TUNING");
    if (forced == NULL || forced[0] == '\0')
        return IBCL_OK;
    for (int k = 0; k < COUNT(named_shapes); k++) {
        *shapes = named_shapes[k];
        if (text_same(forced, shapes->name))
            return IBCL_OK;
    }
    return fail(IBCL_BAD_INPUT,
                "IBCL_TUNING is \"%s\"\n  Set it to cpu or gpu. cpu128, cpu256 and cpu512 also "
                "give the bits of a vector,\n  and gpu32, gpu64, gpu128 and gpu256 the items of a "
                "group.",
                forced);
}

/* Some drivers allow any kernel smaller groups than they say that the device has. */
static ibcl_status choose_group(ibcl_device *device, int wanted)
{
    ibcl_program *program = NULL;
    ibcl_kernel *probe = NULL;
    device->tuning.group = 1;
    TRY(device_compile(device, SOURCES("kernel void probe(global int *a) { *a = 0; }"), &program));
    TRY(device_kernel(program, "probe", &probe));
    const int fitting = probe->largest_group >= GPU_GROUP ? GPU_GROUP : LEAST_GPU_GROUP;
    device->tuning.group = wanted > 0 ? wanted : fitting;
    return IBCL_OK;
}

/* The one place that says how work is cut up for each type of device. */
static ibcl_status choose_tuning(ibcl_device *device, enum kernel_shapes wanted)
{
    const struct device_facts *facts = &device->facts;
    struct shapes shapes = {.gpu = facts->gpu || facts->emulated};
    TRY(read_shapes(&shapes));
    const double epsilon = device_uses_doubles(device) ? DBL_EPSILON : FLT_EPSILON;
    if (wanted == SHAPES_DEFAULT ? shapes.gpu : wanted == SHAPES_GPU) {
        device->tuning =
            (ibcl_tuning){.gpu = true, .lanes = 1, .registers = 32, .epsilon = epsilon};
        return choose_group(device, shapes.group);
    }
    const int width = shapes.vector_bytes > 0 ? shapes.vector_bytes : facts->vector_bytes;
    int bytes = 16;
    while (bytes < width && bytes < WIDEST_VECTOR)
        bytes *= 2;
    device->tuning = (ibcl_tuning){.lanes = bytes / (int)device->real_size,
                                   .group = 1,
                                   .registers = bytes == WIDEST_VECTOR ? 32 : 16,
                                   .epsilon = epsilon};
    return IBCL_OK;
}

static ibcl_status choose_precision(ibcl_device *device, enum precision precision, struct log *log)
{
    const struct device_facts *facts = &device->facts;
    if (precision == PRECISION_DOUBLE && !facts->has_doubles)
        return fail(IBCL_NO_DEVICE,
                    "%s has no double precision\n"
                    "  Use --precision single, or another device from `ibcl devices`.",
                    facts->name);
    if (precision == PRECISION_DEFAULT && !facts->has_doubles)
        log_warn(log, (struct origin){0}, "%s has no double precision, so this run is in single",
                 facts->name);
    const bool doubles = precision != PRECISION_SINGLE && facts->has_doubles;
    device->real_size = doubles ? sizeof(double) : sizeof(float);
    return IBCL_OK;
}

static ibcl_status create_queue(ibcl_device *device)
{
    cl_device_id id = device->facts.id;
    cl_int code = CL_SUCCESS;
    const cl_context_properties properties[] = {
        CL_CONTEXT_PLATFORM, (cl_context_properties)device->facts.platform_id, 0};
    device->context = clCreateContext(properties, 1, &id, NULL, NULL, &code);
    if (code == CL_SUCCESS)
        device->queue = clCreateCommandQueue(device->context, id, CL_QUEUE_PROFILING_ENABLE, &code);
    if (code == CL_SUCCESS)
        return IBCL_OK;
    return fail(IBCL_NO_DEVICE,
                "cannot use %s: OpenCL gave error %d\n  Choose another from `ibcl devices`.",
                device->facts.name, code);
}

ibcl_status device_open(struct device_request request, struct log *log, ibcl_device **device)
{
    ibcl_device *self = *device = ALLOCATE(ibcl_device, 1);
    self->profile.on = self->profile.always = request.profile;
    device_stage(self, "set-up");
    struct survey survey;
    int index = 0;
    const struct seat seat = team_seat(request.team);
    const char *spec = survey_spec(&self->arena, request.spec, seat.local_rank);
    self->team = request.team;
    if (request.team != NULL)
        survey_share_cores(seat.local_size);
    TRY(survey_take(&self->arena, &survey));
    TRY(survey_choose(&survey, spec, request.precision, &index));
    self->facts = survey.devices[survey_deal(&survey, spec, index, seat.local_rank)];
    TRY(choose_precision(self, request.precision, log));
    TRY(create_queue(self));
    return choose_tuning(self, request.shapes);
}

void device_destroy(ibcl_device *device)
{
    if (device == NULL)
        return;
    if (device->queue != NULL)
        clFinish(device->queue);
    profile_destroy(&device->profile);
    if (device->relay.read != NULL)
        clReleaseEvent(device->relay.read);
    for (int k = 0; k < device->kernel_count; k++)
        clReleaseKernel(device->kernels[k]->kernel);
    for (int k = 0; k < device->program_count; k++)
        clReleaseProgram(device->programs[k]->program);
    for (int k = 0; k < device->buffer_count; k++)
        clReleaseMemObject(device->buffers[k]->memory);
    if (device->queue != NULL)
        clReleaseCommandQueue(device->queue);
    if (device->context != NULL)
        clReleaseContext(device->context);
    free(device->kernels);
    free(device->programs);
    free(device->buffers);
    arena_destroy(&device->arena);
    free(device);
}

const struct device_facts *device_facts(const ibcl_device *device)
{
    return &device->facts;
}

struct team *device_team(const ibcl_device *device)
{
    return device->team;
}

const ibcl_tuning *device_tuning(const ibcl_device *device)
{
    return &device->tuning;
}

bool device_uses_doubles(const ibcl_device *device)
{
    return device->real_size == sizeof(double);
}

size_t device_real_size(const ibcl_device *device)
{
    return device->real_size;
}

struct device_usage device_usage(const ibcl_device *device)
{
    return device->usage;
}

ibcl_status device_wait(ibcl_device *device)
{
    device->usage.waits++;
    TRY(opencl_check(clFinish(device->queue), "running the kernels"));
    profile_collect(&device->profile);
    return IBCL_OK;
}
