/* Messages between ranks. wire_mpi.c is the only caller of MPI, and wire_none.c takes its place in
 * a build without. No call but the first and the last waits. */
#ifndef TEAM_WIRE_H
#define TEAM_WIRE_H

#include "base/status.h"

enum { HOST_NAME_SIZE = 64 };

struct seat {
    int rank, size;
    int local_rank, local_size; /* among the ranks of this machine */
    char host[HOST_NAME_SIZE];
};

/* Two that pass between the same ranks on one channel keep their order. */
struct parcel {
    int peer;
    void *data;
    size_t bytes;
};

enum channel { CHANNEL_WORK, CHANNEL_NOTICES, CHANNEL_COUNT };

enum transit {
    TRANSIT_PENDING,
    TRANSIT_DONE,
    TRANSIT_GARBLED /* a parcel had another size than was expected */
};

struct wire;

ibcl_status wire_open(struct wire **wire, struct seat *seat);

/* Waits for all ranks to call it, and returns the first one's `word`. Unless it is `tidy`, parcels
 * may still be on their way, and the process must exit with an error. */
int wire_close(struct wire *self, int word, bool tidy);

/* The data must stay until the channel's transit is done. */
void wire_send(struct wire *self, enum channel channel, struct parcel parcel);
void wire_receive(struct wire *self, enum channel channel, struct parcel parcel);
enum transit wire_poll(struct wire *self, enum channel channel);

/* Receives a notice at once, if the peer has sent one. */
bool wire_take_notice(struct wire *self, struct parcel parcel);

#endif
