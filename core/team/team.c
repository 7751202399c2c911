#include "team/team.h"

#include "base/numbers.h"
#include "base/text.h"
#include "team/launcher.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>

enum { LONGEST_NOTICE = 8000 };

/* In seconds. A rank that has waited so long looks for notices; and then, that it may leave its
 * core to others, sleeps between looks. */
static const double short_wait = 1e-3, long_wait = 0.1;

/* What a rank tells all others when it fails or is done. */
struct notice {
    long trades;             /* that it has begun */
    bool held;               /* since it came, and until it has been dealt with */
    bool last;               /* the rank is done */
    bool broken;             /* it has given a trade up */
    struct ibcl_error error; /* a failure of 0 is none; the message follows */
    char message[LONGEST_NOTICE];
};

struct team {
    struct arena arena;
    struct wire *wire;
    struct seat seat;
    long trades;
    struct traffic traffic;
    struct crate outbox, inbox;
    struct notice *notices;       /* from each rank, this one too */
    const struct notice *breaker; /* NULL until the team is broken */
};

ibcl_status team_start(struct team **team)
{
    struct team found = {0};
    *team = NULL;
    if (!launcher_has_team())
        return IBCL_OK;
    TRY(wire_open(&found.wire, &found.seat));
    if (found.seat.size == 1) {
        wire_close(found.wire, 0, true);
        return fail(IBCL_BAD_INPUT,
                    "several ranks were started, but MPI does not join them\n"
                    "  Use the mpirun of the MPI that ibcl was built with, or srun --mpi=pmix.\n"
                    "  If each rank has a case of its own, set IBCL_MPI=no.");
    }
    found.notices = ARENA_TAKE(&found.arena, struct notice, found.seat.size);
    *team = ALLOCATE(struct team, 1);
    **team = found;
    return IBCL_OK;
}

int team_stop(struct team *self, int exit_status)
{
    if (self == NULL)
        return exit_status;
    exit_status = wire_close(self->wire, exit_status, !team_is_broken(self));
    arena_destroy(&self->arena);
    free(self);
    return exit_status;
}

struct seat team_seat(const struct team *self)
{
    return self != NULL ? self->seat : (struct seat){.size = 1, .local_size = 1};
}

int team_rank(const struct team *self)
{
    return self != NULL ? self->seat.rank : 0;
}

int team_size(const struct team *self)
{
    return self != NULL ? self->seat.size : 1;
}

bool team_leads(const struct team *self)
{
    return team_rank(self) == 0;
}

struct range team_part(const struct team *self, int rank, int count)
{
    const int size = team_size(self);
    const int first = (int)((long long)count * rank / size);
    return (struct range){first, (int)((long long)count * (rank + 1) / size) - first};
}

struct range team_own_part(const struct team *self, int count)
{
    return team_part(self, team_rank(self), count);
}

char *team_reserve(struct team *self, struct crate *crate, size_t bytes)
{
    if (bytes > crate->size || crate->data == NULL) {
        crate->size = bytes > 2 * crate->size ? bytes : 2 * crate->size;
        crate->data = ARENA_TAKE(&self->arena, char, crate->size + 1);
    }
    return crate->data;
}

/* Those of a broken team may still be written to. */
static char *reserve_box(struct team *self, struct crate *box, size_t bytes)
{
    if (team_is_broken(self))
        *box = (struct crate){0};
    return team_reserve(self, box, bytes);
}

char *team_outbox(struct team *self, size_t bytes)
{
    return reserve_box(self, &self->outbox, bytes);
}

char *team_inbox(struct team *self, size_t bytes)
{
    return reserve_box(self, &self->inbox, bytes);
}

struct traffic team_traffic(const struct team *self)
{
    return self != NULL ? self->traffic : (struct traffic){0};
}

bool team_is_broken(const struct team *self)
{
    return self != NULL && self->breaker != NULL;
}

void team_send(struct team *self, struct parcel parcel)
{
    if (team_is_broken(self) || parcel.bytes == 0)
        return;
    self->traffic.bytes += (double)parcel.bytes;
    self->traffic.messages++;
    wire_send(self->wire, CHANNEL_WORK, parcel);
}

void team_receive(struct team *self, struct parcel parcel)
{
    if (!team_is_broken(self))
        wire_receive(self->wire, CHANNEL_WORK, parcel);
}

