/* A check of netCDF's classic formats. The library reads zeros from a file that is cut short, and
 * allocates whatever a header asks for. */
#ifndef EXODUS_CLASSIC_H
#define EXODUS_CLASSIC_H

#include "../common/span.h"
#include "../common/task.h"

#pragma GCC visibility push(hidden)

/* Fails unless the file holds all that its header promises. */
void classic_check(struct task *task, struct span bytes);

#pragma GCC visibility pop

#endif
