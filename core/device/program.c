#include "base/checksum.h"
#include "base/file.h"
#include "base/numbers.h"
#include "device/opencl.h"
#include "device/unfold.h"

#include <stdlib.h>
#include <string.h>

#include "kernels/device/elementary.inc"
#include "kernels/device/prelude.inc"

/* No fast-math, which would remove the guards against NaN. Subnormal numbers, which a decaying
 * flow is full of, slow a CPU a hundredfold. */
#define OPTIONS "-w -cl-denorms-are-zero"

/* Without this a quotient may be 2.5 roundings off, so that floor(x/h) is not the host's. */
static const char *options_for(const ibcl_device *device)
{
    return device->facts.rounds_singles && !device_uses_doubles(device) ? OPTIONS
               " -cl-fp32-correctly-rounded-divide-sqrt"
                                                                        : OPTIONS;
}

/* The least that OpenCL allows for all of a kernel's arguments. */
enum { MAX_ARGUMENT_BYTES = 1024 };

static const char *compose(ibcl_device *device, const char *const *sources)
{
    const ibcl_tuning *tuning = &device->tuning;
    struct text source = {0};
    const char *platform = device->facts.platform;
    text_add(&source, "#define OCLGRIND %d\n#define POCL %d\n", strcmp(platform, "Oclgrind") == 0,
             strcmp(platform, "Portable Computing Language") == 0);
    text_add(&source,
             "#define DOUBLES %d\n#define LANES %d\n#define GROUP %d\n#define TUNING_GPU %d\n%s%s",
             device_uses_doubles(device), tuning->lanes, tuning->group, tuning->gpu, prelude_cl,
             elementary_cl);
    for (; *sources != NULL; sources++)
        text_add(&source, "%s\n", *sources);
    return arena_adopt(&device->arena, source.data);
}

static ibcl_status build_failed(ibcl_device *device, cl_program program)
{
    size_t length = 0;
    clGetProgramBuildInfo(program, device->facts.id, CL_PROGRAM_BUILD_LOG, 0, NULL, &length);
    char *words = ARENA_TAKE(&device->arena, char, length + 1);
    clGetProgramBuildInfo(program, device->facts.id, CL_PROGRAM_BUILD_LOG, length, words, NULL);
    const char *remedy =
        strstr(words, "constant data") != NULL || strstr(words, "constant memory") != NULL
            ? "Give a table whose argument varies in space fewer rows, or lower `quadrature`."
            : "If the file named is a plugin's, mend that line; else try another driver.";
    return fail(IBCL_BAD_INPUT, "a kernel does not compile for %s:\n%s\n  %s", device->facts.name,
                text_trimmed(&device->arena, words, strlen(words)), remedy);
}

static ibcl_status build(ibcl_device *device, const char *source, cl_program *program)
{
    cl_int code = CL_SUCCESS;
    *program = clCreateProgramWithSource(device->context, 1, &source, NULL, &code);
    TRY(opencl_check(code, "creating a program"));
    cl_device_id id = device->facts.id;
    code = clBuildProgram(*program, 1, &id, options_for(device), NULL, NULL);
    if (code == CL_SUCCESS)
        return IBCL_OK;
    ibcl_status error = code == CL_BUILD_PROGRAM_FAILURE ? build_failed(device, *program)
                                                         : opencl_check(code, "compiling a kernel");
    clReleaseProgram(*program);
    return error;
}

/* The same error, at its true line if plugins' source files are at hand. */
static ibcl_status place_error(ibcl_device *device, const char *source, ibcl_status error)
{
    const char *unfolded = unfold_source(&device->arena, source);
    if (strcmp(unfolded, source) == 0)
        return error;
    cl_program program = NULL;
    ibcl_status placed = build(device, unfolded, &program);
    if (placed == IBCL_OK)
        clReleaseProgram(program);
    return status_first(placed, error);
}

/* If nothing at all compiles, the fault is not the source's. */
static ibcl_status check_compiler(ibcl_device *device)
{
    cl_program program = NULL;
    ibcl_status status = build(device, "kernel void nothing(void) {}", &program);
    if (status == IBCL_OK) {
        clReleaseProgram(program);
        return IBCL_OK;
    }
    status_destroy(status);
    return fail(
        IBCL_NO_DEVICE,
        "the driver of %s cannot compile even an empty kernel\n"
        "  Its cache folder, usually under ~/.cache, may be read-only or full. Name another "
        "in\n  XDG_CACHE_HOME, or for PoCL in POCL_CACHE_DIR. Otherwise reinstall the driver.",
        device->facts.name);
}

