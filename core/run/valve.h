/* The monitor of a valve, which lies between two stations in a tube. */
#ifndef RUN_VALVE_H
#define RUN_VALVE_H

#include "fluid/beam.h"
#include "fluid/meter.h"
#include "run/run.h"

struct valve {
    const struct case_monitor *input;
    struct meter flow, catheters[2];
    struct beam beam;
};

ibcl_status valve_create(ibcl_run *run, const struct case_monitor *input, struct valve *valve);

/* By enum valve_column. Waits for the device. */
ibcl_status valve_read(ibcl_run *run, const struct valve *valve, double columns[]);

#endif
