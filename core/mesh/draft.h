/* A mesh as a shape or a file gives it: cells of any dimension, in any order and facing any way. */
#ifndef MESH_DRAFT_H
#define MESH_DRAFT_H

#include "mesh/mesh.h"

/* These keep every index within an int. */
enum { MESH_MAX_NODES = 20000000, MESH_MAX_CELLS = 50000000 };

/* The `node` of a point that no cell of the body has. */
enum { NODE_UNUSED = -1 };

struct member {
    ibcl_element element;
    int cell;
};

struct draft_group {
    const char *name;
    int64_t number;
    struct member *members;
    int member_count;
};

/* Starts as {0}. */
struct draft {
    struct arena names;
    struct mesh_point *points; /* `node` is the first of the points that are joined */
    int point_count;
    struct cell_set cells; /* its dimension is the highest among them, which is the body's */
    struct draft_group *groups;
    int group_count;
};

/* These three return the index of what they add. A new point is a node of its own. */
int draft_add_point(struct draft *draft, const struct mesh_point *point);
int draft_add_cell(struct draft *draft, ibcl_element element, const int points[]);
int draft_add_group(struct draft *draft, const char *name, int64_t number);

void draft_add_member(struct draft *draft, int group, ibcl_element element, int cell);
void draft_destroy(struct draft *draft);

#endif
