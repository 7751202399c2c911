/* A body's consistent mass matrix M, with diagonal D, and a fixed number of sweeps towards M x = b.
 *
 * A cell's mass is spread evenly over its element's own coordinates. The eigenvalues of M/D then
 * lie between those of the elements, whatever the mesh (Wathen, 1987). */
#ifndef COUPLING_MASS_H
#define COUPLING_MASS_H

#include "solid/body.h"
#include "solid/sparse.h"

enum { MAX_SWEEPS = 16 };

/* That of one cell of unit mass. */
struct element_mass {
    int size;
    double matrix[IBCL_MAX_CELL_NODES][IBCL_MAX_CELL_NODES];
    double inverse[IBCL_MAX_CELL_NODES][IBCL_MAX_CELL_NODES];
};

struct mass {
    const struct body *body;
    const struct element_mass *of_element[ELEMENT_COUNT];
    const double *of_cell[ELEMENT_COUNT]; /* over the mean */
    int sweep_count;
    double relaxation[MAX_SWEEPS];
    struct rows matrix;
    ibcl_buffer *per_diagonal;
    ibcl_buffer *load, *iterate[2];
    ibcl_kernel *collect, *sweep;
};

ibcl_status mass_create(struct body *body, struct mass *mass);

/* Each cell's shares are its part of b, and of D times a first guess; `incidence` adds them up,
 * weighted by the cells' masses. The sweeps improve the guess. */
ibcl_status mass_project(const struct mass *mass, const struct rows *incidence, ibcl_buffer *shares,
                         ibcl_buffer *projection);

/* The adjoint: sweeps from zero give x, and leave the rest (b - M x)/D. Both are valid until the
 * next call. */
struct density {
    ibcl_buffer *x, *rest;
};

ibcl_status mass_divide(const struct mass *mass, ibcl_buffer *force, struct density *density);

#endif
