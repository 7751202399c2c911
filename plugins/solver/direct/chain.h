/* The eigenvectors of a chain of unequal cells:
 *
 *     link[i] (v[i] - v[i-1]) + link[i+1] (v[i] - v[i+1]) + leak[i] v[i] = lambda weight[i] v[i]
 *
 * with indices taken round the ends. */
#ifndef DIRECT_CHAIN_H
#define DIRECT_CHAIN_H

#include <stdbool.h>

/* The extra digits leave the vectors right to the last digit of a double. */
typedef long double wide;

struct cell {
    wide weight, leak;
    wide link; /* to the cell before; zero for the first unless the chain is a ring */
};

/* Sets values[count] in rising order and vectors[count][count], which are orthonormal under the
 * weights. With no leak the first is exactly constant, and its value zero. False if memory ran
 * out. */
bool chain_modes(const struct cell cells[], int count, wide values[], wide vectors[]);

#endif
