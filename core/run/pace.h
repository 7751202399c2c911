/* The choice of the time step. It is revised at fixed step counts, so that runs repeat. */
#ifndef RUN_PACE_H
#define RUN_PACE_H

#include "run/run.h"
#include "solid/tether.h"

enum { PACE_INTERVAL = 20 };

/* A longest step, and what sets it. */
struct limit {
    double step;
    const char *cause;
};

struct pace {
    /* What the case will do, known before it starts. */
    struct forecast speeds, forces, loads;
    struct tether_demands tethers;
    double circuit_limit;

    double crossing_rate,
        growth;     /* of the flow at the last revision, and per time since the one before */
    double revised; /* its time */

    /* The highest frequency, with the step count and each body's modulus when it was measured. */
    double frequency;
    long measured;
    double *measured_moduli, *moduli;

    struct limit limit;
    double first_step;
    bool warned;
};

/* Chooses the first step, and with it finds the pressure at t = 0. */
ibcl_status pace_start(ibcl_run *run);

/* Call before each step. When a revision is due, it checks the run and waits for the device. */
ibcl_status pace_revise(ibcl_run *run);

#endif
