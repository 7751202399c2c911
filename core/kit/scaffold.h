/* The folder that a new plugin starts as. */
#ifndef KIT_SCAFFOLD_H
#define KIT_SCAFFOLD_H

#include "plugin/registry.h"

/* Writes ./NAME/NAME.c and ./NAME/Makefile, or nothing. */
ibcl_status scaffold_write(const struct registry *registry, ibcl_kind kind, const char *name);

#endif
