/* The greatest velocity along a cylinder of the grid, as a Doppler beam would find it. */
#ifndef FLUID_BEAM_H
#define FLUID_BEAM_H

#include "fluid/gauge.h"

struct beam {
    double normal[3];
    ibcl_kernel *project;
    ibcl_buffer *places;
    struct tally tally;
};

/* A radius of 0 takes in the whole grid. Bad input if no cell has its centre in the cylinder. */
ibcl_status beam_create(const struct gauge *gauge, const double from[3], const double to[3],
                        double radius, struct beam *beam);

/* Waits for the device. */
ibcl_status beam_read(const struct gauge *gauge, const struct beam *beam, double *velocity);

#endif
