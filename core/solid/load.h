/* Tractions, pressures and forces on a body. */
#ifndef SOLID_LOAD_H
#define SOLID_LOAD_H

#include "fluid/forecast.h"
#include "solid/body.h"

/* Adds the load to the body's force, and its course in time to the forecast. */
ibcl_status load_add(struct body *body, const struct case_load *load, struct forecast *forecast);

#endif
