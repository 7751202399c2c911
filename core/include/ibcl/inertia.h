/* An inertia plugin moves a body that has a mass of its own, and ties it to the fluid.
 *
 * Each step it moves the nodes first, and says what force they give the fluid during that step. The
 * integrator then advances the fluid and the other bodies, and spreads that force with theirs. */
#ifndef IBCL_INERTIA_H
#define IBCL_INERTIA_H

#include <ibcl/device.h>

typedef struct ibcl_body ibcl_body;

/* A scalar is [stride] and a vector [dimension][stride]. The stride is a multiple of LANES * GROUP,
 * and all scalars are zero in the padding. */
typedef struct {
    ibcl_body *body;
    int dimension, stride;

    /* Scalars: the extra mass, the force per velocity of `damping`, and the mass of the fluid that
     * a node has to itself. That is zero in vacuum. */
    ibcl_buffer *mass, *drag, *fluid_mass;

    /* Vectors to read: the fluid's velocity and the nodes' displacement, before the step. */
    ibcl_buffer *flow, *now;

    /* Vectors to write: the displacement after the step, the nodes' velocity, which starts as that
     * before it, and their force on the fluid. */
    ibcl_buffer *next, *velocity, *force;

    /* A vector that may be written, and is zero until then: from each node to where it meets the
     * fluid, after the step. The next `flow` is read there. */
    ibcl_buffer *lead;
} ibcl_nodes;

typedef struct {
    double t, dt;
    double last;    /* the step before; 0 at the start */
    double nominal; /* dt, but for the last few steps; what a penalty's stiffness should follow */
} ibcl_step;

/* F(next + d, velocity + rate d, t) + push = stiffness d, where F is the force of the body's
 * stresses, loads and tethers, and of gravity. */
typedef struct {
    double t, rate;
    ibcl_buffer *push;      /* a vector, which the solve overwrites */
    ibcl_buffer *stiffness; /* a scalar, positive on every node */
    double tolerance;       /* of the residual, relative to that of the guess */
    int most_iterations;
} ibcl_balance;

typedef struct {
    ibcl_status (*fail)(ibcl_failure failure, const char *format, ...) IBCL_PRINTF(2, 3);
    const ibcl_device_host *device;

    /* A vector that lasts from step to step, and so goes into checkpoints, by its name and without
     * its padding. It starts as zeros. Ask for it in `create`; the same name gives the same one
     * again. */
    ibcl_status (*remember)(ibcl_body *body, const char *name, ibcl_buffer **vector);

    /* Solves for d, and adds it to the guesses in `next` and `velocity`. Nodes that an automatic
     * tether holds go exactly to their targets. It fails if it does not converge. */
    ibcl_status (*balance)(ibcl_body *body, const ibcl_balance *balance);
} ibcl_inertia_host;

typedef struct {
    ibcl_plugin plugin;

    /* Once a body. `parameter` holds the values of the plugin's parameters in the order of their
     * table; it, `host` and `device` outlive the state. `destroy` is called if *state was set, even
     * when `create` fails. */
    ibcl_status (*create)(const ibcl_inertia_host *host, ibcl_device *device,
                          const ibcl_nodes *nodes, const double parameter[], void **state);
    void (*destroy)(void *state);

    /* `now` and `next` are other buffers from one step to the next. */
    ibcl_status (*step)(void *state, const ibcl_nodes *nodes, const ibcl_step *step);
} ibcl_inertia;

#define IBCL_INERTIA_PLUGIN IBCL_PLUGIN(IBCL_INERTIA, ibcl_inertia)

#endif
