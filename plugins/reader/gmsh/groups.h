/* Gmsh's physical groups. A group or an entity is known by its dimension and its tag together. */
#ifndef GMSH_GROUPS_H
#define GMSH_GROUPS_H

#include "input.h"

#pragma GCC visibility push(hidden)

struct key {
    int dimension, tag;
};

struct groups {
    struct input *input;
    struct list names, entities, members; /* their items begin with a key */
};

void groups_read_names(struct groups *groups);
void groups_read_entities(struct groups *groups, bool partitioned);

/* A physical tag of 0 stands for no group. */
void groups_add(struct groups *groups, struct key physical, ibcl_element element, int cell);
void groups_add_by_entity(struct groups *groups, struct key entity, ibcl_element element, int cell);

void groups_report(struct groups *groups);
void groups_destroy(struct groups *groups);

#pragma GCC visibility pop

#endif
