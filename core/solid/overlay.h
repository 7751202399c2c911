/* A split body's part of the pressure, at points in space. */
#ifndef SOLID_OVERLAY_H
#define SOLID_OVERLAY_H

#include "solid/body.h"

/* All points that have one of the given coordinates along each axis. In 2D there is one z. */
struct lattice_points {
    const double *along[3]; /* rising */
    int count[3];
    double period[3];         /* 0 along an axis that is not periodic */
    size_t origin, stride[3]; /* of their values */
};

/* Adds phi to the value of each point that lies in the body now. Waits for the device. */
ibcl_status overlay_add(const struct body *body, double t, const struct lattice_points *points,
                        double values[]);

/* Adds the integral of phi over the body as it is now. Waits for the device. */
ibcl_status overlay_add_integral(const struct body *body, double t, double *sum);

#endif
