/* A body's mesh, from a shape or a file.
 *
 * Cells list points, which have coordinates. Each point is a node, which moves; the two differ only
 * where `wrap` has joined several points into one node. Nodes and cells are numbered along a
 * space-filling curve through the initial positions.
 *
 * A solid or a surface may have cords: lines among its cells, which add nothing to its measure and
 * are no part of its boundary.
 *
 * Cells that fill space have a positive Jacobian. A curve in 2D with tangent t faces (ty, -tx), and
 * a surface faces t1 x t2. Facets face out of their body, closed curves and surfaces face outwards,
 * and open ones face one way throughout. */
#ifndef MESH_MESH_H
#define MESH_MESH_H

#include "case/case.h"
#include "mesh/element.h"

struct cells {
    int count;
    int *points; /* [count][nodes of the element] */
};

struct cell_set {
    int dimension; /* of all its cells, but for a body's cords and lone points */
    struct cells of[ELEMENT_COUNT];
};

/* Of groups that answer equally well to a name, the one whose kind comes first is meant. */
enum group_kind {
    GROUP_OF_CELLS,
    GROUP_OF_NODES, /* a node set, or the facets that it stands for */
    GROUP_OF_TAGS,  /* one value of an integer array */
    GROUP_BY_CHANCE /* one value of an array that is seldom meant to mark cells */
};

struct mesh_group {
    const char *name; /* lower case, or NULL */
    int64_t number;   /* or negative */
    enum group_kind kind;
    struct cell_set cells;
    int *index[ELEMENT_COUNT]; /* of each cell among the body's, if they are the body's */
    bool on_boundary;          /* whether all its cells are facets of just one cell */
};

struct mesh_point {
    double reference[3], initial[3];
    double map[3]; /* s1 s2 s3 */
    int node;
};

/* Directions from a file, at the points or in the body's cells; all NULL if there are none. Each is
 * a unit vector, whose sign means nothing, or zero. */
struct bearings {
    double (*at_points)[3];
    double (*in_cells[ELEMENT_COUNT])[3];
};

struct web;

struct ibcl_mesh {
    struct arena arena;
    int space; /* the case's dimension */
    int point_count, node_count;
    struct mesh_point *points; /* point n is one of node n, for every node */
    struct cell_set cells;     /* the body */
    struct cell_set boundary;  /* facets with one cell, among nodes: empty if the body is closed */
    struct mesh_group *groups;
    int group_count;
    struct bearings bearings[DIRECTION_COUNT];

    /* Of a body from point files. Its cells may include lone vertices beside its segments, and each
     * of them then stands for this length. */
    const struct web *web;
    double lone_length;
};

/* Fails if the body does not lie in the grid. Destroy *mesh even then. */
ibcl_status mesh_create(const struct case_grid *grid, const struct case_body *body, struct log *log,
                        ibcl_mesh **mesh);
void mesh_destroy(ibcl_mesh *mesh);

/* Whether a case would call a group with this name and number by `word`. */
bool group_answers_to(const char *name, int64_t number, const char *word);

/* By name or number; of several that match, the one on the boundary. The error lists those that
 * there are, and has no place yet. */
ibcl_status mesh_find_group(const ibcl_mesh *mesh, const char *name,
                            const struct mesh_group **group);

/* The same, for a group that must consist of cells of the body, such as a material's region. */
ibcl_status mesh_find_region(const ibcl_mesh *mesh, const char *name,
                             const struct mesh_group **group);

/* Whether the group's cells are cells of the body. */
static inline bool group_is_region(const struct mesh_group *group)
{
    bool region = false;
    for (int e = 0; e < ELEMENT_COUNT; e++)
        region = region || group->index[e] != NULL;
    return region;
}

/* What a unit of an element's own measure counts for in a set of cells. */
static inline double cell_worth(const ibcl_mesh *mesh, const struct cell_set *set,
                                ibcl_element element)
{
    return elements[element].dimension < set->dimension ? mesh->lone_length : 1;
}

static inline int *cell_points(const struct cell_set *set, ibcl_element element, int cell)
{
    return set->of[element].points + (size_t)cell * (size_t)elements[element].node_count;
}

#endif
