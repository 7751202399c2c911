#include "device/relay.h"

#include "device/opencl.h"
#include "team/collective.h"

#include <assert.h>
#include <string.h>

enum { BELOW, ABOVE, NOBODY = -1 };

static size_t bytes_in(struct stretch stretch)
{
    return stretch.count * stretch.buffer->device->real_size;
}

/* Neither waits. The queue keeps its order, so a crate that has been written from is free again
 * once a later read has ended. */
static ibcl_status fetch(struct stretch from, char *data, cl_event *event)
{
    const ibcl_device *device = from.buffer->device;
    if (from.count == 0)
        return IBCL_OK;
    if (*event != NULL)
        clReleaseEvent(*event);
    *event = NULL;
    return opencl_check(clEnqueueReadBuffer(device->queue, from.buffer->memory, CL_FALSE,
                                            from.first * device->real_size, bytes_in(from), data, 0,
                                            NULL, event),
                        "reading from the device");
}

static ibcl_status deposit(struct stretch to, const char *data)
{
    const ibcl_device *device = to.buffer->device;
    if (to.count == 0)
        return IBCL_OK;
    return opencl_check(clEnqueueWriteBuffer(device->queue, to.buffer->memory, CL_FALSE,
                                             to.first * device->real_size, bytes_in(to), data, 0,
                                             NULL, NULL),
                        "writing to the device");
}

/* For the last read, or for all that is queued if there has been none. */
static ibcl_status await_reads(ibcl_device *device)
{
    cl_event read = device->relay.read;
    if (read == NULL)
        return device_wait(device);
    device->relay.read = NULL;
    device->usage.waits++;
    clFlush(device->queue);
    const cl_int code = clWaitForEvents(1, &read);
    clReleaseEvent(read);
    return opencl_check(code, "running the kernels");
}

static int neighbour(const ibcl_device *device, int side)
{
    const int size = team_size(device->team);
    const int rank = team_rank(device->team) + (side == ABOVE ? 1 : -1);
    return device->relay.ring ? (rank + size) % size : rank >= 0 && rank < size ? rank : NOBODY;
}

/* The layers that go to the neighbour on one side, or that come from it. */
static struct stretch border(const ibcl_layers *layers, int side, bool going)
{
    const size_t count = (size_t)layers->ghosts[going ? 1 - side : side] * layers->size;
    const size_t edge = layers->first + (side == ABOVE ? (size_t)layers->own * layers->size : 0);
    return (struct stretch){layers->buffer, going == (side == ABOVE) ? edge - count : edge, count};
}

/* All that passes on one side is one message. */
static struct parcel parcel_for(ibcl_device *device, int side, bool going)
{
    struct relay *self = &device->relay;
    struct parcel parcel = {.peer = neighbour(device, side)};
    for (int k = 0; k < self->count && parcel.peer != NOBODY; k++)
        parcel.bytes += bytes_in(border(&self->layers[k], side, going));
    parcel.data =
        team_reserve(device->team, going ? &self->out[side] : &self->in[side], parcel.bytes);
    return parcel;
}

static ibcl_status move_borders(ibcl_device *device, bool going)
{
    struct relay *self = &device->relay;
    for (int side = BELOW; side <= ABOVE; side++) {
        const struct parcel parcel = parcel_for(device, side, going);
        char *data = parcel.data;
        for (int k = 0; k < self->count && parcel.peer != NOBODY; k++) {
            const struct stretch stretch = border(&self->layers[k], side, going);
            TRY(going ? fetch(stretch, data, &self->read) : deposit(stretch, data));
            data += bytes_in(stretch);
        }
    }
    return IBCL_OK;
}

ibcl_status relay_start(ibcl_device *device, const ibcl_layers layers[], int count, bool ring)
{
    struct relay *self = &device->relay;
    if (device->team == NULL)
        return IBCL_OK;
    assert(count <= COUNT(self->layers));
    memcpy(self->layers, layers, (size_t)count * sizeof *layers);
    self->count = count;
    self->ring = ring;
    TRY(move_borders(device, true));
    if (self->read != NULL)
        return IBCL_OK;
    return opencl_check(clEnqueueMarkerWithWaitList(device->queue, 0, NULL, &self->read),
                        "running the kernels");
}

/* In a ring of two, both neighbours are one rank: what it sends down comes from above. */
ibcl_status relay_finish(ibcl_device *device)
{
    if (device->team == NULL)
        return IBCL_OK;
    TRY(await_reads(device));
    for (int side = BELOW; side <= ABOVE; side++) {
        team_receive(device->team, parcel_for(device, 1 - side, false));
        team_send(device->team, parcel_for(device, side, true));
    }
    TRY(team_trade(device->team));
    return move_borders(device, false);
}

ibcl_status relay_exchange(const ibcl_layers *layers, bool ring)
{
    TRY(relay_start(layers->buffer->device, layers, 1, ring));
    return relay_finish(layers->buffer->device);
}

ibcl_status relay_combine(ibcl_buffer *buffer, size_t first, size_t sums, size_t maxima)
{
    ibcl_device *device = buffer->device;
    const struct stretch all = {buffer, first, sums + maxima};
    if (device->team == NULL)
        return IBCL_OK;
    char *data = team_reserve(device->team, &device->relay.in[0], all.count * sizeof(double));
    double *values = (double *)(void *)data;
    TRY(device_read(buffer, first, all.count, values));
    TRY(team_combine(device->team, values, sums, maxima));
    return device_uses_doubles(device) ? deposit(all, data)
                                       : device_write(buffer, first, all.count, values);
}

ibcl_status relay_deal(ibcl_buffer *from, ibcl_buffer *to, size_t each)
{
    ibcl_device *device = from->device;
    struct relay *self = &device->relay;
    struct team *team = device->team;
    const size_t bytes = each * device->real_size, size = (size_t)team_size(team);
    if (team == NULL)
        return device_copy(to, from);
    char *out = team_reserve(team, &self->out[0], size * bytes);
    char *in = team_reserve(team, &self->in[0], size * bytes);
    TRY(fetch((struct stretch){from, 0, size * each}, out, &self->read));
    TRY(await_reads(device));
    for (int rank = 0; rank < team_size(team); rank++) {
        const size_t place = (size_t)rank * bytes;
        if (rank == team_rank(team)) {
            memcpy(in + place, out + place, bytes);
            continue;
        }
        team_receive(team, (struct parcel){rank, in + place, bytes});
        team_send(team, (struct parcel){rank, out + place, bytes});
    }
    TRY(team_trade(team));
    return deposit((struct stretch){to, 0, size * each}, in);
}

ibcl_status relay_copy(ibcl_device *device, int sender, struct stretch from, int receiver,
                       struct stretch to)
{
    struct relay *self = &device->relay;
    struct team *team = device->team;
    const bool sends = team_rank(team) == sender, receives = team_rank(team) == receiver;
    const size_t bytes = sends ? bytes_in(from) : receives ? bytes_in(to) : 0;
    char *data = team_reserve(team, &self->in[0], bytes);
    if (sends)
        TRY(fetch(from, data, &self->read));
    if (sends || receives)
        TRY(await_reads(device));
    if (sends && !receives)
        team_send(team, (struct parcel){receiver, data, bytes});
    if (receives && !sends)
        team_receive(team, (struct parcel){sender, data, bytes});
    TRY(team_trade(team));
    return receives ? deposit(to, data) : IBCL_OK;
}
