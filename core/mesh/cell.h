/* The geometry of a single cell, and boxes round points. */
#ifndef MESH_CELL_H
#define MESH_CELL_H

#include "mesh/mesh.h"

enum configuration { CONFIGURATION_REFERENCE, CONFIGURATION_INITIAL };

struct cell {
    ibcl_element element;
    double nodes[IBCL_MAX_CELL_NODES][3];
};

void cell_gather(struct cell *cell, const ibcl_mesh *mesh, ibcl_element element, const int points[],
                 enum configuration configuration);

/* Moves each node by `factor` times its vector among those of all nodes, [node][3]. */
void cell_move(struct cell *cell, const ibcl_mesh *mesh, const int points[], double factor,
               const double vectors[]);

/* The greatest distance from the first node to another. */
double cell_size(const struct cell *cell);

/* A position in a cell, and its derivatives along the element's own axes. */
struct frame {
    double position[3], tangent[3][3];
};

struct frame cell_frame(const struct cell *cell, const struct shapes *shapes);

/* Of a curve in 2D or a surface; its length is the Jacobian. */
void frame_normal(const struct frame *frame, int dimension, double normal[3]);

/* Measure per measure of the element. It has a sign only if the cell fills the space. */
double frame_jacobian(const struct frame *frame, int dimension, int space);

/* A quadrature rule, with the shape functions at its points. */
struct sampling {
    int count;
    const double *weight;
    const struct shapes *shapes;
};

struct sampling sampling_create(struct arena *arena, ibcl_element element, int degree);

/* The cell's measure. Unless `shares` is NULL, it gets the integral of each shape function. */
double cell_integrate(const struct cell *cell, const struct sampling *sampling, int space,
                      double shares[]);

/* Starts as NO_BOUNDS. */
struct bounds {
    double lower[3], upper[3];
};

#define NO_BOUNDS \
    ((struct bounds){{HUGE_VAL, HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL}})

void bounds_include(struct bounds *bounds, const double position[3]);
double bounds_longest_side(const struct bounds *bounds);

#endif
