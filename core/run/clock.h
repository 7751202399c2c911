/* Simulated time. */
#ifndef RUN_CLOCK_H
#define RUN_CLOCK_H

#include "device/ledger.h"

struct clock {
    double time, end;
    double nominal; /* the step, but for the approach to the end */
    double last;    /* the step just taken */
    long steps;

    /* Time is counted in nominal steps from here, so that round-off does not pile up. */
    double anchor;
    long anchor_steps;
};

void clock_set_step(struct clock *clock, double nominal);

/* The nominal step; shortened evenly over the last few, so that they end exactly at the end. */
double clock_next_step(const struct clock *clock);
void clock_advance(struct clock *clock, double dt);

/* Whether the step just taken reached or passed a multiple of the interval. */
bool clock_is_due(const struct clock *clock, double interval);

void clock_declare(struct clock *clock, struct ledger *ledger);

#endif
