/* The mesh of a body from point files, and its springs, beams and targets.
 *
 * Every vertex is a node. The cells are segments: one for each pair of vertices that a spring
 * joins, and the arms of beams where these reach a vertex that has no spring. A vertex that is on
 * no segment is a cell of its own. */
#ifndef MESH_WEB_H
#define MESH_WEB_H

#include "mesh/mesh.h"
#include "mesh/records.h"

struct web {
    struct records files[RECORD_KIND_COUNT]; /* with nodes in place of vertices */
    double period[3];                        /* 0 along an axis that has none */
    bool branches;                           /* some node has more than two segments */
    int crossings;                           /* segments that cross a periodic face */

    /* The longest of each node's shortest segment. Longer ones may be mere braces. */
    double widest_gap;
};

/* Fills in the points, the cells and the web. */
ibcl_status web_create(const struct case_grid *grid, const struct case_body *body, struct log *log,
                       ibcl_mesh *mesh);

/* From one node to the nearest periodic image of another, at the start. */
void web_arm(const ibcl_mesh *mesh, int from, int to, double arm[3]);

/* A line for the user, on what was read. */
void web_describe(const struct web *web, const struct case_body *body, struct text *text);

#endif
