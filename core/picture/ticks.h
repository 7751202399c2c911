/* Round numbers along an axis or a colour bar. */
#ifndef PICTURE_TICKS_H
#define PICTURE_TICKS_H

enum { MAX_TICKS = 16, TICK_LABEL_SIZE = 32 };

struct ticks {
    int count;
    double at[MAX_TICKS];
    char labels[MAX_TICKS][TICK_LABEL_SIZE];
};

/* 1, 2 or 5 times a power of ten, of which `span` holds `most` at most. */
double ticks_step(double span, double most);

/* Up to `most` and one; none unless the bounds are finite and in order. */
struct ticks ticks_between(double lower, double upper, double most);

#endif
