/* A mesh as a shape or a file gives it: cells of any dimension, in any order and facing any way. */
#ifndef MESH_DRAFT_H
#define MESH_DRAFT_H

#include "mesh/cell.h"

/* These keep every index within an int. */
enum { MESH_MAX_NODES = IBCL_MAX_NODES, MESH_MAX_CELLS = IBCL_MAX_CELLS };
enum { MESH_MAX_GROUPS = 1000000, MESH_MAX_MEMBERS = 200000000, MESH_MAX_ARRAYS = 1000 };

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
    enum group_kind kind;
    bool has_cords;            /* its lines are part of a body of higher dimension */
    struct member *free_sides; /* become members if they turn out to be on the boundary */
    int free_side_count;
};

/* Only the values that are of use are kept. A node's place is {IBCL_POINT1, its point}. */
struct draft_array {
    ibcl_array about;
    struct member *places;
    double *values; /* [count][width] */
    int count;
};

/* Starts as {0}. */
struct draft {
    struct arena names;
    struct mesh_point *points; /* `node` is the first of the points that are joined */
    int point_count;
    struct cell_set cells; /* its dimension is the highest among them, which is the body's */
    struct draft_group *groups;
    int group_count;

    /* The rest is for files alone. */
    struct draft_array *arrays;
    int array_count;
    int64_t *labels;     /* the file's own, for each point that it has */
    int64_t *global_ids; /* likewise, from an array that numbers nodes across files; or NULL */
    bool placeless;      /* the file names its nodes but does not say where they are */
    struct bearings bearings[DIRECTION_COUNT];
};

/* These three return the index of what they add. A new point is a node of its own. */
int draft_add_point(struct draft *draft, const struct mesh_point *point);
int draft_add_cell(struct draft *draft, ibcl_element element, const int points[]);
int draft_add_group(struct draft *draft, const char *name, int64_t number);

void draft_add_member(struct draft *draft, int group, ibcl_element element, int cell);

/* Whether a member is one of the body's cords. */
static inline bool draft_is_cord(const struct draft_group *group, int member)
{
    return group->has_cords && elements[group->members[member].element].dimension == 1;
}

/* Marks the points that the body does not use, and returns the bounds of the others. */
struct bounds draft_drop_unused(struct draft *draft);

/* The body's cells and all points, for what measures a mesh. It lasts until a point or one of those
 * cells is added. */
ibcl_mesh draft_view(const struct draft *draft);

void draft_destroy(struct draft *draft);

#endif
