/* The mesh in a file: the host's side of the reader plugins. */
#ifndef MESH_IMPORT_H
#define MESH_IMPORT_H

#include "mesh/draft.h"
#include "mesh/placement.h"

/* What the file holds, as it is. */
ibcl_status import_read(const ibcl_reader *reader, const char *path, struct draft *draft);

ibcl_status import_draft(const struct placement *placement, struct draft *draft);

#endif
