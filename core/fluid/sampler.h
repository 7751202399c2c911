/* A user's formula in t, x, y and z, worked out on the grid by the device. */
#ifndef FLUID_SAMPLER_H
#define FLUID_SAMPLER_H

#include "expr/code.h"
#include "fluid/slab.h"

struct sampler {
    const struct grid *grid;
    expr formula[3];
    struct code *code; /* NULL if all three formulas are 0 */
    ibcl_kernel *kernel;
};

/* Points of the grid, and where their values go. Rows are contiguous. */
struct region {
    int axis[3]; /* along which a row runs, then the rows follow, then the planes */
    int count[3];
    int table[3];
    int offset, stride[2];
};

/* The unknowns of one component in a field. */
struct region region_of_field(const struct grid *grid, int component);

/* Those, and its values on the faces of the box. */
struct region region_with_faces(const struct grid *grid, int component);

ibcl_status sampler_create(struct arena *arena, const struct grid *grid, const expr formula[3],
                           struct sampler *sampler);

ibcl_status sampler_set(const struct sampler *sampler, int which, const struct region *region,
                        double t, ibcl_buffer *values);

/* Adds `scale` times the three formulas to the components of a velocity. */
ibcl_status sampler_add(const struct sampler *sampler, double t, double scale,
                        ibcl_buffer *const velocity[3]);

#endif
