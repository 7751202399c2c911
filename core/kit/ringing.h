/* A body on springs that rings in a periodic box of fluid: a short run with an exact solution. */
#ifndef KIT_RINGING_H
#define KIT_RINGING_H

#include "kit/trial.h"

struct ringing {
    const char *setting; /* SECTION.KEY, which is given the plugin's name */
    int steps;
    double swirl; /* the speed of eddies; only without them is the solution known */
};

struct ringing_end {
    int count;
    const double *displacement; /* [count]; belongs to the trial */
    double error;               /* the greatest, over the amplitude, if there is no swirl */
};

ibcl_status ringing_run(struct trial *trial, struct ringing ringing, struct ringing_end *end);

#endif
