#include "frame.h"

#include <string.h>

void frame_apply(const struct frame *frame, const double from[3], double to[3])
{
    for (int i = 0; i < 3; i++)
        to[i] = frame->origin[i] + from[0] * frame->axes[0][i] + from[1] * frame->axes[1][i] +
                from[2] * frame->axes[2][i];
}

static void cross(const double a[3], const double b[3], double product[3])
{
    for (int i = 0; i < 3; i++)
        product[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
}

static void normalise(struct deck *deck, double vector[3])
{
    const double length = hypot(hypot(vector[0], vector[1]), vector[2]);
    if (length == 0)
        task_fail(deck->task, "these points do not define an axis\n  Move them apart.");
    for (int i = 0; i < 3 && length > 0; i++)
        vector[i] /= length;
}

/* Rodrigues's formula, about the axis from one point to another. Right angles are exact. */
static void turn(struct deck *deck, const double line[7], struct frame *frame)
{
    double axis[3] = {line[3] - line[0], line[4] - line[1], line[5] - line[2]};
    normalise(deck, axis);
    const double angle = line[6] * (M_PI / 180);
    const bool right = fmod(line[6], 90) == 0;
    const double cosine = right ? round(cos(angle)) : cos(angle);
    const double sine = right ? round(sin(angle)) : sin(angle);
    struct frame turned = {.origin = {line[0], line[1], line[2]}};
    double offset[3];
    for (int j = 0; j < 3; j++) {
        double across[3];
        cross(axis, SAME_PLACE.axes[j], across);
        for (int i = 0; i < 3; i++)
            turned.axes[j][i] =
                (i == j) * cosine + sine * across[i] + (1 - cosine) * axis[j] * axis[i];
        offset[j] = frame->origin[j] - line[j];
    }
    frame_apply(&turned, offset, frame->origin);
    memcpy(frame->axes, turned.axes, sizeof turned.axes);
}

/* A translation, and after it a rotation. */
struct frame frame_of_instance(struct deck *deck)
{
    struct frame frame = SAME_PLACE;
    for (int k = 0; k < 2 && deck_next_line(deck); k++) {
        double line[7] = {0};
        if (deck_reals(deck, line, 7) <= 3 && k == 0)
            memcpy(frame.origin, line, sizeof frame.origin);
        else if (line[6] != 0)
            turn(deck, line, &frame);
    }
    return frame;
}

/* The origin; then perhaps a point on the x axis; then perhaps one in the xy plane. */
struct frame frame_of_system(struct deck *deck)
{
    struct frame frame = SAME_PLACE;
    double points[9] = {0};
    const int count = deck_next_line(deck) ? deck_reals(deck, points, 6) : 0;
    const bool tilted = deck_next_line(deck) && deck_reals(deck, points + 6, 3) > 0;
    memcpy(frame.origin, points, sizeof frame.origin);
    if (count <= 3)
        return frame;
    double in_plane[3];
    for (int i = 0; i < 3; i++) {
        frame.axes[0][i] = tilted || i < 2 ? points[3 + i] - points[i] : 0;
        in_plane[i] = points[6 + i] - points[i];
    }
    normalise(deck, frame.axes[0]);
    if (tilted)
        cross(frame.axes[0], in_plane, frame.axes[2]);
    normalise(deck, frame.axes[2]);
    cross(frame.axes[2], frame.axes[0], frame.axes[1]);
    return frame;
}
