/* The choice of the time step. It is revised at fixed step counts, so that runs repeat. */
#ifndef RUN_PACE_H
#define RUN_PACE_H

#include "run/limit.h"
#include "run/stiffness.h"
#include "solid/tether.h"

enum { PACE_INTERVAL = 20 };

struct pace {
    /* What the case will do, known before it starts. */
    struct forecast speeds, forces, loads, gravity, others; /* forces and loads are per volume */
    struct tether_demands tethers;
    double pressure_jump; /* between a patch and another opening */
    double circuit_limit;

    double revised;       /* the time of the last revision */
    double crossing_rate; /* of the flow then */
    double growth;        /* of that rate per time, since the revision before */
    struct stiffness stiffness;
    double hold_limit; /* the step at which the automatic tethers would just hold */
    double easing;     /* they are as stiff as for a step that is longer by this part */
    double twin_limit; /* likewise for the springs of the massive bodies */
    double massive_speed;
    double ceiling; /* since a breakdown */

    struct limit limit;
    double first_step;
    bool warned_of_step, warned_of_lag;
};

/* Chooses the first step, and with it finds the pressure at t = 0. */
ibcl_status pace_start(ibcl_run *run);

/* Call before each step. When a revision is due, it checks the run and waits for the device. */
ibcl_status pace_revise(ibcl_run *run);

/* After a breakdown: takes this step, and returns to longer ones slowly once the trouble is past.
 */
ibcl_status pace_hold_back(ibcl_run *run, double step);

/* Fits the step of a resumed run to a case whose [time] has changed. */
ibcl_status pace_replan(ibcl_run *run);

/* What has been measured. What is foreseen comes from the case, whose end may have changed. */
void pace_declare(ibcl_run *run, struct ledger *ledger);

#endif
