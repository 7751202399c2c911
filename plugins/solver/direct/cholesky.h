#ifndef DIRECT_CHOLESKY_H
#define DIRECT_CHOLESKY_H

#include <stdbool.h>
#include <stddef.h>

/* Replaces a symmetric matrix, of which only the lower triangle is read, by all of its inverse.
 * False if it is not positive definite. */
bool cholesky_invert(double matrix[], size_t size);

#endif
