/* The fields of a run over time: fields/NNNNNN.h5 for each snapshot, and an XDMF series for the
 * fluid and for each body. */
#ifndef OUTPUT_FIELDS_H
#define OUTPUT_FIELDS_H

#include "base/image.h"
#include "output/folder.h"
#include "run/run.h"

#include <stdatomic.h>

struct fields;

/* All ranks make each call. Only the leader has a folder. */
struct fields *fields_create(const struct case_file *input, struct team *team,
                             struct folder *folder);
void fields_destroy(struct fields *self);

/* Reads the fields from the device, and leaves another thread to write them, unless they come from
 * several ranks. Until fields_wait has returned that thread's result, HDF5 is not to be called but
 * through this module. */
ibcl_status fields_write(struct fields *self, ibcl_run *run);
ibcl_status fields_wait(struct fields *self);

/* Called on that thread after each snapshot. It returns soon once *hurry is set. */
struct follower {
    void (*call)(void *context, const atomic_bool *hurry);
    void *context;
};

void fields_follow(struct fields *self, struct follower follower);

/* A snapshot's file within the folder; and the numbers of those that a folder has, rising. *count
 * starts at 0. */
const char *fields_name(struct arena *arena, int number);
int *fields_list(const struct folder *folder, struct arena *arena, int *count);

/* The time of the latest snapshot; NaN if there is none. */
double fields_latest(const struct fields *self);

/* Removes the snapshots that are later than the run, and writes the series anew. */
ibcl_status fields_rewind(struct fields *self, ibcl_run *run);

/* The first waits until the snapshots are on the disk, and lists them. The second takes that list.
 */
ibcl_status fields_save(struct fields *self, struct image *image);
void fields_load(struct fields *self, const struct image *image);

#endif
