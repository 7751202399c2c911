/* All that a run carries from one step to the next, to and from images. */
#ifndef RUN_KEEP_H
#define RUN_KEEP_H

#include "device/ledger.h"
#include "run/run.h"

/* What decides the steps to come. It finishes the ledger. */
ibcl_status keep_state(ibcl_run *run, struct ledger ledger);

/* Adds all that a checkpoint needs of the run. Destroy the image before the next step. */
ibcl_status keep_save(ibcl_run *run, struct image *image);

/* All that keep_resume will need on this rank. */
struct window keep_window(const struct case_file *input, const struct team *team);

/* Takes a new run to where the image was saved. Bad input if a mesh has changed, or if the case
 * ends before then. */
ibcl_status keep_resume(ibcl_run *run, const struct image *image);

#endif
