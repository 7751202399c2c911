#include "device/opencl.h"

#include <stdlib.h>
#include <string.h>

void device_stage(ibcl_device *device, const char *name)
{
    struct profile *profile = &device->profile;
    if (!profile->on)
        return;
    for (profile->stage = 0; profile->stage < profile->stage_count; profile->stage++) {
        if (strcmp(profile->stages[profile->stage].name, name) == 0)
            return;
    }
    APPEND(struct stage_time, profile->stages, profile->stage_count)->name = name;
}

const struct stage_time *device_profile(const ibcl_device *device, int *count)
{
    *count = device->profile.stage_count;
    return device->profile.stages;
}

void device_profile_reset(ibcl_device *device)
{
    for (int k = 0; k < device->profile.stage_count; k++) {
        struct stage_time *stage = &device->profile.stages[k];
        *stage = (struct stage_time){.name = stage->name};
    }
}

bool device_profile_switch(ibcl_device *device, bool on)
{
    return device->profile.on = on || device->profile.always;
}

cl_event *profile_next_event(ibcl_device *device)
{
    struct profile *profile = &device->profile;
    if (!profile->on)
        return NULL;
    struct timed_launch *launch =
        APPEND(struct timed_launch, profile->pending, profile->pending_count);
    launch->stage = profile->stage;
    return &launch->event;
}

void profile_collect(struct profile *profile)
{
    for (int k = 0; k < profile->pending_count; k++) {
        cl_event event = profile->pending[k].event;
        if (event == NULL)
            continue;
        cl_ulong start = 0, end = 0;
        clGetEventProfilingInfo(event, CL_PROFILING_COMMAND_START, sizeof start, &start, NULL);
        clGetEventProfilingInfo(event, CL_PROFILING_COMMAND_END, sizeof end, &end, NULL);
        clReleaseEvent(event);
        struct stage_time *stage = &profile->stages[profile->pending[k].stage];
        stage->seconds += end > start ? 1e-9 * (double)(end - start) : 0;
        stage->launches++;
    }
    profile->pending_count = 0;
}

void profile_destroy(struct profile *profile)
{
    profile_collect(profile);
    free(profile->pending);
    free(profile->stages);
}
