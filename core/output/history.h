/* The rows of a run: in monitors.csv, and in memory as far as the statistics need them. */
#ifndef OUTPUT_HISTORY_H
#define OUTPUT_HISTORY_H

#include "case/case.h"
#include "output/journal.h"
#include "output/statistics.h"

/* Start as {input, {path, ""}}. */
struct history {
    const struct case_file *input;
    struct journal file;
    double *rows; /* [row_count][column]: those from `statistics_from` on, or else the latest */
    size_t row_count;
};

ibcl_status history_add(struct history *self, const double columns[]);
void history_destroy(struct history *self);

/* NaN where there is no row to take them from. */
double history_final(const struct history *self, int column);
struct statistics history_statistics(const struct history *self, int column);

#endif
