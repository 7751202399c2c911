/* The limits of the device, measured through OpenCL as the stages are. */
#ifndef BENCH_ROOF_H
#define BENCH_ROOF_H

#include "device/device.h"

/* In a second. A multiply-add is two operations. */
struct roof {
    double bytes, operations;
};

/* The bandwidth is for data of this many bytes, as a small case stays in the caches. */
ibcl_status roof_measure(struct device_request request, double footprint, struct log *log,
                         struct roof *roof);

#endif
