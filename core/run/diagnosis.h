/* Where a run that is about to break down is in the worst way. */
#ifndef RUN_DIAGNOSIS_H
#define RUN_DIAGNOSIS_H

#include "run/run.h"

/* Adds indented lines, each after a newline, on the worst cell of the bodies and the fastest of the
 * grid. Waits for the device. */
ibcl_status diagnosis_add(ibcl_run *run, struct text *text);

#endif
