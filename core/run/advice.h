/* Warnings about set-ups that run, but are known to give poor answers. */
#ifndef RUN_ADVICE_H
#define RUN_ADVICE_H

#include "run/run.h"

void advice_give(const ibcl_run *run);

#endif
