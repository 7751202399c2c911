/* The types of cell, and their Lagrange shape functions. */
#ifndef MESH_ELEMENT_H
#define MESH_ELEMENT_H

#include <ibcl/reader.h>

enum { ELEMENT_COUNT = IBCL_HEX27 + 1, MAX_FACET_NODES = 9 };

struct element {
    const char *name;
    int dimension, order, node_count;
    bool simplex;
    const double (*nodes)[3]; /* in the element's own coordinates */
    ibcl_element facet;
    int facet_count;
    const int (*facet_nodes)[MAX_FACET_NODES]; /* facing outwards, as mesh.h defines it */
    int default_degree;                        /* of quadrature */
};

extern const struct element elements[ELEMENT_COUNT];

struct shapes {
    double value[IBCL_MAX_CELL_NODES];
    double gradient[IBCL_MAX_CELL_NODES][3]; /* zero beyond the element's dimension */
};

struct shapes element_shapes(ibcl_element element, const double at[3]);

#endif
