/* The mesh in a file: the host's side of the reader plugins. */
#ifndef MESH_IMPORT_H
#define MESH_IMPORT_H

#include "mesh/draft.h"
#include "mesh/placement.h"

ibcl_status import_draft(const struct placement *placement, struct draft *draft);

#endif
