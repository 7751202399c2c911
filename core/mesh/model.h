/* The mesh of a shape plugin: the host's side of <ibcl/shape.h>. */
#ifndef MESH_MODEL_H
#define MESH_MODEL_H

#include "mesh/draft.h"
#include "mesh/placement.h"

/* As the plugin has it, before `scale`, `rotate` and `shift`. */
ibcl_status model_draft(const struct placement *placement, struct draft *draft);

#endif
