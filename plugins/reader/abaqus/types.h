/* Abaqus's types of element. */
#ifndef ABAQUS_TYPES_H
#define ABAQUS_TYPES_H

#include "../common/report.h"

#pragma GCC visibility push(hidden)

struct element_type {
    ibcl_element element;
    int node_count; /* 0 for springs, masses and the like, which are no part of a body */
    bool thin;      /* a shell, a membrane or a line */
};

struct element_type element_type_named(struct task *task, const char *name);

/* What a surface takes of an element: the side S1 to S6 by its number, or one of these. */
enum { FACE_WHOLE = 0, FACE_FREE = -1, FACE_UNKNOWN = -2 };

int face_named(struct span name);

/* ibcl's number for a side; fails if the element has no such. */
int face_side(struct task *task, ibcl_element element, int face);

#pragma GCC visibility pop

#endif
