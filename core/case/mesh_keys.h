/* The types of value that only a body with a mesh file has. */
#ifndef CASE_MESH_KEYS_H
#define CASE_MESH_KEYS_H

#include "case/keys.h"

extern const struct value_type mesh_file_type;  /* struct case_source */
extern const struct value_type face_files_type; /* struct case_geometry: its faces */
extern const struct value_type rotation_type;   /* double[3], in degrees */

#endif
