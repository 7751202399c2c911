/* The inside of a picture's frame. */
#ifndef PICTURE_PAINT_H
#define PICTURE_PAINT_H

#include "picture/camera.h"

/* Interpolates between the cells' centres, and leaves what is beyond the grid. */
void paint_field(const struct framing *framing, const struct camera *camera,
                 const struct slice *slice, struct pixels pixels);

void paint_bodies(const struct framing *framing, const struct camera *camera,
                  const struct scene *scene, struct pixels pixels);

#endif
