/* Trades in which all ranks end with the same values, to the last bit. */
#ifndef TEAM_COLLECTIVE_H
#define TEAM_COLLECTIVE_H

#include "team/team.h"

/* Replaces the first `sums` values by their sums over the ranks, taken in the order of the ranks,
 * and the next `maxima` by their maxima. Only sums pass a NaN on. */
ibcl_status team_combine(struct team *team, double values[], size_t sums, size_t maxima);

/* `all` is [rank][bytes]. */
ibcl_status team_gather(struct team *team, const void *own, size_t bytes, void *all);

/* From the leader. */
ibcl_status team_broadcast(struct team *team, void *data, size_t bytes);

#endif
