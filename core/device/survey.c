/* For sched_getaffinity. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

#include "device/survey.h"

#include "base/numbers.h"
#include "device/opencl.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_PLATFORMS = 16, MAX_DEVICES = 64, MAX_NAME = 256 };

#define ASK(id, what, place) clGetDeviceInfo((id), (what), sizeof(place), &(place), NULL)

static const char *find_fault(cl_device_id id)
{
    const cl_ushort one = 1;
    const bool host_is_little = *(const unsigned char *)&one == 1;
    char version[MAX_NAME] = "";
    cl_bool available = CL_TRUE, compiles = CL_TRUE, little = host_is_little;
    clGetDeviceInfo(id, CL_DEVICE_OPENCL_C_VERSION, MAX_NAME - 1, version, NULL);
    ASK(id, CL_DEVICE_AVAILABLE, available);
    ASK(id, CL_DEVICE_COMPILER_AVAILABLE, compiles);
    ASK(id, CL_DEVICE_ENDIAN_LITTLE, little);
    if (available == CL_FALSE)
        return "it is busy or switched off";
    if (compiles == CL_FALSE)
        return "its driver has no compiler";
    if (text_starts_with(version, "OpenCL C 1.0") || text_starts_with(version, "OpenCL C 1.1"))
        return "its driver is older than OpenCL 1.2";
    return (little != CL_FALSE) != host_is_little ? "its byte order is not the host's" : NULL;
}

static struct device_facts describe(struct arena *arena, cl_platform_id platform, cl_device_id id)
{
    char name[MAX_NAME] = "";
    char platform_name[MAX_NAME] = "";
    cl_device_type type = 0;
    cl_device_fp_config singles = 0, doubles = 0;
    cl_bool shared = CL_FALSE;
    cl_uint units = 1, megahertz = 1, floats = 1;
    cl_ulong memory = 0, largest_buffer = 0;
    clGetPlatformInfo(platform, CL_PLATFORM_NAME, MAX_NAME - 1, platform_name, NULL);
    clGetDeviceInfo(id, CL_DEVICE_NAME, MAX_NAME - 1, name, NULL);
    ASK(id, CL_DEVICE_TYPE, type);
    ASK(id, CL_DEVICE_SINGLE_FP_CONFIG, singles);
    ASK(id, CL_DEVICE_DOUBLE_FP_CONFIG, doubles);
    ASK(id, CL_DEVICE_HOST_UNIFIED_MEMORY, shared);
    ASK(id, CL_DEVICE_MAX_COMPUTE_UNITS, units);
    ASK(id, CL_DEVICE_MAX_CLOCK_FREQUENCY, megahertz);
    ASK(id, CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT, floats);
    ASK(id, CL_DEVICE_GLOBAL_MEM_SIZE, memory);
    ASK(id, CL_DEVICE_MAX_MEM_ALLOC_SIZE, largest_buffer);
    return (struct device_facts){
        .id = id,
        .platform_id = platform,
        .name = text_trimmed(arena, name, strlen(name)),
        .platform = text_trimmed(arena, platform_name, strlen(platform_name)),
        .fault = find_fault(id),
        .gpu = (type & (CL_DEVICE_TYPE_GPU | CL_DEVICE_TYPE_ACCELERATOR)) != 0,
        .shares_memory = shared == CL_TRUE,
        .has_doubles = doubles != 0,
        .emulated = strstr(name, "llvmpipe") != NULL || strstr(name, "Emulation") != NULL,
        .rounds_singles = (singles & CL_FP_CORRECTLY_ROUNDED_DIVIDE_SQRT) != 0,
        .compute_units = (int)units,
        .megahertz = (int)megahertz,
        .vector_bytes = (int)(floats * sizeof(float)),
        .memory = (size_t)memory,
        .largest_buffer = (size_t)largest_buffer,
    };
}

/* PoCL starts a thread for each core of the machine, whichever the launcher has bound it to. */
void survey_share_cores(int ranks)
{
    static const char *const names[] = {"POCL_MAX_PTHREAD_COUNT", "POCL_CPU_MAX_CU_COUNT"};
    if (getenv(names[0]) != NULL || getenv(names[1]) != NULL)
        return;
    int cores = (int)sysconf(_SC_NPROCESSORS_ONLN) / ranks;
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = int_min(cores, CPU_COUNT(&allowed));
#endif
    char number[16];
    snprintf(number, sizeof number, "%d", int_max(cores, 1));
    for (int k = 0; k < COUNT(names); k++)
        setenv(names[k], number, 0);
}

