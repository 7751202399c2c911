#include "coupling/coupling.h"

#include "base/numbers.h"
#include "device/relay.h"

#include <stdlib.h>

static ibcl_status upload_initial(const struct grid *grid, struct coupling *coupling)
{
    const struct nodes *nodes = &coupling->body->nodes;
    const int size = grid->dimension * nodes->stride;
    double *initial = ALLOCATE(double, size);
    for (int k = 0; k < size; k++) {
        const int node = int_min(k % nodes->stride, nodes->count - 1);
        const int axis = k / nodes->stride;
        initial[k] = grid_in_cells(grid, axis, coupling->body->mesh->points[node].initial[axis]);
    }
    ibcl_status status = device_reals(grid->device, (size_t)size, initial, &coupling->initial);
    free(initial);
    return status;
}

ibcl_status coupling_create(const struct boundary *boundary, struct body *body,
                            struct deposits *deposits, struct coupling *coupling)
{
    const struct grid *grid = boundary->grid;
    *coupling = (struct coupling){.body = body};
    TRY(transfer_create(boundary, body, deposits, &coupling->transfer));
    TRY(upload_initial(grid, coupling));
    TRY(tally_create(grid->device, body->nodes.stride, 1, 2 * grid->dimension,
                     &coupling->extremes));
    if (!body_is_elemental(body))
        return IBCL_OK;
    return status_locate(elemental_create(&coupling->transfer, body, &coupling->elemental),
                         section_origin(body->input->section, "coupling"));
}

ibcl_status coupling_revise(const struct coupling *coupling, double ahead)
{
    return coupling->elemental != NULL ? elemental_revise(coupling->elemental, ahead) : IBCL_OK;
}

static struct markers nodes_at(const struct coupling *coupling, ibcl_stage where)
{
    const struct nodes *nodes = &coupling->body->nodes;
    return (struct markers){nodes->stride, coupling->initial, nodes->displacement[where]};
}

ibcl_status coupling_interpolate_into(const struct coupling *coupling, ibcl_stage where,
                                      const struct flow *flow, const struct flow *other,
                                      ibcl_buffer *velocity)
{
    const struct body *body = coupling->body;
    if (coupling->elemental != NULL)
        TRY(elemental_interpolate(coupling->elemental, where, flow, other, velocity));
    else
        TRY(transfer_interpolate(&coupling->transfer, nodes_at(coupling, where), flow, other,
                                 velocity));
    /* Both are linear, so the slabs' parts can be added up on the nodes. */
    return relay_combine(velocity, 0, (size_t)body->mesh->space * (size_t)body->nodes.stride, 0);
}

ibcl_status coupling_interpolate(const struct coupling *coupling, ibcl_stage where,
                                 const struct flow *flow, const struct flow *other)
{
    return coupling_interpolate_into(coupling, where, flow, other, coupling->body->nodes.velocity);
}

ibcl_status coupling_read_velocity(const struct coupling *coupling, ibcl_stage where,
                                   const struct flow *flow, double velocity[][3])
{
    ibcl_buffer *spare = coupling->body->nodes.displacement[IBCL_HALF];
    TRY(coupling_interpolate_into(coupling, where, flow, NULL, spare));
    return body_read(coupling->body, spare, velocity);
}

ibcl_status coupling_spread(const struct coupling *coupling, ibcl_stage where, double factor,
                            ibcl_buffer *const velocity[3])
{
    if (body_is_passive(coupling->body))
        return IBCL_OK;
    if (coupling->elemental != NULL)
        return elemental_spread(coupling->elemental, where, factor, velocity);
    return transfer_spread(&coupling->transfer, nodes_at(coupling, where),
                           coupling->body->nodes.force, factor, velocity);
}

ibcl_status coupling_bounds(const struct coupling *coupling, const struct readout *readout,
                            struct bounds *bounds)
{
    double found[1 + 2 * 3] = {0};
    TRY(transfer_bound(&coupling->transfer, nodes_at(coupling, IBCL_NOW),
                       coupling->extremes.parts));
    TRY(readout_fold(readout, &coupling->extremes, found));
    for (int axis = 0; axis < 3; axis++) {
        bounds->lower[axis] = isfinite(found[0]) ? -found[1 + 2 * axis] : NAN;
        bounds->upper[axis] = isfinite(found[0]) ? found[2 + 2 * axis] : NAN;
    }
    return IBCL_OK;
}
