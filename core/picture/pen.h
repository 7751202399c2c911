/* Lines and lettering, with cairo. Lengths are in points, of which a picture is 960 wide at most.
 */
#ifndef PICTURE_PEN_H
#define PICTURE_PEN_H

#include "picture/camera.h"

#include <cairo.h>

enum { PEN_TEXT = 0x222222, PEN_LINE = 0x555555, PEN_FAINT = 0xd9d9d9, PEN_PANE = 0xf5f5f5 };

/* `across` is 0, 0.5 or 1 for the text's left end, middle or right end at (x, y). */
void pen_write(cairo_t *cairo, double x, double y, double across, const char *text);
double pen_measure(cairo_t *cairo, const char *text);

void pen_color(cairo_t *cairo, uint32_t color);
void pen_line(cairo_t *cairo, double x0, double y0, double x1, double y1, uint32_t color);

/* These take the frame's upper left corner as the origin. `zoom` is pixels for a point. */
void axes_draw_flat(cairo_t *cairo, const struct framing *framing, const struct camera *camera,
                    double zoom);
void axes_draw_box(cairo_t *cairo, const struct framing *framing, const struct camera *camera,
                   double zoom);

#endif
