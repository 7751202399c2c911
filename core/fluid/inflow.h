/* What the faces' velocities will do over the whole run, judged on the host before it starts. */
#ifndef FLUID_INFLOW_H
#define FLUID_INFLOW_H

#include "fluid/forecast.h"
#include "fluid/grid.h"

/* Adds the velocities of the faces to `speeds`, and the fluid's force to `forces`. */
void inflow_forecast(const struct case_file *input, struct forecast *speeds,
                     struct forecast *forces);

/* Fails if more fluid enters a closed box than leaves it, or less. */
ibcl_status inflow_check_balance(const struct case_file *input, double peak_speed);

#endif
