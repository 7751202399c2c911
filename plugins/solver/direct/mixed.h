/* Mixed ends, as a correction to the box in which those ends are odd throughout.
 *
 * An even point of such a face lacks the leak that the box gives it, which a source there can make
 * good. With gain = sqrt(area leak), u = gain x at those points solves
 *
 *     (1 - H) u = gain y
 *
 * where y is the box's solution, and H, symmetric and less than 1, is gain times the box's response
 * to the source u gain / volume. A second solve of the box, with that source, gives x.
 *
 * Every slab of a divided grid has all of u, and solves for it. */
#ifndef DIRECT_MIXED_H
#define DIRECT_MIXED_H

#include "box.h"
#include "faces.h"

struct mixed {
    struct box *box;
    const struct context *context;
    bool dense; /* 1 - H is inverted; else `faces` iterates */

    /* u has a slot for each even point. If `faces` is used, it has a rectangle for each face. */
    int face_count;
    int first_slot[MAX_FACES + 1];
    int slots;             /* in whole vectors */
    ibcl_buffer *cells;    /* [slots] where each is in a field; ELSEWHERE in another slab */
    ibcl_buffer *weights;  /* [SLOT_WEIGHTS][slots] */
    ibcl_buffer *y, *u;    /* a field, and [slots] */
    ibcl_buffer *gathered; /* [slots] gain y */

    ibcl_buffer *inverse; /* [slots][slots] */
    struct faces faces;
    ibcl_kernel *gather, *scatter, *multiply, *set_source;
};

/* `box` is ready for the problem with its mixed ends made odd. */
ibcl_status mixed_prepare(struct mixed *self, struct box *box, const ibcl_problem *problem);
ibcl_status mixed_solve(const struct mixed *self, double scale, ibcl_buffer *field);

#endif
