/* A unit cube, square or line of the law under test, which can be given any uniform deformation. */
#ifndef KIT_SPECIMEN_H
#define KIT_SPECIMEN_H

#include "kit/trial.h"
#include "solid/body.h"

struct square {
    double at[3][3];
};

struct specimen {
    struct case_file *input;
    ibcl_run *run;
    const struct body *body; /* the run's, in the CPU's kernel shapes */
    struct body twin;        /* in the GPU's, with no fluid, whose kernels would only cost time */
};

/* With the trial's settings, and values for the required parameters that they leave out, all of
 * which it notes in the report. Destroy the specimen even if this fails. */
ibcl_status specimen_create(struct trial *trial, struct specimen *specimen);
void specimen_destroy(struct specimen *specimen);

/* Whether specimen_create failed because the stress at rest is not a number. */
bool specimen_is_singular(const struct specimen *specimen);

/* P where F = I + gradient, from the forces on the nodes. A line or a square lies along the first
 * axes, so only those columns of each matrix count. The body stays deformed. */
ibcl_status specimen_stress(const struct body *body, const struct square *gradient,
                            struct square *stress);

/* These two read the run's body as it is. */
ibcl_status specimen_energy(const struct specimen *specimen, double *energy);
ibcl_status specimen_stiffness(const struct specimen *specimen, double *modulus);

#endif
