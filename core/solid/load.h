/* Tractions, pressures and forces on a body. */
#ifndef SOLID_LOAD_H
#define SOLID_LOAD_H

#include "fluid/forecast.h"
#include "solid/body.h"

/* Adds the load to the body's force. The forecast gets it per volume, as a grid of spacing h sees
 * it. */
ibcl_status load_add(struct body *body, const struct case_load *load, double h,
                     struct forecast *forecast);

#endif
