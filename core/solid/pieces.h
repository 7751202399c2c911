/* A curve or a surface as straight pieces between its nodes: segments or triangles. */
#ifndef SOLID_PIECES_H
#define SOLID_PIECES_H

#include "solid/part.h"

struct piece {
    int points[3];
    const struct case_material *material;
    double modulus; /* of bending, at its middle */

    /* Across from each point: the one other piece there, or NULL; and that one's far corner. */
    const struct piece *neighbour[3];
    int far[3];
};

struct pieces {
    struct piece *all;
    int count, corners;
};

/* Of the cells that have a material. The caller frees `all`. */
struct pieces pieces_create(const struct body *body, struct arena *scratch);

#endif
