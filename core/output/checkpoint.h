/* checkpoint.h5 and the one before it, in a results folder. docs/checkpoints.md has the format. */
#ifndef OUTPUT_CHECKPOINT_H
#define OUTPUT_CHECKPOINT_H

#include "base/image.h"
#include "output/folder.h"
#include "team/team.h"

#define CHECKPOINT_NAME "checkpoint.h5"

/* Starts as {team, folder}. */
struct checkpoints {
    struct team *team;
    struct folder *folder; /* the leader's */
    bool listed;           /* in the folder's marker */
    bool last_is_ok;       /* checkpoint.h5 is fit to be kept as the one before */
};

/* Adds the format's own entries to the image. The file is on the disk when this returns, or else
 * the earlier ones are as they were. */
ibcl_status checkpoint_write(struct checkpoints *self, struct image *image);

/* Reads the latest that is whole, and warns if that is not the last. The image stays empty if there
 * is none at all. Bad input if all are damaged, or of a later format. Every rank reads the leader's
 * choice for itself, in the folder at `path`. */
ibcl_status checkpoint_read(struct checkpoints *self, const char *path, struct window window,
                            struct log *log, struct image *image);

#endif
