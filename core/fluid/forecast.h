/* How large a formula that drives a case will get and how fast it will change, for the choice of
 * the time step. */
#ifndef FLUID_FORECAST_H
#define FLUID_FORECAST_H

#include "expr/tape.h"

enum { FORECAST_SPANS = 128 };

/* Start as {.end = the end time}. It gathers the extremes of all that is added. */
struct forecast {
    double end;
    double peak; /* of the vector's length */
    bool changing;
    double swings;                  /* how often it crosses its own range in the run */
    double changes[FORECAST_SPANS]; /* how far it moves in each equal span of the run */
};

/* Follows a vector in time at one place. False if it is not always finite there. */
bool forecast_add(struct forecast *forecast, struct tape *vector, bool changing,
                  struct bindings place);

/* The most that it may change in the spans that these times touch, but no more than its peak. */
double forecast_change(const struct forecast *forecast, double from, double until);

#define NOT_A_NUMBER_REMEDY \
    "  Look for a division by zero, or a root or logarithm of a negative number."

/* Whether any of three formulas depends on time. */
bool forecast_changes(const expr vector[3]);

#endif
