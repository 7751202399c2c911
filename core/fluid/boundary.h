/* The faces of the box: their velocities, and the ghost layers that follow from them. */
#ifndef FLUID_BOUNDARY_H
#define FLUID_BOUNDARY_H

#include "fluid/face.h"
#include "fluid/sampler.h"

/* A velocity at one time. */
struct flow {
    ibcl_buffer *velocity[3];
    ibcl_buffer *walls;  /* a whole plane for each face and component that is not at rest */
    ibcl_buffer *source; /* its divergence; NULL for none */
};

/* These two are those of kernels/fluid/images.cl. */
enum rule { RULE_WRAP, RULE_EVEN, RULE_ODD, RULE_FIXED, RULE_OPEN, RULE_MIXED, RULE_OWN };

struct faces {
    int rule[4][3][2];  /* [component][axis][side] */
    int plane[4][3][2]; /* 0, where there are zeros, if that component is at rest on that face */
    int pitch[3];
};

/* Pairs of a place in a field and one among the walls. */
struct pairs {
    ibcl_buffer *places;
    int count;
};

struct boundary {
    const struct grid *grid;
    struct faces faces;
    struct face_points sides[6]; /* of the cells on each face */
    size_t walls_size;
    struct sampler velocity[6];

    /* Where a face has patches of several kinds, and so no one rule, for each component: the closed
     * points of a face that is partly open, and the slipping points of one that partly sticks. */
    struct pairs closed[3], slipping[3];

    bool lifted[3];     /* a face on this axis has values that are not zero */
    bool crossed;       /* fluid is driven through a face */
    bool open;          /* anywhere */
    bool periodic;      /* along any axis */
    bool changing;      /* the walls' values are, in time */
    const char *source; /* the grid's, and images.cl */
    ibcl_kernel *fill, *lift, *balance, *copy;
};

ibcl_status boundary_create(struct arena *arena, const struct grid *grid,
                            const struct case_boundary input[6], struct boundary *boundary);

ibcl_status boundary_set_walls(const struct boundary *boundary, double t, const struct flow *flow);

/* Gives the closed points of partly open faces their walls' velocity. */
ibcl_status boundary_close(const struct boundary *boundary, const struct flow *flow);

/* Makes slipping points of walls move with the fluid beside them. */
ibcl_status boundary_slip(const struct boundary *boundary, ibcl_buffer *const velocity[3],
                          ibcl_buffer *walls);

/* Either field may be NULL. That at the centres is filled along periodic axes alone. Seams are left
 * to seam.h. */
ibcl_status boundary_fill(const struct boundary *boundary, const struct flow *flow,
                          ibcl_buffer *centered);

/* Adds to the velocity `scale` times the walls' part in its Laplacian. */
ibcl_status boundary_lift(const struct boundary *boundary, double scale, const struct flow *flow);

/* A flow's velocity, source and walls, in the ledger's present group. */
void boundary_declare_flow(const struct boundary *boundary, const struct flow *flow,
                           struct ledger *ledger);

#endif
