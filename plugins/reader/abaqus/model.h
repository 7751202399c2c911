/* An Abaqus model: parts, the instances that place them, and sets of their nodes and elements. */
#ifndef ABAQUS_MODEL_H
#define ABAQUS_MODEL_H

#include "frame.h"
#include "types.h"

#pragma GCC visibility push(hidden)

struct place {
    const char *path;
    int line;
};

/* These two begin with their labels, by which they are sorted once all have been read. */
struct node {
    int label;
    double position[3];
};

struct element {
    int label;
    struct element_type type;
    size_t first; /* of its nodes, in the scope's list */
    struct place place;
};

enum name_kind { NODE_SET, ELEMENT_SET, SURFACE, PART, INSTANCE };

/* Members of a set: another set, or those nodes or elements that have a range of labels. */
struct members {
    enum name_kind kind;  /* of that set; for labels, NODE_SET or ELEMENT_SET */
    const char *name;     /* NULL for labels. It may be INSTANCE.SET or INSTANCE.LABEL */
    const char *instance; /* NULL for the set's own */
    int first, last, step;
    int face;
    struct place place;
};

/* Anything that has a name: a set, or a scope with nodes, elements and sets of its own. */
struct named {
    const struct named *owner;
    enum name_kind kind;
    const char *name;   /* lower case */
    struct named *next; /* among its owner's */

    struct list entries;
    bool busy; /* it is being gathered */
    int group; /* one more than ibcl's index, for a name that instances share */

    struct named *first, *last; /* what it owns */
    struct list nodes, elements, element_nodes;

    /* Of an instance, and of the model's top. */
    struct named *part, *mesh; /* the second is the one of itself and its part that has nodes */
    struct frame frame;
    int64_t first_node; /* ibcl's label for it */
    int *cells;         /* ibcl's index for each element */
};

struct model {
    struct task task;
    struct named top;
    struct named shared; /* owns the bare names of the instances' sets */
    void *names;         /* a search tree of all the others */
    struct list all;
    int64_t node_count;
    double allowance; /* of steps in gathering sets, which may name each other without end */
};

/* NULL if there is none. */
struct named *model_find(struct model *model, const struct named *owner, enum name_kind kind,
                         struct span name);

/* The same, but it is made if there is none. */
struct named *model_name(struct model *model, struct named *owner, enum name_kind kind,
                         const char *name);

/* Where that label is, or would be, in a sorted list of nodes or elements. */
size_t model_place_of(const struct list *list, size_t size, int label);

/* ibcl's labels for an element's nodes, in VTK's order. */
void model_labels(struct model *model, const struct named *instance, const struct element *element,
                  int64_t labels[IBCL_MAX_CELL_NODES]);

void model_report_mesh(struct model *model);
void model_report_sets(struct model *model);
void model_destroy(struct model *model);

#pragma GCC visibility pop

#endif
