/* A body's cells on the device, in batches that share an element and a quadrature rule.
 *
 * Each array is in rows as wide as a batch. A batch has a row for each node of its element and for
 * each point of its rule. Its spare lanes repeat its last cell, with no mass. */
#ifndef COUPLING_ROSTER_H
#define COUPLING_ROSTER_H

#include "coupling/mass.h"
#include "solid/covering.h"

/* Starts as {0}. */
struct roster {
    int first_batch[ELEMENT_COUNT + 1];
    int point_stride; /* of vectors on the points */
    long point_count; /* without the spare lanes */

    struct store batches;
    struct store rules;   /* [point][N, w N, w dual of N][node] */
    struct store nodes;   /* [node row] */
    struct store corners; /* [node row][component]: initial positions, in cells of the grid */
    struct store masses;  /* [batch] */
    struct store shares;  /* [node row][primal, dual][component] */
    struct rows incidence;
    struct store positions, values; /* [component][point row] */
};

/* Lays the cells out anew, each with its own covering. */
ibcl_status roster_fill(struct roster *roster, const struct grid *grid, const struct mass *mass,
                        struct covering *const coverings[ELEMENT_COUNT]);

#endif
