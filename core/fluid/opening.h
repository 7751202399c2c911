/* A face or a patch that fluid may cross freely, against a pressure: one that is given, zero for an
 * outflow, or a circuit's. */
#ifndef FLUID_OPENING_H
#define FLUID_OPENING_H

#include "expr/code.h"
#include "fluid/boundary.h"

/* Those of kernels/fluid/grid.cl. */
struct weights {
    double convection, viscosity;
    double now, before, lagged, solved, dt;
};

#define WEIGHTS_ARGUMENT(weights) IBCL_REALS(weights, (int)(sizeof *(weights) / sizeof(double)))

struct opening {
    const struct case_boundary *input;
    const struct grid *grid;
    struct {
        int count, padded, outward, stride[3];
    } shape;         /* of this slab's points */
    int before, all; /* the points of the slabs before it, and of all */
    double per_width;
    bool alone; /* a part of its face is closed */
    ibcl_buffer *cells, *table;
    ibcl_buffer *memory[2]; /* after the last step, and after this one */
    struct code *code;
    ibcl_kernel *predict, *press, *correct, *survey, *conclude;
};

/* The openings of all faces. The array belongs to `arena`. */
ibcl_status openings_create(struct arena *arena, const struct case_file *input,
                            const struct boundary *boundary, struct opening **openings, int *count);

/* The three parts of a step from t, each after that of the cells. `last_dt` is 0 for the first. */
ibcl_status opening_predict(const struct opening *opening, double t, double last_dt,
                            const struct weights *weights, const struct flow *now,
                            ibcl_buffer *pressure, const struct flow *next);

struct pressing {
    double convection, dt;
    double scale, offset; /* the increment is scale * (what the face asks for) + offset */
};

ibcl_status opening_press(const struct opening *opening, double t, struct pressing pressing,
                          const struct flow *now, ibcl_buffer *pressure, ibcl_buffer *increment);

/* With a `share` of 0, the face's increment is taken as zero. */
ibcl_status opening_correct(const struct opening *opening, double dt, double share,
                            ibcl_buffer *increment, const struct flow *flow, ibcl_buffer *pressure);

void opening_advance(struct opening *opening);
void opening_declare(const struct opening *opening, struct ledger *ledger);

/* The longest stable step for a circuit, if a unit of its pressure gives the flow through it an
 * acceleration of `mobility`. */
double opening_limit(const struct opening *opening, double end, double mobility);

#endif