/* A CPU's kernels may be waiting for this very core. */
static void pause_after(double seconds)
{
    if (seconds < long_wait)
        sched_yield();
    else
        nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
}

static bool has_notice(struct team *self, int rank)
{
    struct notice *notice = &self->notices[rank];
    return notice->held ||
           wire_take_notice(self->wire, (struct parcel){rank, notice, sizeof *notice});
}

static struct notice write_notice(const struct team *self, const struct ibcl_error *error,
                                  bool last)
{
    struct notice notice = {self->trades, true, last, .broken = team_is_broken(self)};
    if (error == NULL)
        return notice;
    notice.error = (struct ibcl_error){error->failure, error->located, NULL};
    if (notice.broken)
        snprintf(notice.message, sizeof notice.message, "%s", error->message);
    else
        snprintf(notice.message, sizeof notice.message, "%s\n  This was on rank %d, on %s.",
                 error->message, self->seat.rank, self->seat.host);
    return notice;
}

static ibcl_status error_in(const struct notice *notice)
{
    if (notice->error.failure == 0)
        return fail(IBCL_RUN_FAILED, "the ranks have fallen out of step\n"
                                     "  Give all the same ibcl, plugins and options.");
    ibcl_status error = fail(notice->error.failure, "%s", notice->message);
    error->located = notice->error.located;
    return error;
}

static void break_up(struct team *self, struct notice cause)
{
    struct notice *kept = ARENA_TAKE(&self->arena, struct notice, 1);
    *kept = cause;
    self->breaker = self->breaker != NULL ? self->breaker : kept;
}

/* A rank that failed after it had done its part of this trade is no reason to give it up. */
static void look_for_deserters(struct team *self)
{
    for (int rank = 0; rank < self->seat.size && !team_is_broken(self); rank++) {
        const struct notice *notice = &self->notices[rank];
        if (rank != self->seat.rank && has_notice(self, rank) &&
            (notice->broken || notice->trades < self->trades))
            break_up(self, *notice);
    }
}

ibcl_status team_trade(struct team *self)
{
    const double began = wall_clock();
    self->trades++;
    while (!team_is_broken(self)) {
        const enum transit transit = wire_poll(self->wire, CHANNEL_WORK);
        if (transit == TRANSIT_DONE)
            return IBCL_OK;
        const double waited = wall_clock() - began;
        if (transit == TRANSIT_GARBLED)
            break_up(self, (struct notice){0});
        else if (waited > short_wait)
            look_for_deserters(self);
        pause_after(waited);
    }
    return error_in(self->breaker);
}

/* Sends this rank's notice, and waits for one from each other rank: its last, if this is. */
static void compare_notices(struct team *self, struct notice own)
{
    const double began = wall_clock();
    struct notice *sent = ARENA_TAKE(&self->arena, struct notice, 1);
    *sent = self->notices[self->seat.rank] = own;
    for (int rank = 0; rank < self->seat.size; rank++) {
        if (rank != self->seat.rank)
            wire_send(self->wire, CHANNEL_NOTICES, (struct parcel){rank, sent, sizeof *sent});
    }
    for (int rank = 0; rank < self->seat.size; rank++) {
        struct notice *notice = &self->notices[rank];
        while (!has_notice(self, rank) || (own.last && !notice->last)) {
            notice->held = false;
            pause_after(wall_clock() - began);
        }
        if (notice->broken || notice->trades != own.trades || notice->last != own.last)
            break_up(self, own.error.failure != 0 ? own : *notice);
    }
}

ibcl_status team_fail(struct team *self, ibcl_status status)
{
    if (self == NULL || status == IBCL_OK || team_is_broken(self))
        return status;
    compare_notices(self, write_notice(self, status, false));
    for (int rank = 0; rank < self->seat.size; rank++)
        self->notices[rank].held = self->notices[rank].last;
    return status;
}

ibcl_status team_conclude(struct team *self, ibcl_status status)
{
    if (self == NULL)
        return status;
    compare_notices(self, write_notice(self, status, true));
    for (int rank = 0; rank < self->seat.size && status == IBCL_OK; rank++) {
        if (self->notices[rank].error.failure != 0)
            status = error_in(&self->notices[rank]);
    }
    return status == IBCL_OK && team_is_broken(self) ? error_in(self->breaker) : status;
}
