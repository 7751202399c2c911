#include "run/clock.h"

#include <math.h>

enum { APPROACH_STEPS = 8 };

/* Times that differ by this part of a step are the same. */
static const double slack = 1e-6;

void clock_set_step(struct clock *clock, double nominal)
{
    clock->nominal = nominal;
    clock->anchor = clock->time;
    clock->anchor_steps = clock->steps;
}

double clock_next_step(const struct clock *clock)
{
    const double left = clock->end - clock->time;
    const double steps = fmax(ceil(left / clock->nominal - slack), 1);
    if (steps > APPROACH_STEPS || fabs(left / clock->nominal - steps) <= slack)
        return clock->nominal;
    return left / steps;
}

void clock_advance(struct clock *clock, double dt)
{
    clock->steps++;
    clock->last = dt;
    if (dt == clock->nominal) {
        clock->time = clock->anchor + (double)(clock->steps - clock->anchor_steps) * dt;
    } else {
        clock->time += dt;
        clock_set_step(clock, clock->nominal);
    }
    if (clock->end - clock->time <= 2 * slack * dt)
        clock->time = clock->end;
}

bool clock_is_due(const struct clock *clock, double interval)
{
    const double time = clock->time + slack * clock->last;
    return interval < clock->last ||
           floor(time / interval) > floor((time - clock->last) / interval);
}

void clock_declare(struct clock *clock, struct ledger *ledger)
{
    ledger_group(ledger, "clock");
    ledger_double(ledger, "time", &clock->time);
    ledger_long(ledger, "steps", &clock->steps);
    ledger_double(ledger, "nominal", &clock->nominal);
    ledger_double(ledger, "last", &clock->last);
    ledger_double(ledger, "anchor", &clock->anchor);
    ledger_long(ledger, "anchor_steps", &clock->anchor_steps);
}
