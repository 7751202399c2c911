/* Rigid motions: the placement of an instance, and a local system of coordinates. */
#ifndef ABAQUS_FRAME_H
#define ABAQUS_FRAME_H

#include "deck.h"

#pragma GCC visibility push(hidden)

/* Takes x to origin + the sum of x[i] axes[i]. */
struct frame {
    double origin[3], axes[3][3];
};

#define SAME_PLACE ((struct frame){.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}})

void frame_apply(const struct frame *frame, const double from[3], double to[3]);

/* From the data lines of *INSTANCE and of *SYSTEM. */
struct frame frame_of_instance(struct deck *deck);
struct frame frame_of_system(struct deck *deck);

#pragma GCC visibility pop

#endif
