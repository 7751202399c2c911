#include "picture/raster.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <stdlib.h>

/* Samples along each side of a pixel. */
enum { FINENESS = 3 };

static const uint32_t drawn = 1U << 24U;

struct raster raster_create(int width, int height, bool deep)
{
    const size_t size = (size_t)width * (size_t)height * FINENESS * FINENESS;
    return (struct raster){FINENESS * width,         FINENESS * height,
                           ALLOCATE(uint32_t, size), deep ? ALLOCATE(float, size) : NULL,
                           .top = FINENESS * height, .left = FINENESS * width};
}

void raster_destroy(struct raster *self)
{
    free(self->colors);
    free(self->depths);
}

static uint32_t color_of(struct ink ink, double value)
{
    const uint32_t color = ink.palette != NULL ? palette_color(ink.palette, value) : ink.plain;
    const uint32_t light = (uint32_t)(256 * ink.light);
    return ((color & 0xff00ffU) * light >> 8U & 0xff00ffU) |
           ((color & 0xff00U) * light >> 8U & 0xff00U) | drawn;
}

/* The first sample whose centre is not before a coordinate. */
static int sample_at(double coordinate, int count)
{
    return (int)clamp(ceil(coordinate * FINENESS - 0.5), 0, count);
}

static struct vertex at_height(struct vertex top, struct vertex bottom, double y)
{
    const double share = (y - top.y) / (bottom.y - top.y);
    return (struct vertex){top.x + share * (bottom.x - top.x), y,
                           top.depth + share * (bottom.depth - top.depth),
                           top.value + share * (bottom.value - top.value)};
}

static void fill_span(struct raster *self, int row, struct vertex left, struct vertex right,
                      struct ink ink)
{
    const size_t start = (size_t)row * (size_t)self->width;
    const int first = sample_at(left.x, self->width), end = sample_at(right.x, self->width);
    self->left = int_min(self->left, first);
    self->right = int_max(self->right, end);
    const double per_length = 1 / (right.x - left.x);
    for (int k = first; k < end; k++) {
        const double share = ((k + 0.5) / FINENESS - left.x) * per_length;
        const float depth = (float)(left.depth + share * (right.depth - left.depth));
        const size_t at = start + (size_t)k;
        if (self->depths != NULL && self->colors[at] != 0 && depth < self->depths[at])
            continue;
        if (self->depths != NULL)
            self->depths[at] = depth;
        self->colors[at] = color_of(ink, left.value + share * (right.value - left.value));
    }
}

/* Triangles that share an edge work it out alike, so no sample falls between them. */
void raster_triangle(struct raster *self, const struct vertex corners[3], struct ink ink)
{
    struct vertex v[3] = {corners[0], corners[1], corners[2]};
    if (!isfinite(v[0].x + v[0].y + v[1].x + v[1].y + v[2].x + v[2].y))
        return;
    for (int pass = 0; pass < 3; pass++) {
        const struct vertex upper = v[pass % 2], lower = v[pass % 2 + 1];
        v[pass % 2] = upper.y <= lower.y ? upper : lower;
        v[pass % 2 + 1] = upper.y <= lower.y ? lower : upper;
    }
    const int first = sample_at(v[0].y, self->height), end = sample_at(v[2].y, self->height);
    const int bend = sample_at(v[1].y, self->height);
    for (int row = first; row < end; row++) {
        const double y = (row + 0.5) / FINENESS;
        const struct vertex a = at_height(v[0], v[2], y);
        const struct vertex b = row < bend ? at_height(v[0], v[1], y) : at_height(v[1], v[2], y);
        fill_span(self, row, a.x < b.x ? a : b, a.x < b.x ? b : a, ink);
    }
    self->top = int_min(self->top, first);
    self->bottom = int_max(self->bottom, end);
}

void raster_line(struct raster *self, struct vertex from, struct vertex to, double width,
                 struct ink ink)
{
    const double length = hypot(to.x - from.x, to.y - from.y);
    const double dx = width / 2 * (length > 0 ? (to.x - from.x) / length : 1);
    const double dy = width / 2 * (length > 0 ? (to.y - from.y) / length : 0);
    const struct vertex strip[4] = {
        {from.x - dx - dy, from.y - dy + dx, from.depth, from.value},
        {from.x - dx + dy, from.y - dy - dx, from.depth, from.value},
        {to.x + dx - dy, to.y + dy + dx, to.depth, to.value},
        {to.x + dx + dy, to.y + dy - dx, to.depth, to.value},
    };
    raster_triangle(self, strip, ink);
    raster_triangle(self, strip + 1, ink);
}

/* Red and blue are summed in one word, and green in another. */
static uint32_t average(const uint32_t *samples, size_t stride, uint32_t behind)
{
    enum { COUNT = FINENESS * FINENESS };
    uint32_t outer = 0, inner = 0;
    for (size_t k = 0; k < COUNT; k++) {
        const uint32_t sample = samples[k / FINENESS * stride + k % FINENESS];
        outer += (sample != 0 ? sample : behind) & 0xff00ffU;
        inner += (sample != 0 ? sample : behind) >> 8U & 0xffU;
    }
    return (outer >> 16U) / COUNT << 16U | inner / COUNT << 8U | (outer & 0xffffU) / COUNT;
}

void raster_lay_over(const struct raster *self, struct pixels pixels)
{
    const size_t stride = (size_t)self->width;
    for (int j = self->top / FINENESS; j < divide_up(self->bottom, FINENESS); j++) {
        uint32_t *row = pixels.first + (size_t)j * (size_t)pixels.stride;
        const uint32_t *samples = self->colors + (size_t)j * FINENESS * stride;
        for (int i = self->left / FINENESS; i < divide_up(self->right, FINENESS); i++)
            row[i] = average(samples + (size_t)i * FINENESS, stride, row[i]);
    }
}
