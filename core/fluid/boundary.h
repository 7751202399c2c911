/* The faces of the box: their velocities, and the ghost layers that follow from them. */
#ifndef FLUID_BOUNDARY_H
#define FLUID_BOUNDARY_H

#include "fluid/sampler.h"

/* A velocity at one time. */
struct flow {
    ibcl_buffer *velocity[3];
    ibcl_buffer *walls; /* a plane of values for each face and component that is not at rest */
};

/* These two are those of kernels/fluid/images.cl. */
enum rule { RULE_WRAP, RULE_EVEN, RULE_ODD, RULE_FIXED };

struct faces {
    int rule[4][3][2];  /* [component][axis][side] */
    int plane[4][3][2]; /* 0, where there are zeros, if that component is at rest on that face */
    int pitch[3];
};

struct boundary {
    const struct grid *grid;
    struct faces faces;
    size_t walls_size;
    struct sampler velocity[6];
    bool moving[3];     /* one of the two faces on this axis has a velocity */
    bool crossed;       /* fluid passes through a face that is not periodic */
    bool periodic;      /* along any axis */
    bool changing;      /* in time */
    const char *source; /* the grid's, and images.cl */
    ibcl_kernel *fill, *lift, *balance;
};

ibcl_status boundary_create(struct arena *arena, const struct grid *grid,
                            const struct case_boundary input[6], struct boundary *boundary);

ibcl_status boundary_set_walls(const struct boundary *boundary, double t, ibcl_buffer *walls);

/* Either field may be NULL. */
ibcl_status boundary_fill(const struct boundary *boundary, const struct flow *flow,
                          ibcl_buffer *centered);

/* Adds to the velocity `scale` times the walls' part in its Laplacian. */
ibcl_status boundary_lift(const struct boundary *boundary, double scale, const struct flow *flow);

/* A component's unknowns and their ends, for a solver. */
ibcl_problem boundary_problem(const struct boundary *boundary, int component);

#endif