/* For those who want to read a program, or give it to another compiler. */
static ibcl_status dump(ibcl_device *device, const char *source)
{
    const char *folder = getenv("IBCL_DUMP");
    if (folder == NULL || folder[0] == '\0')
        return IBCL_OK;
    const unsigned long name = checksum_text(0, source);
    struct text text = {0};
    text_add(&text, "%s", source);
    ibcl_status status =
        file_write(text_format(&device->arena, "%s/%08lx.cl", folder, name), &text);
    text_destroy(&text);
    return status_append(status, "\n  IBCL_DUMP must name a folder that can be written to.");
}

ibcl_status device_compile(ibcl_device *device, const char *const *sources, ibcl_program **program)
{
    const char *source = compose(device, sources);
    for (int k = 0; k < device->program_count; k++) {
        *program = device->programs[k];
        if (strcmp((*program)->source, source) == 0)
            return IBCL_OK;
    }
    TRY(dump(device, source));
    cl_program built = NULL;
    ibcl_status status = build(device, source, &built);
    if (status != IBCL_OK)
        return status_first(check_compiler(device), place_error(device, source, status));
    *program = ARENA_TAKE(&device->arena, ibcl_program, 1);
    **program = (ibcl_program){device, built, source};
    *APPEND(ibcl_program *, device->programs, device->program_count) = *program;
    return IBCL_OK;
}

ibcl_status device_kernel(ibcl_program *program, const char *name, ibcl_kernel **kernel)
{
    ibcl_device *device = program->device;
    cl_int code = CL_SUCCESS;
    cl_kernel found = clCreateKernel(program->program, name, &code);
    TRY(opencl_check(code, name));
    *kernel = ARENA_TAKE(&device->arena, ibcl_kernel, 1);
    **kernel = (ibcl_kernel){device, found, text_format(&device->arena, "%s", name), 0};
    *APPEND(ibcl_kernel *, device->kernels, device->kernel_count) = *kernel;

    size_t limit = 0;
    TRY(opencl_check(clGetKernelWorkGroupInfo(found, device->facts.id, CL_KERNEL_WORK_GROUP_SIZE,
                                              sizeof limit, &limit, NULL),
                     name));
    (*kernel)->largest_group = limit;
    if (limit >= (size_t)device->tuning.group)
        return IBCL_OK;
    return fail(IBCL_NO_DEVICE,
                "%s runs kernel %s in groups of %zu at most, and %d are needed\n"
                "  Set IBCL_TUNING=gpu32 or cpu, or choose another device.",
                device->facts.name, name, limit, device->tuning.group);
}

static cl_int set_reals(const ibcl_kernel *kernel, cl_uint index, const double *values, int count)
{
    if (device_uses_doubles(kernel->device))
        return clSetKernelArg(kernel->kernel, index, (size_t)count * sizeof(double), values);
    float singles[MAX_ARGUMENT_BYTES / sizeof(float)];
    if (count > COUNT(singles))
        return CL_INVALID_ARG_SIZE;
    for (int k = 0; k < count; k++)
        singles[k] = (float)values[k];
    return clSetKernelArg(kernel->kernel, index, (size_t)count * sizeof(float), singles);
}

static cl_int set_argument(const ibcl_kernel *kernel, cl_uint index, const ibcl_argument *argument)
{
    const ibcl_buffer *buffer = argument->data;
    switch (argument->type) {
    case IBCL_ARGUMENT_BUFFER:
        return clSetKernelArg(kernel->kernel, index, sizeof(cl_mem),
                              buffer != NULL ? &buffer->memory : NULL);
    case IBCL_ARGUMENT_INT:
        return clSetKernelArg(kernel->kernel, index, sizeof(int), &argument->count);
    case IBCL_ARGUMENT_INTS:
        return clSetKernelArg(kernel->kernel, index, (size_t)argument->count * sizeof(int),
                              argument->data);
    case IBCL_ARGUMENT_REAL:
        return set_reals(kernel, index, &argument->real, 1);
    case IBCL_ARGUMENT_REALS:
        return set_reals(kernel, index, argument->data, argument->count);
    default:
        return CL_INVALID_ARG_VALUE;
    }
}

ibcl_status device_launch(ibcl_kernel *kernel, ibcl_items items, const ibcl_argument *arguments)
{
    ibcl_device *device = kernel->device;
    if (items.count[0] == 0)
        return IBCL_OK;
    for (cl_uint k = 0; arguments[k].type != IBCL_ARGUMENT_END; k++)
        TRY(opencl_check(set_argument(kernel, k, &arguments[k]), kernel->name));
    const size_t group[3] = {(size_t)device->tuning.group, 1, 1};
    const size_t all[3] = {(size_t)round_up(items.count[0], device->tuning.group),
                           (size_t)int_max(items.count[1], 1), (size_t)int_max(items.count[2], 1)};
    return opencl_check(clEnqueueNDRangeKernel(device->queue, kernel->kernel, 3, NULL, all, group,
                                               0, NULL, profile_next_event(device)),
                        kernel->name);
}
