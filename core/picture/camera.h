/* From positions to pixels, by parallel projection. */
#ifndef PICTURE_CAMERA_H
#define PICTURE_CAMERA_H

#include "picture/scene.h"

struct camera {
    double right[3], up[3], towards[3]; /* unit vectors; the last points at the viewer */
    double center[3];
    double scale;      /* pixels for a unit of length */
    int width, height; /* of the window's image, whose middle shows the centre */
};

/* The largest image of the window that fits in so many pixels. */
struct camera camera_create(const struct framing *framing, double width, double height);

/* Depth is in pixels too. */
struct vertex camera_project(const struct camera *self, const double position[3]);

#endif
