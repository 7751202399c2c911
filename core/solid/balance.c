#include "solid/balance.h"

#include "base/numbers.h"

#include <stdlib.h>

#include "kernels/solid/balance.inc"

enum { MOST_PASSES = 40 };

/* A pass aims this far below the tolerance, to leave room for what is not linear. */
static const double margin = 0.25;

struct balance balance_outline(struct body *body)
{
    const int space = body->mesh->space;
    return (struct balance){
        body, assembly_create(&body->arena, body->device, body->mesh, space * (2 * space + 1)),
        .spacing = body_spacing(body)};
}

/* Takes the nodes at `stage` that are held exactly to their targets, and fills the solver's blocks.
 */
static ibcl_status restrain(const struct balance *self, ibcl_stage stage,
                            const ibcl_balance *equation)
{
    const struct nodes *nodes = &self->body->nodes;
    if (self->anchorage != NULL)
        TRY(assembly_run(&self->anchors, nodes,
                         (struct moment){stage, equation->t, self->nominal_step, 0}, NULL,
                         self->anchorage));
    TRY(LAUNCH(self->restrain, body_node_items(self->body), IBCL_BUFFER(self->anchorage),
               IBCL_BUFFER(equation->stiffness), IBCL_REAL(self->modulus),
               IBCL_BUFFER(self->diagonals), IBCL_BUFFER(self->solver.shift),
               IBCL_BUFFER(self->solver.inverse), IBCL_BUFFER(self->change)));
    return IBCL_OK;
}

static ibcl_status accept_change(const struct balance *self, ibcl_stage stage,
                                 const ibcl_balance *equation)
{
    const struct nodes *nodes = &self->body->nodes;
    return LAUNCH(self->shift, body_node_items(self->body), IBCL_BUFFER(self->change),
                  IBCL_REAL(equation->rate), IBCL_BUFFER(equation->stiffness),
                  IBCL_BUFFER(nodes->displacement[stage]), IBCL_BUFFER(nodes->velocity),
                  IBCL_BUFFER(equation->push));
}

static ibcl_status upload_diagonals(struct balance *self, const double stiffness[])
{
    const struct body *body = self->body;
    const size_t stride = (size_t)body->nodes.stride;
    double *both = ALLOCATE(double, 2 * stride);
    for (size_t node = 0; node < (size_t)body->nodes.count; node++) {
        both[node] = stiffness[node];
        both[stride + node] = body->link_stiffness != NULL ? body->link_stiffness[node] : 0;
    }
    ibcl_status status = device_reals(body->device, 2 * stride, both, &self->diagonals);
    free(both);
    return status;
}

ibcl_status balance_start(struct balance *self, const double stiffness[])
{
    struct body *body = self->body;
    const size_t stride = (size_t)body->nodes.stride;
    TRY(upload_diagonals(self, stiffness));
    TRY(conjugate_create(body->device, body->mesh->space, body->nodes.stride, &self->solver));
    TRY(device_reals(body->device, stride * (size_t)body->mesh->space, NULL, &self->change));
    TRY(device_reals(body->device, stride * (size_t)body->mesh->space, NULL, &self->force));
    ibcl_program *program = NULL;
    const char *head = text_format(&body->arena, "#define DIMENSION %d", body->mesh->space);
    TRY(device_compile(body->device, SOURCES(head, balance_cl), &program));
    TRY(device_kernel(program, "restrain", &self->restrain));
    TRY(device_kernel(program, "shift", &self->shift));
    if (self->anchors.terms == NULL)
        return IBCL_OK;
    TRY(assembly_finish(&self->anchors, &body->nodes));
    TRY(device_reals(body->device, stride * (size_t)self->anchors.components, NULL,
                     &self->anchorage));
    const ibcl_balance at_once = {.push = self->force, .stiffness = self->diagonals};
    TRY(restrain(self, IBCL_NOW, &at_once));
    return accept_change(self, IBCL_NOW, &at_once);
}

struct trial_state {
    const struct balance *balance;
    struct moment moment;
};

/* The nodes' own force buffer holds all that is not a stress. */
static ibcl_status find_force(const struct trial_state *state, ibcl_buffer *displacement,
                              ibcl_buffer *force)
{
    const struct body *body = state->balance->body;
    struct nodes nodes = body->nodes;
    nodes.displacement[IBCL_NEXT] = displacement;
    return assembly_run(&body->stresses, &nodes, state->moment, nodes.force, force);
}

static ibcl_status probe_force(const void *context)
{
    const struct trial_state *state = context;
    return find_force(state, state->balance->solver.probe, state->balance->solver.image);
}

static ibcl_status fail_to_converge(const struct balance *self, double t, bool finite)
{
    return fail(IBCL_RUN_FAILED,
                "the implicit solve for the mass of body \"%s\" %s at t = %g, after %d iterations\n"
                "  Try a shorter step, or loads and targets that change more slowly.",
                self->body->input->name,
                finite ? "did not converge" : "met a force that is not finite", t,
                self->iterations);
}

ibcl_status balance_solve(struct balance *self, const ibcl_balance *equation)
{
    const struct body *body = self->body;
    const struct nodes *nodes = &body->nodes;
    const struct trial_state state = {self, {IBCL_NEXT, equation->t, self->nominal_step, 0}};
    TRY(restrain(self, IBCL_NEXT, equation));
    if (self->anchorage != NULL)
        TRY(accept_change(self, IBCL_NEXT, equation));
    if (body->split != NULL)
        TRY(body_update_split(body, state.moment));
    struct system system = {probe_force,
                            &state,
                            -1,
                            self->change,
                            nodes->displacement[IBCL_NEXT],
                            self->force,
                            .reduction = margin * equation->tolerance,
                            .relative = 8 * device_tuning(body->device)->epsilon,
                            .length = self->spacing,
                            .expected = self->first_iterations};
    struct outcome outcome = {.converged = true};
    self->iterations = 0;
    for (int pass = 0; pass < MOST_PASSES && outcome.converged; pass++) {
        TRY(assembly_run(&body->loads, nodes, state.moment, equation->push, nodes->force));
        TRY(find_force(&state, system.base, system.base_image));
        system.most = equation->most_iterations - self->iterations;
        TRY(conjugate_solve(&self->solver, &system, &outcome));
        self->iterations += outcome.iterations;
        if (pass == 0) {
            self->first_iterations = outcome.iterations;
            system.absolute = equation->tolerance * outcome.first;
            system.expected = 0;
        }
        if (outcome.converged && outcome.iterations == 0)
            return IBCL_OK;
        TRY(accept_change(self, IBCL_NEXT, equation));
    }
    return fail_to_converge(self, equation->t, outcome.finite);
}