ibcl_status survey_take(struct arena *arena, struct survey *survey)
{
    *survey = (struct survey){ARENA_TAKE(arena, struct device_facts, MAX_DEVICES), 0};
    cl_platform_id platforms[MAX_PLATFORMS];
    cl_uint platform_count = 0;
    if (clGetPlatformIDs(MAX_PLATFORMS, platforms, &platform_count) != CL_SUCCESS)
        platform_count = 0;
    for (cl_uint p = 0; p < platform_count && p < MAX_PLATFORMS; p++) {
        cl_device_id ids[MAX_DEVICES];
        cl_uint count = 0;
        if (clGetDeviceIDs(platforms[p], CL_DEVICE_TYPE_ALL, MAX_DEVICES, ids, &count) !=
            CL_SUCCESS)
            continue;
        for (cl_uint d = 0; d < count && survey->count < MAX_DEVICES; d++, survey->count++) {
            survey->devices[survey->count] = describe(arena, platforms[p], ids[d]);
            survey->devices[survey->count].index = survey->count;
        }
    }
    if (survey->count > 0)
        return IBCL_OK;
    return fail(IBCL_NO_DEVICE,
                "no OpenCL %s was found\n"
                "  Install your GPU's OpenCL driver, or PoCL to run on the CPU (on Debian and\n"
                "  Ubuntu: apt install pocl-opencl-icd). PoCL needs a cache folder that it can\n"
                "  write to, which POCL_CACHE_DIR may name.",
                platform_count == 0 ? "platform" : "device");
}

static bool is_better(const struct device_facts *a, const struct device_facts *b,
                      enum precision precision)
{
    if ((a->fault == NULL) != (b->fault == NULL))
        return a->fault == NULL;
    if (a->emulated != b->emulated)
        return b->emulated;
    if (precision != PRECISION_SINGLE && a->has_doubles != b->has_doubles)
        return a->has_doubles;
    if (a->gpu != b->gpu)
        return a->gpu;
    if (a->shares_memory != b->shares_memory)
        return b->shares_memory;
    return (double)a->compute_units * a->megahertz > (double)b->compute_units * b->megahertz;
}

static bool holds(const char *name, const char *part)
{
    struct arena scratch = {0};
    const bool found = strstr(text_lower(text_format(&scratch, "%s", name)),
                              text_lower(text_format(&scratch, "%s", part))) != NULL;
    arena_destroy(&scratch);
    return found;
}

static bool matches(const struct survey *survey, int index, const char *spec)
{
    const struct device_facts *facts = &survey->devices[index];
    char *end = NULL;
    const long number = strtol(spec, &end, 10);
    /* A large number is a model's, as in "4090". */
    if (end != spec && *end == '\0' && number < MAX_DEVICES)
        return number == index;
    return holds(facts->name, spec) || holds(facts->platform, spec) ||
           text_same(spec, facts->gpu ? "gpu" : "cpu");
}

const char *survey_spec(struct arena *arena, const char *given, int turn)
{
    const char *spec = given != NULL ? given : getenv("IBCL_DEVICE");
    if (spec == NULL)
        return NULL;
    int count = 0;
    for (const char *at = spec; count == 0 || at[-1] == ','; count++) {
        const size_t digits = strspn(at, "0123456789");
        if (digits == 0 || (at[digits] != ',' && at[digits] != '\0'))
            return spec;
        at += digits + 1;
    }
    for (int k = 0; k < turn % count; k++)
        spec += strcspn(spec, ",") + 1;
    return text_format(arena, "%.*s", (int)strcspn(spec, ","), spec);
}

ibcl_status survey_choose(const struct survey *survey, const char *spec, enum precision precision,
                          int *index)
{
    *index = -1;
    for (int k = 0; k < survey->count; k++) {
        if ((spec == NULL || matches(survey, k, spec)) &&
            (*index < 0 || is_better(&survey->devices[k], &survey->devices[*index], precision)))
            *index = k;
    }
    if (*index >= 0 && survey->devices[*index].fault != NULL)
        return fail(IBCL_NO_DEVICE,
                    "cannot use %s: %s\n"
                    "  Update the driver, choose another device from `ibcl devices`, or install "
                    "PoCL to run on the CPU.",
                    survey->devices[*index].name, survey->devices[*index].fault);
    if (*index >= 0)
        return IBCL_OK;
    ibcl_status error = fail(IBCL_NO_DEVICE,
                             "no device matches \"%s\"\n"
                             "  Give --device or IBCL_DEVICE an index or a part of a name:",
                             spec != NULL ? spec : "");
    for (int k = 0; k < survey->count; k++)
        error = status_append(error, "\n  %d  %s", k, survey->devices[k].name);
    return error;
}

static bool are_alike(const struct device_facts *a, const struct device_facts *b)
{
    return a->platform_id == b->platform_id && a->fault == NULL && a->gpu == b->gpu &&
           a->emulated == b->emulated && a->shares_memory == b->shares_memory &&
           a->has_doubles == b->has_doubles;
}

int survey_deal(const struct survey *survey, const char *spec, int chosen, int turn)
{
    int index = chosen;
    while (turn > 0) {
        index = (index + 1) % survey->count;
        turn -= (spec == NULL || matches(survey, index, spec)) &&
                are_alike(&survey->devices[index], &survey->devices[chosen]);
    }
    return index;
}
