/* Nodes of a body that go round an opening. */
#ifndef SOLID_RING_H
#define SOLID_RING_H

#include "solid/body.h"

/* Each corner is the mean of some points. In 3D the corners run anticlockwise about the direction
 * that counts as positive. In 2D there are two, and that direction is to the right of the way from
 * the first to the second. */
struct ring {
    int corner_count;
    const int *first; /* [corner_count + 1] places among the points */
    const int *points;
};

/* Its arrays belong to the body's arena. */
ibcl_status ring_create(struct body *body, const struct case_monitor *input, struct ring *ring);

#endif
