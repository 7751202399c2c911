/* Directions whose sign means nothing, such as those of fibres. */
#ifndef MESH_BEARINGS_H
#define MESH_BEARINGS_H

#include "mesh/mesh.h"

/* Makes it a unit vector; or zero, and returns false, if it is zero or not finite. */
bool bearing_normalise(double vector[3]);

/* The direction where a cell's shape functions have the values `weights`; zero if there is none.
 * Reversing the vectors of any nodes changes no more than its sign. */
void bearings_at(const struct bearings *bearings, const struct cell_set *cells,
                 ibcl_element element, int cell, const double weights[], double vector[3]);

/* For those on the heap. */
void bearings_destroy(struct bearings *bearings);

#endif
