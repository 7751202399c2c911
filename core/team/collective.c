/* MPI's own collectives cannot be given up when a rank fails, and do not promise the order of a
 * sum. */
#include "team/collective.h"

#include <string.h>

/* Up to so many values, one round of messages beats two rounds of shorter ones. */
enum { FEW_VALUES = 512 };

struct combination {
    struct team *team;
    double *values;
    size_t sums, count;
    bool divided; /* each rank combines a part of the values, and then hands that round */
};

static size_t part_start(const struct combination *self, int rank)
{
    return self->divided ? self->count * (size_t)rank / (size_t)team_size(self->team) : 0;
}

static size_t part_bytes(const struct combination *self, int rank)
{
    return sizeof(double) *
           (self->divided ? part_start(self, rank + 1) - part_start(self, rank) : self->count);
}

static void fold_in(const struct combination *self, const double terms[], bool first)
{
    const int own = team_rank(self->team);
    const size_t start = part_start(self, own), count = part_bytes(self, own) / sizeof(double);
    double *total = self->values + start;
    if (first) {
        memcpy(total, terms, count * sizeof *total);
        return;
    }
    const size_t sums = self->sums < start           ? 0
                        : self->sums - start < count ? self->sums - start
                                                     : count;
    for (size_t k = 0; k < sums; k++)
        total[k] += terms[k];
    for (size_t k = sums; k < count; k++)
        total[k] = fmax(total[k], terms[k]);
}

static ibcl_status combine_own_part(const struct combination *self)
{
    struct team *team = self->team;
    const int own = team_rank(team), size = team_size(team);
    const size_t bytes = part_bytes(self, own);
    double *out = (double *)(void *)team_outbox(team, self->count * sizeof(double));
    char *in = team_inbox(team, (size_t)size * bytes);
    memcpy(out, self->values, self->count * sizeof(double));
    for (int rank = 0; rank < size; rank++) {
        if (rank == own)
            continue;
        team_receive(team, (struct parcel){rank, in + (size_t)rank * bytes, bytes});
        team_send(team,
                  (struct parcel){rank, out + part_start(self, rank), part_bytes(self, rank)});
    }
    TRY(team_trade(team));
    for (int rank = 0; rank < size; rank++)
        fold_in(self,
                rank == own ? out + part_start(self, own)
                            : (const double *)(void *)(in + (size_t)rank * bytes),
                rank == 0);
    return IBCL_OK;
}

static ibcl_status hand_parts_round(const struct combination *self)
{
    struct team *team = self->team;
    const int own = team_rank(team);
    double *all = (double *)(void *)team_outbox(team, self->count * sizeof(double));
    double *part = all + part_start(self, own);
    memcpy(part, self->values + part_start(self, own), part_bytes(self, own));
    for (int rank = 0; rank < team_size(team); rank++) {
        if (rank == own)
            continue;
        team_receive(team,
                     (struct parcel){rank, all + part_start(self, rank), part_bytes(self, rank)});
        team_send(team, (struct parcel){rank, part, part_bytes(self, own)});
    }
    TRY(team_trade(team));
    memcpy(self->values, all, self->count * sizeof(double));
    return IBCL_OK;
}

ibcl_status team_combine(struct team *team, double values[], size_t sums, size_t maxima)
{
    if (team == NULL)
        return IBCL_OK;
    struct combination self = {team, .sums = sums, .count = sums + maxima};
    self.values = values;
    self.divided = team_size(team) > 2 && self.count > FEW_VALUES;
    TRY(combine_own_part(&self));
    return self.divided ? hand_parts_round(&self) : IBCL_OK;
}

ibcl_status team_gather(struct team *team, const void *own, size_t bytes, void *all)
{
    if (team == NULL) {
        memcpy(all, own, bytes);
        return IBCL_OK;
    }
    char *box = team_inbox(team, (size_t)team_size(team) * bytes);
    char *sent = memcpy(box + (size_t)team_rank(team) * bytes, own, bytes);
    for (int rank = 0; rank < team_size(team); rank++) {
        if (rank == team_rank(team))
            continue;
        team_receive(team, (struct parcel){rank, box + (size_t)rank * bytes, bytes});
        team_send(team, (struct parcel){rank, sent, bytes});
    }
    TRY(team_trade(team));
    memcpy(all, box, (size_t)team_size(team) * bytes);
    return IBCL_OK;
}

ibcl_status team_broadcast(struct team *team, void *data, size_t bytes)
{
    if (team == NULL)
        return IBCL_OK;
    char *box = memcpy(team_outbox(team, bytes), data, bytes);
    for (int rank = 1; rank < team_size(team) && team_leads(team); rank++)
        team_send(team, (struct parcel){rank, box, bytes});
    if (!team_leads(team))
        team_receive(team, (struct parcel){0, box, bytes});
    TRY(team_trade(team));
    memcpy(data, box, bytes);
    return IBCL_OK;
}
