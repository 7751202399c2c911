#include "team/stream.h"

#include "base/memory.h"
#include "team/collective.h"

#include <stdlib.h>
#include <string.h>

/* In values, unless one layer has more. */
enum { LONGEST_RUN = 1 << 17 };

struct stream {
    struct team *team;
    struct piece own;
    void (*take)(void *context, struct piece piece);
    void *context;
};

static ibcl_status pass_run(const struct stream *self, int rank, struct piece run)
{
    struct team *team = self->team;
    const size_t bytes = run.count * run.width * sizeof(double);
    char *box = team_outbox(team, bytes);
    if (team_leads(team)) {
        team_receive(team, (struct parcel){rank, box, bytes});
    } else if (rank == team_rank(team)) {
        memcpy(box, self->own.values + (run.first - self->own.first) * run.width, bytes);
        team_send(team, (struct parcel){0, box, bytes});
    }
    TRY(team_trade(team));
    run.values = (const double *)(void *)box;
    if (team_leads(team))
        self->take(self->context, run);
    return IBCL_OK;
}

static ibcl_status pass_pieces(const struct stream *self, size_t counts[])
{
    const size_t width = self->own.width;
    const size_t most = width < LONGEST_RUN ? LONGEST_RUN / width : 1;
    TRY(team_gather(self->team, &self->own.count, sizeof *counts, counts));
    if (team_leads(self->team) && self->own.count > 0)
        self->take(self->context, self->own);
    size_t first = counts[0];
    for (int rank = 1; rank < team_size(self->team); rank++) {
        for (const size_t end = first + counts[rank]; first < end;) {
            const size_t count = end - first < most ? end - first : most;
            TRY(pass_run(self, rank, (struct piece){NULL, first, count, width}));
            first += count;
        }
    }
    return IBCL_OK;
}

ibcl_status team_stream(struct team *team, struct piece own,
                        void (*take)(void *context, struct piece piece), void *context)
{
    size_t *counts = ALLOCATE(size_t, team_size(team));
    ibcl_status status = pass_pieces(&(struct stream){team, own, take, context}, counts);
    free(counts);
    return status;
}
