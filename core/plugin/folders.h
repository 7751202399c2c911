/* Where plugins are looked for. */
#ifndef PLUGIN_FOLDERS_H
#define PLUGIN_FOLDERS_H

#include "base/memory.h"

/* Those of IBCL_PLUGIN_PATH, then the program's own. Ends with NULL; belongs to `arena`. */
const char **plugin_folders(struct arena *arena);

/* Where this program's <ibcl/...> headers should be: in its prefix, or among its sources. */
const char *plugin_headers(struct arena *arena);

/* Likewise for the example cases. */
const char *example_cases(struct arena *arena);

#endif
