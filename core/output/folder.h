/* The results folder. A marker file in it lists what ibcl wrote there, and is locked during a run.
 */
#ifndef OUTPUT_FOLDER_H
#define OUTPUT_FOLDER_H

#include "base/log.h"

struct folder;

/* CASE.out, in the current folder. */
const char *folder_default(struct arena *arena, const char *case_path);

/* Bad input unless results may go to `path`. Changes nothing. */
ibcl_status folder_check(const char *path);

/* Renames or removes earlier results, and creates the folder. Destroy *folder even if this fails.
 */
ibcl_status folder_open(const char *path, bool overwrite, struct log *log, struct folder **folder);
void folder_destroy(struct folder *self);

/* Locks a folder of earlier results, or one that holds the file `sign`, and leaves them there. If
 * it is absent or empty, it serves folder_path alone. Destroy *folder even if this fails. */
ibcl_status folder_reopen(const char *path, const char *sign, struct folder **folder);

/* For adding to a folder's results, even while a run is writing there. */
struct folder *folder_visit(const char *path);

const char *folder_path(const struct folder *self, const char *name, struct arena *arena);

/* Lists a file that is about to be written, such as "fields/000001.h5", and creates its subfolder.
 * *path belongs to `arena`. */
ibcl_status folder_add(struct folder *self, const char *name, struct arena *arena,
                       const char **path);

#endif
