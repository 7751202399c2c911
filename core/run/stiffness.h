/* How stiff the bodies are. Their moduli are cheap to find and are followed closely; the highest
 * frequency is measured again only when they have changed much, or after many steps. */
#ifndef RUN_STIFFNESS_H
#define RUN_STIFFNESS_H

#include "run/run.h"

struct stiffness {
    double *moduli; /* each body's greatest */
    double frequency;
    long measured; /* the step count when that was, and the moduli then */
    double *measured_moduli;
};

/* A material that changes in time counts as it is now or at `later`, whichever is stiffer. */
ibcl_status stiffness_measure(ibcl_run *run, double later);

/* The most by which any body has stiffened since the frequency was measured. */
double stiffness_growth(const ibcl_run *run);

#endif
