/* The traction of a solid's stress on its boundary. */
#ifndef SOLID_SKIN_H
#define SOLID_SKIN_H

#include "solid/body.h"
#include "solid/sparse.h"

struct skin {
    /* For each node, the integrals over the boundary of N sigma n, and then of N n. */
    struct assembly integrals;

    /* The nodes over which each node of the boundary takes a mean; an inner node's row is empty.
     * That is itself alone, but for a corner of a tri6, whose N has no integral. */
    struct rows neighbourhood;

    bool *holds; /* [node] whether it lies on the boundary */
};

/* The body's parts must have been made. It belongs to the body. */
ibcl_status skin_create(struct body *body, struct skin *skin);

#endif
