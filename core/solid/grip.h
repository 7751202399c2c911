/* The places where a tether takes hold of its body.
 *
 * They are nodes; but with elemental coupling, whole cells wherever all of their nodes are held.
 * There the mass matrix would make springs on single nodes up to 27 times stiffer for a ripple than
 * for a shift, while a spring that is spread over the cells is equally stiff for both. */
#ifndef SOLID_GRIP_H
#define SOLID_GRIP_H

#include "solid/body.h"
#include "solid/crowding.h"

/* A sample of one place, with its share of that. */
struct site {
    double position[3], share;
    int place;
};

struct grip {
    struct cells points;    /* all that are held */
    struct cell_set places; /* of mixed dimensions; numbered in the order of the elements */
    int count, site_count;
    double *measure;    /* that each place stands for */
    struct site *sites; /* as dense in a cell as the coupling's points */
};

/* Its arrays belong to the body's arena. */
ibcl_status grip_create(const struct case_tether *tether, const struct grid *grid,
                        struct body *body, bool by_cells, struct grip *grip);

/* Spreads `factor` times an amount for each place. */
void grip_crowd(const struct grip *grip, double factor, const double amounts[],
                struct crowding *crowding);

/* The greatest density near each place. The caller frees the list. */
double *grip_densities(const struct grip *grip, const struct crowding *crowding);

#endif
