/* The keys of a body that is made of point files. */
#ifndef CASE_POINT_KEYS_H
#define CASE_POINT_KEYS_H

#include "case/keys.h"

extern const struct value_type point_files_type; /* struct case_geometry */
extern const struct word dialect_words[], from_file_words[];

bool point_keys_is_vertex_file(const char *path);

/* Once the body's keys are read: checks that its dialect suits the grid, and finds the factor. */
ibcl_status point_keys_complete(const struct case_file *file, struct case_body *body);

#endif
