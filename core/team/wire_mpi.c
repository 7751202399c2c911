#include "team/wire.h"

#include "base/memory.h"

#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

/* MPI counts in ints. */
enum { LONGEST_MESSAGE = 1 << 30, SENT = -1 };

struct message {
    MPI_Request request;
    int expected; /* bytes, or SENT */
};

struct line {
    MPI_Comm ranks;
    struct message *messages;
    int count;
};

struct wire {
    struct line lines[CHANNEL_COUNT];
};

static void find_seat(struct seat *seat)
{
    MPI_Comm machine = MPI_COMM_NULL;
    char host[MPI_MAX_PROCESSOR_NAME] = "";
    int length = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &seat->rank);
    MPI_Comm_size(MPI_COMM_WORLD, &seat->size);
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_rank(machine, &seat->local_rank);
    MPI_Comm_size(machine, &seat->local_size);
    MPI_Comm_free(&machine);
    MPI_Get_processor_name(host, &length);
    snprintf(seat->host, sizeof seat->host, "%.*s", HOST_NAME_SIZE - 1, host);
}

/* The driver and the writer of files have threads, but only this one calls MPI. */
ibcl_status wire_open(struct wire **wire, struct seat *seat)
{
    int provided = 0;
    if (MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided) != MPI_SUCCESS)
        return fail(IBCL_RUN_FAILED, "MPI does not start\n"
                                     "  Use the mpirun of the MPI that ibcl was built with.");
    struct wire *self = *wire = ALLOCATE(struct wire, 1);
    for (int k = 0; k < CHANNEL_COUNT; k++)
        MPI_Comm_dup(MPI_COMM_WORLD, &self->lines[k].ranks);
    MPI_Comm_set_errhandler(self->lines[CHANNEL_WORK].ranks, MPI_ERRORS_RETURN);
    find_seat(seat);
    return IBCL_OK;
}

int wire_close(struct wire *self, int word, bool tidy)
{
    MPI_Bcast(&word, 1, MPI_INT, 0, MPI_COMM_WORLD);
    MPI_Barrier(MPI_COMM_WORLD);
    while (wire_poll(self, CHANNEL_NOTICES) == TRANSIT_PENDING)
        continue;
    for (int k = 0; k < CHANNEL_COUNT; k++) {
        if (tidy)
            MPI_Comm_free(&self->lines[k].ranks);
        free(self->lines[k].messages);
    }
    free(self);
    if (tidy)
        MPI_Finalize();
    return word;
}

/* NOLINTBEGIN(clang-analyzer-optin.mpi.MPI-Checker): wire_poll completes the requests. */
static void post(struct line *line, struct parcel parcel, bool sending)
{
    for (size_t done = 0; done < parcel.bytes; done += LONGEST_MESSAGE) {
        const size_t rest = parcel.bytes - done;
        const int bytes = rest < LONGEST_MESSAGE ? (int)rest : LONGEST_MESSAGE;
        char *data = (char *)parcel.data + done;
        struct message *message = APPEND(struct message, line->messages, line->count);
        message->expected = sending ? SENT : bytes;
        if (sending)
            MPI_Isend(data, bytes, MPI_BYTE, parcel.peer, 0, line->ranks, &message->request);
        else
            MPI_Irecv(data, bytes, MPI_BYTE, parcel.peer, 0, line->ranks, &message->request);
    }
}
/* NOLINTEND(clang-analyzer-optin.mpi.MPI-Checker) */

void wire_send(struct wire *self, enum channel channel, struct parcel parcel)
{
    post(&self->lines[channel], parcel, true);
}

void wire_receive(struct wire *self, enum channel channel, struct parcel parcel)
{
    post(&self->lines[channel], parcel, false);
}

static enum transit poll_message(struct message *message)
{
    MPI_Status status;
    int done = 0, bytes = SENT;
    if (MPI_Test(&message->request, &done, &status) != MPI_SUCCESS)
        return TRANSIT_GARBLED;
    if (!done)
        return TRANSIT_PENDING;
    if (message->expected != SENT)
        MPI_Get_count(&status, MPI_BYTE, &bytes);
    return bytes == message->expected ? TRANSIT_DONE : TRANSIT_GARBLED;
}

enum transit wire_poll(struct wire *self, enum channel channel)
{
    struct line *line = &self->lines[channel];
    for (int k = line->count - 1; k >= 0; k--) {
        const enum transit transit = poll_message(&line->messages[k]);
        if (transit == TRANSIT_GARBLED)
            return transit;
        if (transit == TRANSIT_DONE)
            line->messages[k] = line->messages[--line->count];
    }
    return line->count == 0 ? TRANSIT_DONE : TRANSIT_PENDING;
}

bool wire_take_notice(struct wire *self, struct parcel parcel)
{
    MPI_Comm ranks = self->lines[CHANNEL_NOTICES].ranks;
    int waiting = 0;
    MPI_Iprobe(parcel.peer, 0, ranks, &waiting, MPI_STATUS_IGNORE);
    if (waiting)
        MPI_Recv(parcel.data, (int)parcel.bytes, MPI_BYTE, parcel.peer, 0, ranks,
                 MPI_STATUS_IGNORE);
    return waiting != 0;
}
