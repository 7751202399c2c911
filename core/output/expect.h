/* A case's [expect] lines against what its run found. */
#ifndef OUTPUT_EXPECT_H
#define OUTPUT_EXPECT_H

#include "output/history.h"

double expect_found(const struct case_expectation *expectation, const struct history *history);

/* A NaN meets nothing. */
bool expect_is_met(const struct case_expectation *expectation, double found);

/* Notes a table of all lines, says which were missed, and returns how many. */
int expect_report(const struct history *history, struct log *log);

#endif
