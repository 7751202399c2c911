/* The files of IBAMR and IB2d that share a stem. */
#ifndef MESH_POINT_FILES_H
#define MESH_POINT_FILES_H

#include "mesh/draft.h"
#include "mesh/records.h"

/* Gives the records in the case's terms: scaled, turned and shifted, with the case's uniform values
 * in place of their own, and with the dialect's factor in each stiffness and damping. */
ibcl_status point_files_read(const struct case_body *body, int space, struct arena *arena,
                             struct log *log, struct records files[RECORD_KIND_COUNT]);

/* A .vertex file alone, which is the same in every dialect. Each vertex becomes a cell. */
ibcl_status point_files_read_vertices(const char *path, struct log *log, struct draft *draft);

#endif
