/* The facets of a body's cells, sorted so that those with the same nodes are together. */
#ifndef MESH_FACETS_H
#define MESH_FACETS_H

#include "mesh/mesh.h"

enum { MAX_FACET_CORNERS = 4 };

struct facet {
    int key[MAX_FACET_CORNERS]; /* the nodes at its corners, rising; zeros after them */
    int cell;
    unsigned char element, side;
};

struct facets {
    struct facet *all;
    int count;
};

/* The caller frees `all`. */
struct facets facets_list(const ibcl_mesh *mesh);

/* How many facets, from `first` on, are the same as that one. */
int facets_run(const struct facets *facets, int first);

/* The first facet that has these nodes at its corners, or NULL. */
const struct facet *facets_find(const struct facets *facets, const int nodes[], int count);

void facet_points(const ibcl_mesh *mesh, const struct facet *facet, int points[MAX_FACET_NODES]);

/* Finds the boundary, and makes the groups' cells face as the body and its boundary do. */
void facets_find_boundary(ibcl_mesh *mesh);

/* For a few numbers. */
void sort_rising(int values[], int count);

#endif
