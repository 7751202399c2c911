/* The targets of a body from point files: damped springs that hold single nodes where they start.
 * All of these do nothing to a body that has none. */
#ifndef SOLID_TARGETS_H
#define SOLID_TARGETS_H

#include "solid/body.h"
#include "solid/crowding.h"

/* Adds them to the body's loads. If the body has a mass, and the fluid has been shared out, it
 * raises *frequency to that of the body's swing on them. */
ibcl_status targets_add(struct body *body, double *frequency);

/* Spreads their stiffnesses or dampings, unless the body has a mass and so treats them implicitly.
 * Raises *most to the greatest density near one of them. */
void targets_crowd(const struct body *body, bool damping, struct crowding *crowding, double *most);

/* Waits for the device. */
ibcl_status targets_add_energy(const struct body *body, const struct readout *readout,
                               double *energy);

#endif
