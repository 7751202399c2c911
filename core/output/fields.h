/* The fields of a run over time: fields/NNNNNN.h5 for each snapshot, and an XDMF series for the
 * fluid and for each body. */
#ifndef OUTPUT_FIELDS_H
#define OUTPUT_FIELDS_H

#include "base/image.h"
#include "output/folder.h"
#include "run/run.h"

struct fields;

struct fields *fields_create(const struct case_file *input, struct folder *folder);
void fields_destroy(struct fields *self);

ibcl_status fields_write(struct fields *self, ibcl_run *run);

/* The time of the latest snapshot; NaN if there is none. */
double fields_latest(const struct fields *self);

/* Removes the snapshots that are later than the run, and writes the series anew. */
ibcl_status fields_rewind(struct fields *self, ibcl_run *run);

/* The first waits until the snapshots are on the disk, and lists them. The second takes that list.
 */
ibcl_status fields_save(struct fields *self, struct image *image);
void fields_load(struct fields *self, const struct image *image);

#endif
