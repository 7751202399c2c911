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
    int patience; /* the steps for which a measurement is trusted */
    double trend; /* the most that a modulus grew by since the revision before; at least 1 */

    /* From the start: the automatic tethers' longest period, and the frequency that springs of that
     * period leave at the least. A checkpoint's frequency may have been measured without them. */
    double longest_period, least_frequency;
};

/* A material that changes in time counts as it is now or at `later`, whichever is stiffer. */
ibcl_status stiffness_measure(ibcl_run *run, double later);

/* The highest frequency that is to be expected until the next revision. */
double stiffness_frequency(const ibcl_run *run);

#endif
