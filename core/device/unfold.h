/* Gives code from IBCL_OPENCL back the lines that it has in its C file. */
#ifndef DEVICE_UNFOLD_H
#define DEVICE_UNFOLD_H

#include "base/memory.h"

/* A copy of `source`. Code whose file cannot be read, or no longer holds it, stays as it is. */
const char *unfold_source(struct arena *arena, const char *source);

#endif
