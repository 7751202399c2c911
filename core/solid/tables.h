/* What a block knows of its reference shape at each quadrature point. */
#ifndef SOLID_TABLES_H
#define SOLID_TABLES_H

#include "solid/block.h"

/* The numbers that a point has of a family of variables; 0 if that family is never tabulated. */
int tables_width(const struct block *block, enum family family);

/* Fills block->tables[family], as [batch][point][width][cell in batch], unless that is done. */
ibcl_status tables_require(struct block *block, enum family family);

/* Volume cells that are not affine have no tables of their metric and measure. Kernels work those
 * out from block->outline: each node's reference position less the first's, as [batch][node -
 * 1][axis] [cell in batch]. This fills it, unless it is done or stays NULL. */
ibcl_status tables_outline(struct block *block);

/* Adds to diagonal[node] the integral of |grad N|^2. */
void tables_add_diagonal(const struct block *block, double diagonal[]);

#endif
