/* Triangles and lines with a depth test, drawn finely and then averaged over an image. */
#ifndef PICTURE_RASTER_H
#define PICTURE_RASTER_H

#include "picture/palette.h"

#include <stdbool.h>

/* 0xRRGGBB, in rows from the top. */
struct pixels {
    uint32_t *first;
    int width, height, stride;
};

struct raster {
    int width, height;            /* in samples */
    uint32_t *colors;             /* 0 where nothing has been drawn */
    float *depths;                /* NULL if the later always shows */
    int top, bottom, left, right; /* of what has been drawn in */
};

struct vertex {
    double x, y;  /* in pixels */
    double depth; /* the greater is the nearer, and of equals the later shows */
    double value;
};

/* The palette's colour for a value, or without one `plain`; times `light`. */
struct ink {
    const struct palette *palette;
    uint32_t plain;
    double light;
};

struct raster raster_create(int width, int height, bool deep);
void raster_destroy(struct raster *self);

void raster_triangle(struct raster *self, const struct vertex corners[3], struct ink ink);

/* With square ends, so that one of no length is a dot. */
void raster_line(struct raster *self, struct vertex from, struct vertex to, double width,
                 struct ink ink);

void raster_lay_over(const struct raster *self, struct pixels pixels);

#endif
