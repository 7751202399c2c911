/* The ranks of a run, and their devices. */
#ifndef CLI_ROLL_H
#define CLI_ROLL_H

#include "case/case.h"
#include "device/device.h"

/* Adds a line for each rank, if there are several. Fails unless all have the same case, and devices
 * that lay it out and round it alike: what is on every rank must stay the same on all. */
ibcl_status roll_call(const struct case_file *input, const ibcl_device *device, struct text *lines);

#endif
