/* How far a run has come: a bar on a terminal, and an occasional line elsewhere. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include "run/run.h"

struct progress {
    struct log *log;
    double end;
    long step_limit;
    bool on_terminal;
    double started, next_bar, next_line; /* on the wall clock */
    double pace_clock, pace_share;       /* the point from which the pace is measured */
};

struct progress progress_start(struct log *log, double end, long step_limit);

/* Quick enough for every step. */
void progress_show(struct progress *self, const struct run_figures *figures);

/* As "3.2 s", "4 min 05 s" or "2 h 10 min". */
void progress_add_duration(struct text *text, double seconds);

#endif
