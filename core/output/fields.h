/* The fields of a run over time: fields/NNNNNN.h5 for each snapshot, and an XDMF series for the
 * fluid and for each body. */
#ifndef OUTPUT_FIELDS_H
#define OUTPUT_FIELDS_H

#include "output/folder.h"
#include "run/run.h"

struct fields;

struct fields *fields_create(const struct case_file *input, struct folder *folder);
void fields_destroy(struct fields *self);

ibcl_status fields_write(struct fields *self, ibcl_run *run);

#endif
