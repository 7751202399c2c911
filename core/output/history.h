/* The rows of a run, in memory and in monitors.csv. */
#ifndef OUTPUT_HISTORY_H
#define OUTPUT_HISTORY_H

#include "base/image.h"
#include "case/case.h"
#include "output/journal.h"
#include "output/statistics.h"

/* Start as {input, {path, ""}}. */
struct history {
    const struct case_file *input;
    struct journal file;
    double *rows; /* [row_count][column] */
    size_t row_count;
};

ibcl_status history_add(struct history *self, const double columns[]);
void history_destroy(struct history *self);

/* Drops the rows that are later than `time`, and writes the file anew. */
ibcl_status history_rewind(struct history *self, double time);

void history_save(const struct history *self, struct image *image);

/* Takes the image's rows, by the names of their columns. A new column has NaN in them. Returns
 * whether the case still has every one of the old columns. */
bool history_load(struct history *self, const struct image *image);

/* NaN where there is no row to take them from. */
double history_final(const struct history *self, int column);
struct statistics history_statistics(const struct history *self, int column);
double history_figure(const struct history *self, const struct case_monitor *monitor,
                      enum clinical figure);

#endif
