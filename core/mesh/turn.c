#include "mesh/turn.h"

#include <math.h>
#include <stdbool.h>

struct turn turn_of(const double degrees[3], int space)
{
    struct turn turn = {.space = space};
    for (int i = 0; i < 3; i++) {
        const double angle = fmod(degrees[i], 360) * (M_PI / 180);
        const bool right = fmod(degrees[i], 90) == 0;
        turn.cosine[i] = right ? round(cos(angle)) : cos(angle);
        turn.sine[i] = right ? round(sin(angle)) : sin(angle);
    }
    return turn;
}

void turn_vector(const struct turn *turn, double vector[3])
{
    for (int axis = 0; axis < 3; axis++) {
        double *a = &vector[(axis + 1) % 3];
        double *b = &vector[(axis + 2) % 3];
        const double turned = turn->cosine[axis] * *a - turn->sine[axis] * *b;
        *b = turn->sine[axis] * *a + turn->cosine[axis] * *b;
        *a = turned;
    }
    if (turn->space == 2)
        vector[2] = 0;
}
