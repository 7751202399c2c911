/* Where plugins are looked for. */
#ifndef PLUGIN_FOLDERS_H
#define PLUGIN_FOLDERS_H

#include "base/memory.h"

/* Those of IBCL_PLUGIN_PATH, then the program's own. Ends with NULL; belongs to `arena`. */
const char **plugin_folders(struct arena *arena);

#endif
