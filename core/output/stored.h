/* Reading the arrays of a snapshot's file. Only one thread at a time may use HDF5. */
#ifndef OUTPUT_STORED_H
#define OUTPUT_STORED_H

#include "base/text.h"

struct stored;

/* Destroy *stored even if this fails. What is read belongs to `arena`. */
ibcl_status stored_open(const char *path, struct arena *arena, struct stored **stored);
void stored_destroy(struct stored *self);

bool stored_has(const struct stored *self, const char *name);

/* Both fail unless the array holds `rows` rows of `width` values. If *rows is -1, it is set. */
ibcl_status stored_reals(struct stored *self, const char *name, int *rows, int width,
                         double **values);
ibcl_status stored_ints(struct stored *self, const char *name, int *rows, int width, int **values);

/* The `count` values of a field of the fluid whose index along an axis is `layer`. */
ibcl_status stored_layer(struct stored *self, const char *name, int dimension, int axis, int layer,
                         size_t count, double **values);

#endif
