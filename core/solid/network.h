/* The springs and beams of a body from point files. docs/point-files.md gives their laws. */
#ifndef SOLID_NETWORK_H
#define SOLID_NETWORK_H

#include "solid/body.h"

/* Adds them to the body's stresses, after its parts. `h` is the grid's spacing. This and the next
 * do nothing to any other body. */
ibcl_status network_add(struct body *body, double h);

/* Brings the body's link_stiffness up to date. Unless the body has a mass, it adds to *modulus that
 * of a material which would be as stiff to the grid. Waits for the device if a law is not linear.
 */
ibcl_status network_measure(const struct body *body, double *modulus);

#endif
