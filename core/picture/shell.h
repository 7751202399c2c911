/* The outside of a body: the facets that only one of its solid cells has, and its other cells. */
#ifndef PICTURE_SHELL_H
#define PICTURE_SHELL_H

#include "picture/scene.h"

/* The cells whose middle has `side` (x - at) > 0 along `axis`; none if `side` is 0. */
struct cut {
    int axis, side;
    double at;
};

/* Fills in the pieces of the cells that are not cut away. They belong to `arena`. */
void shell_find(struct shell *shell, const struct figure *figure, int dimension, struct cut cut,
                struct arena *arena);

/* A piece's points, in order along it or round its edge. Returns how many. */
int shell_outline(const struct shell *shell, struct piece piece, int points[MAX_FACET_NODES]);

int piece_dimension(struct piece piece);

/* Widens `box` to hold the body. */
void figure_bound(const struct figure *figure, struct box *box);

#define EMPTY_BOX ((struct box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

#endif
