/* Messages for the user: on standard error, and in run.log once there is a results folder. */
#ifndef BASE_LOG_H
#define BASE_LOG_H

#include "base/text.h"

#include <stdio.h>

/* Starts as {0}. */
struct log {
    bool quiet;          /* keeps notes, but not warnings and errors, off standard error */
    bool silent;         /* keeps everything off it */
    bool bar_shown;      /* the terminal's last line is a progress bar */
    FILE *file;          /* owned */
    struct text backlog; /* what was said before there was a file */
};

void log_note(struct log *log, const char *format, ...) IBCL_PRINTF(2, 3);
void log_warn(struct log *log, struct origin origin, const char *format, ...) IBCL_PRINTF(3, 4);
void log_error(struct log *log, const struct ibcl_error *error);

/* Shown even when quiet. */
void log_say(struct log *log, const char *message);

/* Draws over the last bar; the next message erases it. */
void log_bar(struct log *log, const char *bar);

ibcl_status log_open(struct log *log, const char *path);
void log_destroy(struct log *log);

#endif
