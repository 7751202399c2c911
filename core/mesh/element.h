/* The types of cell, and their Lagrange shape functions.
 *
 * An element's own coordinates fill the unit cube, or its corner where they sum to at most 1. */
#ifndef MESH_ELEMENT_H
#define MESH_ELEMENT_H

#include <ibcl/reader.h>

enum { ELEMENT_COUNT = IBCL_HEX27 + 1, MAX_FACET_NODES = 9 };

/* ELEMENT_COUNT, to be compared with an ibcl_element. */
#define ELEMENTS_END ((ibcl_element)ELEMENT_COUNT)

struct element {
    const char *name;
    int dimension, order, node_count;
    bool simplex;
    const double (*nodes)[3]; /* in the element's own coordinates */
    ibcl_element facet;
    int facet_count;
    const int (*facet_nodes)[MAX_FACET_NODES]; /* facing outwards, as mesh.h defines it */
    int default_degree;                        /* of quadrature */
    int corner_count;                          /* the corners are the first nodes */
    int edge_count;
    const int (*edges)[3]; /* the two ends, then the middle node of a quadratic element */
};

extern const struct element elements[ELEMENT_COUNT];

struct shapes {
    double value[IBCL_MAX_CELL_NODES];
    double gradient[IBCL_MAX_CELL_NODES][3]; /* zero beyond the element's dimension */
};

struct shapes element_shapes(ibcl_element element, const double at[3]);

/* The element that has the corners of this one alone. */
ibcl_element element_linear(ibcl_element element);

/* Reorders the points of one cell so that it faces the other way. */
void element_turn(ibcl_element element, int points[]);

#endif
