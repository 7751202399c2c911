/* The points of a face of the box, and which of its patches each belongs to. */
#ifndef FLUID_FACE_H
#define FLUID_FACE_H

#include "fluid/slab.h"

/* The axes that a face's rows run along, and follow each other along. */
extern const int face_axes[3][2];

struct face_point {
    int at[3]; /* of the nearest value inside the box, for all but the normal component */
    double position[3];
    double area;                       /* of the cell's side */
    const struct case_boundary *owner; /* the face's own section, or a patch */
};

struct face_points {
    struct face_point *points; /* rows first */
    int count;
};

/* Where a component has values on the face, in all slabs. Those of CENTERED serve the normal
 * component too. */
struct face_points face_points(struct arena *arena, const struct grid *grid,
                               const struct case_boundary *face, int component);

/* Whether the pressure is given there, and the flow through it is free. */
bool face_is_open(const struct case_boundary *part);

/* One formula for the whole face, with its patches. */
void face_velocity(const struct case_boundary *face, expr velocity[3]);

/* The face itself for -1, or a patch. */
const struct case_boundary *face_part(const struct case_boundary *face, int patch);

#endif
