#include "run/massive.h"

#include "run/state.h"

#include <stdlib.h>

/* No force acts on the padding, which would drift off for ever. */
static ibcl_status stop_padding(const struct body *body)
{
    const size_t count = (size_t)body->nodes.count, stride = (size_t)body->nodes.stride;
    double *zeros = ALLOCATE(double, stride - count);
    ibcl_status status = IBCL_OK;
    for (size_t i = 0; i < (size_t)body->mesh->space && status == IBCL_OK; i++)
        status = device_write(body->nodes.velocity, i * stride + count, stride - count, zeros);
    free(zeros);
    return status;
}

ibcl_status massive_start(ibcl_run *run)
{
    for (int b = 0; b < run->body_count && run->fluid != NULL; b++) {
        const struct body *body = &run->bodies[b];
        if (body->inertia == NULL || body->input->mass.velocity[0] != NULL)
            continue;
        TRY(coupling_interpolate(&run->couplings[b], IBCL_NOW, &run->fluid->now, NULL));
        TRY(stop_padding(body));
    }
    return IBCL_OK;
}

ibcl_status massive_step(ibcl_run *run, double dt)
{
    const struct clock *clock = &run->clock;
    const ibcl_step step = {clock->time, dt, clock->last, clock->nominal};
    for (int b = 0; b < run->body_count; b++) {
        ibcl_body *inertia = run->bodies[b].inertia;
        if (inertia == NULL)
            continue;
        TRY(body_meet(&run->bodies[b], IBCL_NOW, inertia->view.lead));
        if (run->fluid != NULL)
            TRY(coupling_interpolate_into(&run->couplings[b], IBCL_HALF, &run->fluid->now, NULL,
                                          inertia->view.flow));
        inertia->balance.modulus = run->pace.stiffness.moduli[b];
        TRY(inertia_step(inertia, &step));
    }
    return IBCL_OK;
}

ibcl_status massive_measure(const ibcl_run *run, struct inertia_figures *figures)
{
    *figures = (struct inertia_figures){0};
    for (const struct body *body = run->bodies; body < run->bodies + run->body_count; body++) {
        struct inertia_figures own = {0};
        if (body->inertia != NULL)
            TRY(inertia_measure(body->inertia, &own));
        figures->kinetic_energy += own.kinetic_energy;
        figures->max_speed = fmax(figures->max_speed, own.max_speed);
        figures->push = fmax(figures->push, own.push);
    }
    return IBCL_OK;
}
