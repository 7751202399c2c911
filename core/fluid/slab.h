/* This rank's slab of the grid: on one device, all of it. */
#ifndef FLUID_SLAB_H
#define FLUID_SLAB_H

#include "fluid/grid.h"

/* The slab's cells along an axis. */
struct range slab_range(const struct grid *grid, int axis);

/* All of them, numbered with x running fastest. */
long slab_cell_count(const struct grid *grid);
void slab_cell(const struct grid *grid, size_t number, int at[3]);

/* Whether a place is this slab's to deal with. What lies beyond the box belongs to the slab at that
 * end. */
bool slab_holds(const struct grid *grid, const int at[3]);

/* Where the slab's first layer starts in a field, with its ghosts along the other axes. */
size_t slab_first_layer(const struct grid *grid);

/* Some of the slab's layers, as a slab of their own. */
struct layout slab_layers(const struct grid *grid, int from, int to);

/* A field's cells and the first layer of ghosts, which has the values on the upper faces of the box
 * and the pressure on open ones. The ghosts at seams are left out. */
struct placing slab_placing(const struct grid *grid);

/* The shape of that, and this rank's layers of it, before there is a grid. */
struct window slab_window(const struct team *team, int dimension, const int cells[3]);

#endif
