/* The bodies' meshes in a checkpoint. They say which node and cell each value of the state belongs
 * to, and show whether a resumed case has the same ones, from whatever file. */
#ifndef RUN_MESHES_H
#define RUN_MESHES_H

#include "base/image.h"
#include "run/run.h"

void meshes_save(const ibcl_run *run, struct image *image);

/* Bad input, which names the body and what differs, unless the image has the run's meshes. */
ibcl_status meshes_check(const ibcl_run *run, const struct image *image);

/* Bad input unless all ranks have the same meshes, whose files each has read for itself. */
ibcl_status meshes_compare_ranks(const ibcl_run *run);

#endif
