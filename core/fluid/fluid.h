/* The incompressible Navier-Stokes equations, by second-order incremental projection.
 *
 * Convection is Adams-Bashforth. Viscosity is too where the step allows, and Crank-Nicolson where
 * it does not. A step is fluid_predict, any impulses added to `next`, fluid_project and
 * fluid_advance. Without the last, a trial step from t = 0 changes nothing but the pressure. */
#ifndef FLUID_FLUID_H
#define FLUID_FLUID_H

#include "fluid/opening.h"
#include "fluid/solving.h"

struct fluid {
    struct arena arena;
    const struct case_fluid *input;
    struct grid grid;
    struct boundary boundary;
    struct opening *openings;
    int opening_count;
    struct sampler force, source;
    double diffusivity; /* viscosity over density */
    double decay_rate;  /* at which it damps the shortest wave */

    struct flow now, next;   /* between steps, the unknowns of `next` are free for any use */
    ibcl_buffer *history[3]; /* the explicit terms of the last step */
    ibcl_buffer *pressure;   /* over the density, at the middle of the last step */
    ibcl_buffer *increment;  /* what that step added to it */
    ibcl_buffer *still_walls;

    bool implicit, was_implicit; /* the viscosity, in the steps to come and in the last */
    int damped_steps;            /* that are still to be fully implicit */
    double last_step;            /* 0 before the first */
    double lead;                 /* pressure + lead * increment is the pressure now */

    struct solving solving;
    int rows; /* see predict.cl */
    ibcl_kernel *predict, *backtrack, *divergence, *correct;
};

/* Bad input unless the ranks' slabs are thicker than `kernel_width`, and than convection needs. */
ibcl_status fluid_check_slabs(const struct case_file *input, const struct team *team,
                              int kernel_width);

/* The least that it will need on the device. */
struct room fluid_room(const struct case_file *input, const ibcl_device *device);

/* Sets the initial velocity, made divergence-free. Destroy *fluid even if this fails. */
ibcl_status fluid_create(const struct case_file *input, ibcl_device *device, struct fluid **fluid);
void fluid_destroy(struct fluid *fluid);

/* A step brings over only the ghosts at seams that it needs. This brings those of the present
 * flow and pressure, for a reader. */
ibcl_status fluid_join(const struct fluid *fluid);

/* No step needs the flow from before the last one, so it is kept only `with_before`. */
void fluid_declare(struct fluid *fluid, bool with_before, struct ledger *ledger);

/* The longest step in which viscosity can be explicit, in a flow that crosses cells at this rate.
 */
double fluid_explicit_limit(const struct fluid *fluid, double crossing_rate);

/* Says how the steps to come treat viscosity, and allocates what they need. */
ibcl_status fluid_prepare(struct fluid *fluid, bool implicit);

ibcl_status fluid_predict(struct fluid *fluid, double t, double dt);
ibcl_status fluid_project(struct fluid *fluid, double t, double dt);
void fluid_advance(struct fluid *fluid, double dt);

/* Makes a flow divergence-free, and leaves the pressure as it is but for its increment. */
ibcl_status fluid_make_solenoidal(struct fluid *fluid, const struct flow *flow);

/* The flow that an impulse alone would cause: clear `next`, add the impulse, and take the
 * response. */
ibcl_status fluid_clear_next(struct fluid *fluid);
ibcl_status fluid_respond(struct fluid *fluid, struct flow *response);

/* The same for a unit impulse of pressure on one opening. Only before the first step. */
ibcl_status fluid_respond_to_opening(struct fluid *fluid, const struct opening *opening,
                                     struct flow *response);

#endif
