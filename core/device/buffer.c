#include "device/opencl.h"

#include <stdlib.h>

ibcl_status device_check_room(const ibcl_device *device, struct room room)
{
    const struct device_facts *facts = &device->facts;
    const double needed = room.total + (double)device->usage.bytes;
    if (needed <= (double)facts->memory && room.largest <= (double)facts->largest_buffer)
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT,
                "this case is too large for %s\n"
                "  needed:  at least %.0f bytes, %.0f of them in one buffer\n"
                "  allowed: %zu bytes, %zu of them in one buffer\n"
                "  Use fewer cells, --precision single, or another device.",
                facts->name, needed, room.largest, facts->memory, facts->largest_buffer);
}

static ibcl_status allocate(ibcl_device *device, size_t bytes, ibcl_buffer **buffer)
{
    bytes = bytes > 0 ? bytes : sizeof(double); /* OpenCL has no empty buffers */
    TRY(device_check_room(device, (struct room){(double)bytes, (double)bytes}));
    cl_int code = CL_SUCCESS;
    cl_mem memory = clCreateBuffer(device->context, CL_MEM_READ_WRITE, bytes, NULL, &code);
    TRY(opencl_check(code, "allocating a buffer"));
    *buffer = ARENA_TAKE(&device->arena, ibcl_buffer, 1);
    **buffer = (ibcl_buffer){device, memory, bytes, false};
    *APPEND(ibcl_buffer *, device->buffers, device->buffer_count) = *buffer;
    device->usage.bytes += bytes;
    return device_zero(*buffer);
}

static ibcl_status write_bytes(ibcl_buffer *buffer, size_t offset, size_t bytes, const void *data)
{
    if (bytes == 0)
        return IBCL_OK;
    buffer->device->usage.waits++;
    return opencl_check(clEnqueueWriteBuffer(buffer->device->queue, buffer->memory, CL_TRUE, offset,
                                             bytes, data, 0, NULL, NULL),
                        "writing to the device");
}

static ibcl_status read_bytes(ibcl_buffer *buffer, size_t offset, size_t bytes, void *data)
{
    if (bytes == 0)
        return IBCL_OK;
    buffer->device->usage.waits++;
    TRY(opencl_check(clEnqueueReadBuffer(buffer->device->queue, buffer->memory, CL_TRUE, offset,
                                         bytes, data, 0, NULL, NULL),
                     "reading from the device"));
    profile_collect(&buffer->device->profile);
    return IBCL_OK;
}

ibcl_status device_reals(ibcl_device *device, size_t count, const double *values,
                         ibcl_buffer **buffer)
{
    TRY(allocate(device, count * device->real_size, buffer));
    (*buffer)->blank = values == NULL;
    return values != NULL ? device_write(*buffer, 0, count, values) : IBCL_OK;
}

ibcl_status device_ints(ibcl_device *device, size_t count, const int *values, ibcl_buffer **buffer)
{
    TRY(allocate(device, count * sizeof(int), buffer));
    return values != NULL ? write_bytes(*buffer, 0, count * sizeof(int), values) : IBCL_OK;
}

ibcl_status device_read(ibcl_buffer *buffer, size_t first, size_t count, double values[])
{
    const size_t size = buffer->device->real_size;
    if (size == sizeof(double))
        return read_bytes(buffer, first * size, count * size, values);
    float *singles = ALLOCATE(float, count);
    ibcl_status status = read_bytes(buffer, first * size, count * size, singles);
    for (size_t k = 0; k < count; k++)
        values[k] = singles[k];
    free(singles);
    return status;
}

ibcl_status device_write(ibcl_buffer *buffer, size_t first, size_t count, const double values[])
{
    const size_t size = buffer->device->real_size;
    if (size == sizeof(double))
        return write_bytes(buffer, first * size, count * size, values);
    float *singles = ALLOCATE(float, count);
    for (size_t k = 0; k < count; k++)
        singles[k] = (float)values[k];
    ibcl_status status = write_bytes(buffer, first * size, count * size, singles);
    free(singles);
    return status;
}

ibcl_status device_write_ints(ibcl_buffer *buffer, size_t count, const int values[])
{
    return write_bytes(buffer, 0, count * sizeof(int), values);
}

ibcl_status device_copy(ibcl_buffer *to, const ibcl_buffer *from)
{
    return opencl_check(clEnqueueCopyBuffer(to->device->queue, from->memory, to->memory, 0, 0,
                                            from->bytes, 0, NULL, profile_next_event(to->device)),
                        "copying a buffer");
}

ibcl_status device_zero(ibcl_buffer *buffer)
{
    const cl_int zero = 0;
    return opencl_check(clEnqueueFillBuffer(buffer->device->queue, buffer->memory, &zero,
                                            sizeof zero, 0, buffer->bytes, 0, NULL,
                                            profile_next_event(buffer->device)),
                        "clearing a buffer");
}

static ibcl_status scrub(ibcl_buffer *buffer)
{
    const size_t count = buffer->bytes / buffer->device->real_size;
    double *values = ALLOCATE(double, count);
    ibcl_status status = device_read(buffer, 0, count, values);
    for (size_t k = 0; k < count; k++)
        values[k] = isfinite(values[k]) ? values[k] : 0;
    if (status == IBCL_OK)
        status = device_write(buffer, 0, count, values);
    free(values);
    return status;
}

ibcl_status device_scrub(ibcl_device *device)
{
    for (int k = 0; k < device->buffer_count; k++) {
        if (device->buffers[k]->blank)
            TRY(scrub(device->buffers[k]));
    }
    return IBCL_OK;
}
