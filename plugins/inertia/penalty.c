/* The penalty method of Huang, Chang and Sung (2011). Each node is a massive point X, which bears
 * the elastic force, and has a massless twin Y that moves with the fluid. A damped spring joins
 * them:
 *
 *     m X'' + c X' = F(X) + S,     S = k (Y - X) + k dt/2 (Y' - X'),     the fluid gets -S
 *
 * The massive side is implicit, the spring included, so only the fluid limits k: the step is stable
 * while k dt^2 is under twice the mass of the fluid about a node. The paper's backward Euler would
 * damp a ring's vibration away, so the rule here is BDF2.
 *
 * The fluid is met at Y. At X, a body that turns in a shear would creep and lose volume. */
#include <ibcl/inertia.h>

#include <stdlib.h>

#include "plugins/inertia/penalty.inc"

enum { SPRING, TOLERANCE, ITERATIONS };

static const ibcl_parameter parameters[] = {
    {"twin_stiffness", "1", "1", {1e-300, 2}, "k dt^2 over the mass of the fluid about a node", 0},
    {"twin_tolerance",
     "1",
     "1e-3",
     {1e-12, 0.1},
     "of the implicit solve, for its first residual",
     0},
    {"twin_iterations", "1", "5000", {1, 1e9}, "the most that it may take in one step", 0},
    {0},
};

struct twins {
    const ibcl_inertia_host *host;
    const double *parameter;
    ibcl_items items;
    ibcl_kernel *guess, *settle;
    ibcl_buffer *gap, *spring; /* Y - X, and k */
    ibcl_buffer *moved, *gained,
        *impulse; /* over the last step: of X, of X', and the integral of S */
    ibcl_buffer *push, *stiffness;
};

static ibcl_status create(const ibcl_inertia_host *host, ibcl_device *device,
                          const ibcl_nodes *nodes, const double parameter[], void **state)
{
    struct twins *self = *state = calloc(1, sizeof *self);
    if (self == NULL)
        return host->fail(IBCL_RUN_FAILED, "out of memory");
    const ibcl_device_host *calls = host->device;
    *self =
        (struct twins){host, parameter, .items = {{nodes->stride / calls->tuning(device)->lanes}}};
    IBCL_TRY(host->remember(nodes->body, "gap", &self->gap));
    IBCL_TRY(host->remember(nodes->body, "spring", &self->spring));
    IBCL_TRY(host->remember(nodes->body, "moved", &self->moved));
    IBCL_TRY(host->remember(nodes->body, "gained", &self->gained));
    IBCL_TRY(host->remember(nodes->body, "impulse", &self->impulse));
    IBCL_TRY(
        calls->reals(device, (size_t)nodes->stride * (size_t)nodes->dimension, NULL, &self->push));
    IBCL_TRY(calls->reals(device, (size_t)nodes->stride, NULL, &self->stiffness));
    const char *head = nodes->dimension == 2 ? "#define DIMENSION 2" : "#define DIMENSION 3";
    ibcl_program *program = NULL;
    IBCL_TRY(calls->compile(device, (const char *const[]){head, penalty_cl, NULL}, &program));
    IBCL_TRY(calls->kernel(program, "guess", &self->guess));
    return calls->kernel(program, "settle", &self->settle);
}

static ibcl_status step(void *state, const ibcl_nodes *nodes, const ibcl_step *when)
{
    const struct twins *self = state;
    const double ratio = when->last > 0 ? when->dt / when->last : 0;
    const double reach = when->dt * (1 + ratio) / (1 + 2 * ratio);
    const double timing[] = {when->dt, when->last, ratio * ratio / (1 + 2 * ratio), reach,
                             self->parameter[SPRING] / (when->nominal * when->nominal)};
    IBCL_TRY(self->host->device->launch(
        self->guess, self->items,
        IBCL_ARGUMENTS(IBCL_REALS(timing, 5), IBCL_BUFFER(nodes->mass), IBCL_BUFFER(nodes->drag),
                       IBCL_BUFFER(nodes->fluid_mass), IBCL_BUFFER(nodes->flow),
                       IBCL_BUFFER(nodes->now), IBCL_BUFFER(self->moved), IBCL_BUFFER(self->gained),
                       IBCL_BUFFER(self->gap), IBCL_BUFFER(self->spring),
                       IBCL_BUFFER(nodes->velocity), IBCL_BUFFER(nodes->next),
                       IBCL_BUFFER(self->push), IBCL_BUFFER(self->stiffness))));
    const ibcl_balance balance = {when->t + when->dt,
                                  1 / reach,
                                  self->push,
                                  self->stiffness,
                                  self->parameter[TOLERANCE],
                                  (int)self->parameter[ITERATIONS]};
    IBCL_TRY(self->host->balance(nodes->body, &balance));
    return self->host->device->launch(
        self->settle, self->items,
        IBCL_ARGUMENTS(IBCL_REALS(timing, 5), IBCL_BUFFER(self->spring), IBCL_BUFFER(nodes->flow),
                       IBCL_BUFFER(nodes->velocity), IBCL_BUFFER(self->moved),
                       IBCL_BUFFER(self->gained), IBCL_BUFFER(self->gap),
                       IBCL_BUFFER(self->impulse), IBCL_BUFFER(nodes->force),
                       IBCL_BUFFER(nodes->lead)));
}

IBCL_EXPORT const ibcl_inertia ibcl_descriptor = {
    IBCL_INERTIA_PLUGIN,
    .plugin.name = "penalty",
    .plugin.summary = "Massive nodes, tied by damped springs to twins that move with the fluid",
    .plugin.parameters = parameters,
    .create = create,
    .destroy = free,
    .step = step,
};
