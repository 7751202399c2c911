/* Whole files and paths. */
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include "base/text.h"

#include <stdio.h>

/* Fails as bad input if the file cannot be read or holds more than `limit` bytes. */
ibcl_status file_read(const char *path, size_t limit, struct text *content);

/* Leaves the old file in place unless the new one was written whole. */
ibcl_status file_write(const char *path, const struct text *content);

/* The error for a write that has just set errno. */
ibcl_status file_write_failed(const char *path) NEVER_OK;

/* Waits until a file or a folder is on the disk, if it is there and its file system can tell. Sets
 * errno if it fails. */
bool file_sync(const char *path);

bool file_is_folder(const char *path);

/* The part of a path after its last slash. */
const char *path_name(const char *path);

/* `path`, which is relative to the folder that holds the file `beside` unless it is absolute. */
const char *path_beside(struct arena *arena, const char *beside, const char *path);

/* Without links and dots; NULL if there is no such file. */
const char *path_absolute(struct arena *arena, const char *path);

#endif
