/* The mean, amplitude and frequency of a signal that is sampled at uneven times. */
#ifndef OUTPUT_STATISTICS_H
#define OUTPUT_STATISTICS_H

#include <stddef.h>

/* Sample k is at [k * stride] of both arrays. */
struct samples {
    const double *times, *values;
    size_t count, stride;
};

struct statistics {
    double mean;      /* over time, by the trapezoidal rule */
    double amplitude; /* half the peak-to-peak */
    double frequency; /* 0 without a whole period of oscillation */
    double least, most;
};

/* All are NaN if there is no sample, or one that is not finite. */
struct statistics statistics_of(struct samples samples);

#endif
