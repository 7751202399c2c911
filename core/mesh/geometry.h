/* Measures of a mesh, in its reference shape unless it says otherwise. */
#ifndef MESH_GEOMETRY_H
#define MESH_GEOMETRY_H

#include "mesh/mesh.h"

/* Summed length, area or volume; for point cells, their number. */
double geometry_measure(const ibcl_mesh *mesh, const struct cell_set *cells);

/* Adds to weight[point] each point's share of that measure. Every share of a cell that has any
 * measure is positive. */
void geometry_add_weights(const ibcl_mesh *mesh, const struct cell_set *cells, double weight[]);

/* Distances between neighbouring nodes along the body's edges, in the initial position. An edge
 * counts once for each of its cells, and not at all if it has collapsed to a point. */
struct node_spacing {
    double least, mean, most;
};

struct node_spacing geometry_spacing(const ibcl_mesh *mesh);

/* The place in the body that is nearest to a position. */
struct mesh_place {
    ibcl_element element;
    const int *points; /* of its cell */
    struct shapes shapes;
    double distance; /* from the position asked for */
    double cell_size;
};

struct mesh_place geometry_locate(const ibcl_mesh *mesh, const double position[3]);

#endif
