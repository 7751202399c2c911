/* A body's fibres and sheets, from arrays in its mesh's file or in others. */
#ifndef MESH_FIBERS_H
#define MESH_FIBERS_H

#include "mesh/draft.h"

/* Fills in the draft's bearings, with the vectors as their files have them. */
ibcl_status fibers_attach(const struct case_body *body, struct draft *draft);

#endif
