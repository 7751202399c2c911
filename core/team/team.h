/* The ranks that share a run. NULL is a team of one, which has no parcels and makes no trades.
 *
 * All ranks make the same trades in the same order. One that fails leaves that order, and tells the
 * others when it reaches team_fail or team_conclude. Those that wait for it then get its error from
 * their trade, as from every later one, and the team is broken. If a process ends outright, the
 * launcher must end the others. */
#ifndef TEAM_TEAM_H
#define TEAM_TEAM_H

#include "base/numbers.h"
#include "team/wire.h"

struct team;

/* *team stays NULL unless a launcher has started several ranks. */
ibcl_status team_start(struct team **team);

/* For an error after which the run may go on. It can if all ranks have one between the same two
 * trades; else the team is broken. Passes `status` through. */
ibcl_status team_fail(struct team *self, ibcl_status status);
bool team_is_broken(const struct team *self);

/* Waits until all ranks are done, and returns `status`, or else another rank's error. */
ibcl_status team_conclude(struct team *self, ibcl_status status);

/* After that. Destroys the team, and returns the leader's exit status. */
int team_stop(struct team *self, int exit_status);

struct seat team_seat(const struct team *self);
int team_rank(const struct team *self);
int team_size(const struct team *self);

/* The leader, rank 0, alone speaks and writes files. */
bool team_leads(const struct team *self);

/* A rank's part of `count` things, which are dealt out in order and as evenly as can be. */
struct range team_part(const struct team *self, int rank, int count);
struct range team_own_part(const struct team *self, int count);

/* Memory for parcels. It lasts as long as the team, since a trade that is given up leaves them on
 * their way. Starts as {0}; growing loses the content. */
struct crate {
    char *data;
    size_t size;
};

char *team_reserve(struct team *self, struct crate *crate, size_t bytes);

/* A trade is any parcels in either direction, none too, and then the wait for them. */
void team_send(struct team *self, struct parcel parcel);
void team_receive(struct team *self, struct parcel parcel);
ibcl_status team_trade(struct team *self);

/* Two crates for any trade whose parcels are used at once. */
char *team_outbox(struct team *self, size_t bytes);
char *team_inbox(struct team *self, size_t bytes);

/* What this rank has sent so far. */
struct traffic {
    double bytes, messages;
};

struct traffic team_traffic(const struct team *self);

#endif
