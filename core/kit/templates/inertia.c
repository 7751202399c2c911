/* An inertia plugin moves the nodes of a body that has a mass of its own, and says what force they
 * give the fluid. This one is backward Euler, with a spring from each node to the fluid that it
 * started in. See <ibcl/inertia.h>. */
#include <ibcl/inertia.h>

#include <stdlib.h>

/* Work item (n, i) has component i of some nodes. `slip` is how far the fluid has got ahead. */
/* clang-format off */
static const char source[] = IBCL_OPENCL(
    kernel void guess(const real dt, const real last, const real spring, const global real *mass,
                      const global real *drag, const global real *fluid_mass,
                      const global real *flow, const global real *now, const global real *velocity,
                      global real *slip, global real *next, global real *push, global real *stiffness)
    {
        const int node = get_global_id(0) * LANES;
        const int at = node + get_global_id(1) * get_global_size(0) * LANES;
        const lanes k = spring * load(fluid_mass + node), c = load(drag + node);
        const lanes v = load(velocity + at), relative = load(flow + at) - v;
        store(load(slip + at) + last * relative, slip + at);
        store(load(now + at) + dt * v, next + at);
        store(k * (load(slip + at) + dt * relative) - c * v, push + at);
        if (get_global_id(1) == 0)
            store((load(mass + node) / dt + c) / dt + k, stiffness + node);
    }

    kernel void react(const real dt, const real spring, const global real *fluid_mass,
                      const global real *flow, const global real *velocity, const global real *slip,
                      global real *force)
    {
        const int node = get_global_id(0) * LANES;
        const int at = node + get_global_id(1) * get_global_size(0) * LANES;
        const lanes stretch = load(slip + at) + dt * (load(flow + at) - load(velocity + at));
        store(-spring * load(fluid_mass + node) * stretch, force + at);
    });
/* clang-format on */

struct state {
    const ibcl_inertia_host *host;
    ibcl_items items;
    ibcl_kernel *guess, *react;
    ibcl_buffer *slip, *push, *stiffness;
};

static ibcl_status create(const ibcl_inertia_host *host, ibcl_device *device,
                          const ibcl_nodes *nodes, const double parameter[], void **state)
{
    (void)parameter;
    struct state *self = *state = calloc(1, sizeof *self);
    if (self == NULL)
        return host->fail(IBCL_RUN_FAILED, "out of memory");
    const ibcl_device_host *calls = host->device;
    self->host = host;
    self->items = (ibcl_items){{nodes->stride / calls->tuning(device)->lanes, nodes->dimension}};
    IBCL_TRY(host->remember(nodes->body, "slip", &self->slip));
    IBCL_TRY(
        calls->reals(device, (size_t)nodes->stride * (size_t)nodes->dimension, NULL, &self->push));
    IBCL_TRY(calls->reals(device, (size_t)nodes->stride, NULL, &self->stiffness));
    ibcl_program *program = NULL;
    IBCL_TRY(calls->compile(device, (const char *const[]){source, NULL}, &program));
    IBCL_TRY(calls->kernel(program, "guess", &self->guess));
    return calls->kernel(program, "react", &self->react);
}

static ibcl_status step(void *state, const ibcl_nodes *nodes, const ibcl_step *when)
{
    const struct state *self = state;
    const double spring = 0.5 / (when->nominal * when->nominal);
    IBCL_TRY(self->host->device->launch(
        self->guess, self->items,
        IBCL_ARGUMENTS(
            IBCL_REAL(when->dt), IBCL_REAL(when->last), IBCL_REAL(spring), IBCL_BUFFER(nodes->mass),
            IBCL_BUFFER(nodes->drag), IBCL_BUFFER(nodes->fluid_mass), IBCL_BUFFER(nodes->flow),
            IBCL_BUFFER(nodes->now), IBCL_BUFFER(nodes->velocity), IBCL_BUFFER(self->slip),
            IBCL_BUFFER(nodes->next), IBCL_BUFFER(self->push), IBCL_BUFFER(self->stiffness))));
    const ibcl_balance balance = {when->t + when->dt, 1 / when->dt,      self->push,
                                  self->stiffness,    .tolerance = 1e-3, .most_iterations = 5000};
    IBCL_TRY(self->host->balance(nodes->body, &balance));
    return self->host->device->launch(
        self->react, self->items,
        IBCL_ARGUMENTS(IBCL_REAL(when->dt), IBCL_REAL(spring), IBCL_BUFFER(nodes->fluid_mass),
                       IBCL_BUFFER(nodes->flow), IBCL_BUFFER(nodes->velocity),
                       IBCL_BUFFER(self->slip), IBCL_BUFFER(nodes->force)));
}

IBCL_EXPORT const ibcl_inertia ibcl_descriptor = {
    IBCL_INERTIA_PLUGIN,
    .plugin.name = "@NAME@",
    .plugin.summary = "Backward Euler, with a spring to the fluid",
    .create = create,
    .destroy = free,
    .step = step,
};
