/* Checks what a shared object says about itself. */
#ifndef PLUGIN_DESCRIPTOR_H
#define PLUGIN_DESCRIPTOR_H

#include "base/text.h"

/* Makes a copy of today's full size in `arena`, and validates it. *copy is set as soon as its kind
 * and name can be trusted, even if a later check fails. */
ibcl_status descriptor_read(struct arena *arena, const ibcl_plugin *exported,
                            const ibcl_plugin **copy);

#endif
