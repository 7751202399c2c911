/* The monitor of a ventricle: its cavity's volume and pressure, and its twist. */
#ifndef RUN_VENTRICLE_H
#define RUN_VENTRICLE_H

#include "run/run.h"
#include "solid/cavity.h"

struct ventricle {
    struct cavity cavity;
    struct tape *load;       /* the sum of the pressures that act on the lining */
    double base[3], axis[3]; /* the middle of the lining's rim, and the way from it to the apex */
};

ibcl_status ventricle_create(ibcl_run *run, const struct case_monitor *input,
                             struct ventricle *ventricle);

/* By enum ventricle_column. Waits for the device. */
ibcl_status ventricle_read(ibcl_run *run, const struct ventricle *ventricle, double columns[]);

#endif
