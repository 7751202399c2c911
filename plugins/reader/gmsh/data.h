/* Gmsh's views, $NodeData and $ElementData, as arrays. */
#ifndef GMSH_DATA_H
#define GMSH_DATA_H

#include "input.h"

#pragma GCC visibility push(hidden)

/* Reads the section to its end. `cells` is NULL for data on nodes. Otherwise it lists a struct
 * reported for each of the file's elements, and gets sorted by their labels. */
void data_read(struct input *input, struct list *cells);

#pragma GCC visibility pop

#endif
