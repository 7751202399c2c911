/* The numbers of a row of monitors.csv. */
#ifndef RUN_MONITORS_H
#define RUN_MONITORS_H

#include "run/run.h"

ibcl_status monitors_create(ibcl_run *run);

/* One value for each of the case's columns. Fails if the run is no longer sound. */
ibcl_status monitors_read(ibcl_run *run, double columns[]);

#endif
