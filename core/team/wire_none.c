/* Without MPI no wire opens, so the other calls are never made. */
#include "team/wire.h"

#include <stdlib.h>

ibcl_status wire_open(struct wire **wire, struct seat *seat)
{
    (void)wire, (void)seat;
    return fail(IBCL_BAD_INPUT, "this ibcl was built without MPI, and started on several ranks\n"
                                "  Build it with ./bootstrap. If each rank has a case of its own, "
                                "set IBCL_MPI=no.");
}

int wire_close(struct wire *self, int word, bool tidy)
{
    (void)self, (void)word, (void)tidy;
    abort();
}

void wire_send(struct wire *self, enum channel channel, struct parcel parcel)
{
    (void)self, (void)channel, (void)parcel;
    abort();
}

void wire_receive(struct wire *self, enum channel channel, struct parcel parcel)
{
    (void)self, (void)channel, (void)parcel;
    abort();
}

enum transit wire_poll(struct wire *self, enum channel channel)
{
    (void)self, (void)channel;
    abort();
}

bool wire_take_notice(struct wire *self, struct parcel parcel)
{
    (void)self, (void)parcel;
    abort();
}
