/* When what drives a case stops changing. */
#ifndef RUN_DRIVE_H
#define RUN_DRIVE_H

#include "run/run.h"

/* The time from which all forces, faces, loads, tethers and materials are constant up to the end;
 * the end itself if they never are. It is found by sampling their formulas. */
double drive_settles(const ibcl_run *run);

#endif
