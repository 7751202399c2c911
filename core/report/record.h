/* What a results folder says in its files of text, however far the run has come. */
#ifndef REPORT_RECORD_H
#define REPORT_RECORD_H

#include "output/folder.h"

/* A member of summary.json, such as {"expect", "tip.dy", "found"}. */
struct member {
    const char *path[3]; /* NULL after the last key */
    const char *value;   /* as text, without quotes */
};

/* All that is missing is empty. */
struct record {
    struct arena arena;
    struct member *members;
    int member_count;
    const char **columns;
    double *rows; /* [row][column] */
    int column_count;
    size_t row_count;
    const char **messages; /* of run.log, each with its indented lines */
    int message_count;
    const char *case_text;
};

void record_read(struct record *self, const struct folder *folder);
void record_destroy(struct record *self);

/* A member of the outermost object; or NULL. */
const char *record_value(const struct record *self, const char *key);

#endif
