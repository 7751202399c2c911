/* Everything that a run writes. All ranks make each call, but only the leader has a folder. */
#ifndef OUTPUT_RESULTS_H
#define OUTPUT_RESULTS_H

#include "output/checkpoint.h"
#include "output/fields.h"
#include "output/summary.h"

/* Starts as {team}. */
struct results {
    struct team *team;
    struct arena arena;
    struct folder *folder;
    struct history history;
    struct fields *fields;
    struct checkpoints checkpoints;
    const char *summary_path;
};

/* Takes the folder, stores the case in it, and sends the log there too. */
ibcl_status results_open(struct results *self, const char *path, bool overwrite,
                         const struct case_file *input, struct log *log);
void results_destroy(struct results *self);

/* In place of results_open, the first takes the folder and reads its checkpoint, which must be of
 * this case. If it leaves the image empty, the run was cut off before its first checkpoint or never
 * began: call results_open. Otherwise resume the run and call the second, which takes the results
 * back to the run's time. */
ibcl_status results_reopen(struct results *self, const char *path, const struct case_file *input,
                           struct log *log, struct image *image);
ibcl_status results_resume(struct results *self, const struct case_file *input, ibcl_run *run,
                           struct log *log, const struct image *image);

/* Writes a checkpoint. */
ibcl_status results_save(struct results *self, ibcl_run *run, const char *device);

/* Drops the rows and snapshots that are later than the run. */
ibcl_status results_rewind(struct results *self, ibcl_run *run);

#endif
