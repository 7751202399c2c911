/* A part's fibre and sheet, normalised and made orthogonal. */
#ifndef SOLID_DIRECTIONS_H
#define SOLID_DIRECTIONS_H

#include "solid/part.h"

/* Fails if the part's material needs a sheet that the body does not give. The case has already
 * made sure of the fibre. */
ibcl_status directions_create(const struct body *body, struct part *part);

#endif
