/* The columns of monitors.csv, in SVG. */
#ifndef REPORT_PLOT_H
#define REPORT_PLOT_H

#include "case/case.h"
#include "report/record.h"

/* A <figure> for each column, or for several that have one scale. */
void plot_columns(const struct record *record, const struct case_file *input, struct text *page);

/* What a column is multiplied by, and its unit then. */
struct scale {
    double factor;
    const char *unit;
};

/* A <figure> of a monitor's pressure against its volume, whose scale comes first. */
void plot_loop(const struct record *record, const char *monitor, const struct scale scales[2],
               struct text *page);

#endif
