/* Readings of a body in its present position. Each waits for the device. */
#ifndef SOLID_CENSUS_H
#define SOLID_CENSUS_H

#include "solid/part.h"

/* Of formulas at a block's points: the sums of the first ones, and the maxima of the rest. */
ibcl_status census_create(struct block *block, const expr outputs[], int sums, int maxima,
                          struct census *census);
ibcl_status census_take(const struct body *body, const struct census *census,
                        const struct readout *readout, double t, double results[]);

/* The greatest tangent modulus of any cell; not finite if some stress is not, or if a cell has
 * turned inside out. For a curve it is a force. */
ibcl_status census_stiffness(const struct body *body, const struct readout *readout, double t,
                             double *modulus);

struct body_figures {
    double volume; /* what a closed curve or surface encloses; else the body's own measure */
    double centroid[3];
    double least_j, most_j, rms_j; /* the last is of J - 1 */
    double energy;
    double deformation; /* (L - B)/(L + B) of the ellipsoid that has the same second moments */
};

ibcl_status census_figures(const struct body *body, const struct readout *readout, double t,
                           struct body_figures *figures);

/* Means over each cell, in the order of the mesh's elements. */
struct cell_fields {
    double *j;      /* [cell] */
    double *stress; /* [cell][3][3], Cauchy */
    double *fiber;  /* [cell][3], as it points now; NULL for a body that has none */
};

/* The arrays belong to `arena`. */
ibcl_status census_fields(const struct body *body, double t, struct arena *arena,
                          struct cell_fields *fields);

#endif
