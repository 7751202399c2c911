/* The open edges of a surface, or the open ends of a curve in 2D. */
#ifndef SOLID_RIMS_H
#define SOLID_RIMS_H

#include "mesh/mesh.h"

/* A piece of a rim, running as an edge of the lid that would close it. */
struct rim_edge {
    int from, to; /* points of the mesh */
    int middle;   /* a point, or -1 if the edge is straight */
    int rim;
};

struct rims {
    struct rim_edge *edges;
    int edge_count, count;
};

/* In 2D a rim is one edge, from the end of a curve to the nearest start of one. The edges belong
 * to `arena`. */
struct rims rims_find(struct arena *arena, const ibcl_mesh *mesh, const struct cell_set *cells);

#endif
