/* The columns of monitors.csv against time, in SVG. */
#ifndef REPORT_PLOT_H
#define REPORT_PLOT_H

#include "case/case.h"
#include "report/record.h"

/* A <figure> for each column, or for several that have one scale. */
void plot_columns(const struct record *record, const struct case_file *input, struct text *page);

#endif
