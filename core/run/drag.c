#include "run/drag.h"

#include "run/state.h"

static void add_masses(ibcl_run *run, const ibcl_mesh *mesh, ibcl_element element, double masses[])
{
    const struct sampling sampling =
        sampling_create(&run->arena, element, 2 * elements[element].order + 1);
    for (int c = 0; c < mesh->cells.of[element].count; c++) {
        const int *points = cell_points(&mesh->cells, element, c);
        struct cell cell;
        double shares[IBCL_MAX_CELL_NODES] = {0};
        cell_gather(&cell, mesh, element, points, CONFIGURATION_INITIAL);
        cell_integrate(&cell, &sampling, mesh->space, shares);
        for (int a = 0; a < elements[element].node_count; a++)
            masses[mesh->points[points[a]].node] += run->input->fluid.density * shares[a];
    }
}

ibcl_status drag_create(ibcl_run *run, int body, struct drag *drag)
{
    const ibcl_mesh *mesh = run->bodies[body].mesh;
    *drag = (struct drag){.body = body};
    if (mesh->cells.dimension == mesh->space) {
        drag->masses = ARENA_TAKE(&run->arena, double, mesh->node_count);
        for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
            if (mesh->cells.of[e].count > 0 && elements[e].dimension == mesh->space)
                add_masses(run, mesh, e, drag->masses);
        }
    }
    return body_keep_impulse(&run->bodies[body]);
}

static ibcl_status create_unit_flow(const struct fluid *fluid, struct arena *scratch,
                                    struct flow *unit)
{
    double *ones = ARENA_TAKE(scratch, double, fluid->grid.size);
    for (size_t k = 0; k < fluid->grid.size; k++)
        ones[k] = 1;
    unit->walls = fluid->still_walls;
    for (int c = 0; c < fluid->grid.dimension; c++)
        TRY(device_reals(fluid->grid.device, fluid->grid.size, ones, &unit->velocity[c]));
    TRY(boundary_close(&fluid->boundary, unit));
    return boundary_fill(&fluid->boundary, unit, NULL);
}

/* Spreading is the adjoint of interpolation, so the part of a node's force that reaches the fluid
 * is what the node reads of a unit flow. */
static ibcl_status read_impulse(ibcl_run *run, struct drag *drag, struct arena *scratch,
                                double sum[3])
{
    const struct body *body = &run->bodies[drag->body];
    const struct coupling *coupling = &run->couplings[drag->body];
    const struct grid *grid = &run->fluid->grid;
    struct bounds bounds;
    TRY(coupling_bounds(coupling, &run->readout, &bounds));
    bool near = false;
    for (int face = 0; face < 2 * grid->dimension; face++)
        near |= !grid->periodic[face / 2] &&
                territory_gap(grid, &bounds, face) < transfer_width(body->input) / 2.0;
    double(*impulse)[3] = body_vectors(body, scratch);
    double(*share)[3] = body_vectors(body, scratch);
    TRY(body_read(body, body->impulse, impulse));
    if (near && drag->unit.walls == NULL)
        TRY(create_unit_flow(run->fluid, scratch, &drag->unit));
    if (near)
        TRY(coupling_read_velocity(coupling, IBCL_NOW, &drag->unit, share));
    for (int k = 0; k < 3 * body->nodes.count; k++)
        sum[k % 3] += impulse[k / 3][k % 3] * (near ? share[k / 3][k % 3] : 1);
    return IBCL_OK;
}

/* After a step, the fluid's and the nodes' NEXT hold the state before it. At t = 0 there has only
 * been a trial step, which left the nodes where they were and its result in `next`. */
static ibcl_status read_momentum(ibcl_run *run, const struct drag *drag, struct arena *scratch,
                                 double gain[3])
{
    const struct body *body = &run->bodies[drag->body];
    const struct coupling *coupling = &run->couplings[drag->body];
    const bool trial = run->clock.steps == 0;
    double(*now)[3] = body_vectors(body, scratch);
    double(*other)[3] = body_vectors(body, scratch);
    if (drag->masses == NULL)
        return IBCL_OK;
    TRY(coupling_read_velocity(coupling, IBCL_NOW, &run->fluid->now, now));
    TRY(coupling_read_velocity(coupling, trial ? IBCL_NOW : IBCL_NEXT, &run->fluid->next, other));
    for (int k = 0; k < 3 * body->nodes.count; k++)
        gain[k % 3] +=
            (trial ? -1 : 1) * drag->masses[k / 3] * (now[k / 3][k % 3] - other[k / 3][k % 3]);
    return IBCL_OK;
}

ibcl_status drag_read(ibcl_run *run, struct drag *drag, double force[3])
{
    struct arena scratch = {0};
    double gain[3] = {0};
    double impulse[3] = {0};
    ibcl_status status = read_momentum(run, drag, &scratch, gain);
    status = status_first(status, read_impulse(run, drag, &scratch, impulse));
    arena_destroy(&scratch);
    for (int i = 0; i < 3; i++)
        force[i] =
            (gain[i] - impulse[i]) / (run->clock.steps > 0 ? run->clock.last : run->clock.nominal);
    return status;
}
