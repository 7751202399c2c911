/* Brings an array that is divided among the ranks to the leader, a little at a time. */
#ifndef TEAM_STREAM_H
#define TEAM_STREAM_H

#include "team/team.h"

/* Consecutive layers of an array, along its slowest axis. */
struct piece {
    const double *values;
    size_t first, count;
    size_t width; /* the values in a layer */
};

/* The ranks' pieces follow each other. The leader's `take` gets all of their layers, in order. */
ibcl_status team_stream(struct team *team, struct piece own,
                        void (*take)(void *context, struct piece piece), void *context);

#endif
