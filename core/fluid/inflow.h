/* What drives the fluid over the whole run, judged on the host before it starts. The ranks share
 * the sums over the grid. */
#ifndef FLUID_INFLOW_H
#define FLUID_INFLOW_H

#include "case/case.h"
#include "fluid/forecast.h"
#include "team/team.h"

/* Adds the velocities of faces and sources to `speeds`; the fluid's force, and the pressures of
 * faces as forces per volume, to `forces`; and sources and circuits to `others`. */
ibcl_status inflow_forecast(const struct case_file *input, struct team *team,
                            struct forecast *speeds, struct forecast *forces,
                            struct forecast *others);

/* The greatest difference between the pressure of a patch and that of any other opening. A body
 * that parts the two must hold it. A circuit counts as it starts. */
double inflow_pressure_jump(const struct case_file *input);

/* Fails if more fluid enters a closed box than leaves it, or less. */
ibcl_status inflow_check_balance(const struct case_file *input, struct team *team,
                                 double peak_speed);

#endif
