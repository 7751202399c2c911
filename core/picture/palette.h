/* Colour maps along which lightness changes evenly, so that equal steps of a value look equal. */
#ifndef PICTURE_PALETTE_H
#define PICTURE_PALETTE_H

#include <stdint.h>

enum palette_kind {
    PALETTE_COOL,      /* dark blue to light yellow */
    PALETTE_WARM,      /* cream to dark red */
    PALETTE_DIVERGING, /* blue to red, and lightest in the middle */
    PALETTE_GREEN,     /* pale to dark, which stands out on the last */
};

enum { PALETTE_SIZE = 256 };

struct palette {
    uint32_t colors[PALETTE_SIZE]; /* 0xRRGGBB */
    double lower, upper;           /* the values at the two ends */
};

struct palette palette_create(enum palette_kind kind, double lower, double upper);

/* A value beyond an end has the colour of that end, and NaN has the first. */
static inline uint32_t palette_color(const struct palette *self, double value)
{
    const double place = (value - self->lower) / (self->upper - self->lower) * PALETTE_SIZE;
    return self->colors[place >= PALETTE_SIZE ? PALETTE_SIZE - 1 : place > 0 ? (int)place : 0];
}

#endif
