/* The part of the pressure that split bodies hold. With the grid's it makes the physical pressure.
 * Each call waits for the device. */
#ifndef RUN_PRESSURE_H
#define RUN_PRESSURE_H

#include "run/run.h"

/* What the grid's part needs added, so that in a closed box the whole has mean zero. */
ibcl_status pressure_level(const ibcl_run *run, double *level);

ibcl_status pressure_at(const ibcl_run *run, const double position[3], double *value);

/* Adds it at the centres of the cells, x running fastest. */
ibcl_status pressure_add_to_cells(const ibcl_run *run, double values[]);

/* Brings the gauge's copy of it up to date, with the level added. */
ibcl_status pressure_show_gauge(ibcl_run *run, double level);

#endif
