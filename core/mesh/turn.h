/* A turn about x, then y, then z; and in 2D the loss of z. */
#ifndef MESH_TURN_H
#define MESH_TURN_H

struct turn {
    double cosine[3], sine[3];
    int space;
};

/* Right angles are exact, so that a flat side stays on its plane. */
struct turn turn_of(const double degrees[3], int space);

void turn_vector(const struct turn *turn, double vector[3]);

#endif
