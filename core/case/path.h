/* The files that a case names. */
#ifndef CASE_PATH_H
#define CASE_PATH_H

#include "case/document.h"

/* Finds the readable file that the entry means, and gives its absolute path. */
ibcl_status path_find(struct arena *arena, const char *case_path, const struct entry *entry,
                      const char **path);

#endif
