/* A unit cube or a unit line of the law under test, which can be given any uniform deformation. */
#ifndef KIT_SPECIMEN_H
#define KIT_SPECIMEN_H

#include "kit/trial.h"

struct square {
    double at[3][3];
};

struct specimen {
    struct case_file *input;
    ibcl_run *run;
    bool had_tension; /* an active one, which has been turned off */
};

/* The trial's settings, and values for the required parameters that they leave out. Notes them in
 * the report. */
ibcl_status specimen_settings(struct trial *trial, const char *const **settings);

/* Destroy the specimen even if this fails. */
ibcl_status specimen_create(const struct trial *trial, const char *const *settings,
                            ibcl_device *device, struct specimen *specimen);
void specimen_destroy(struct specimen *specimen);

/* Whether specimen_create failed because the stress at rest is not a number. */
bool specimen_is_singular(const struct specimen *specimen);

/* P where F = I + gradient, from the forces on the nodes. A line lies along the first axis, so only
 * the first column of each matrix counts. The specimen stays deformed. */
ibcl_status specimen_stress(const struct specimen *specimen, const struct square *gradient,
                            struct square *stress);

/* These two read it as it is. */
ibcl_status specimen_energy(const struct specimen *specimen, double *energy);
ibcl_status specimen_stiffness(const struct specimen *specimen, double *modulus);

#endif
