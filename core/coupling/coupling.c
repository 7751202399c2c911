#include "coupling/coupling.h"

#include "base/numbers.h"

#include <stdlib.h>

#include "kernels/coupling/interpolate.inc"
#include "kernels/coupling/spread.inc"
#include "kernels/coupling/stencil.inc"

#define NODE_ARGUMENTS(coupling, stage)                                                      \
    IBCL_INTS(&(coupling)->boundary->grid->layout), IBCL_INTS(&(coupling)->boundary->faces), \
        IBCL_REALS((coupling)->per_spacing, 3), IBCL_INT((coupling)->body->nodes.stride),    \
        IBCL_BUFFER((coupling)->initial), IBCL_BUFFER((coupling)->body->nodes.displacement[stage])

static ibcl_status check_width(const struct grid *grid, const struct case_body *body)
{
    const int width = int_max(body->delta->normal_width, body->delta->tangential_width);
    for (int axis = 0; axis < grid->dimension; axis++) {
        if (!grid->periodic[axis] && grid->layout.count[axis] < width)
            return fail_at(section_origin(body->section, "delta"),
                           "the kernel %s is %d cells wide, and the grid has %d along %c\n"
                           "  Use more cells, or a narrower kernel.",
                           body->delta->plugin.name, width, grid->layout.count[axis], "xyz"[axis]);
    }
    return IBCL_OK;
}

static double initial_in_cells(const struct coupling *coupling, int node, int axis)
{
    return grid_in_cells(coupling->boundary->grid, axis,
                         coupling->body->mesh->points[node].initial[axis]);
}

static ibcl_status upload_initial(struct coupling *coupling)
{
    const struct grid *grid = coupling->boundary->grid;
    const struct nodes *nodes = &coupling->body->nodes;
    const int size = grid->dimension * nodes->stride;
    double *initial = ALLOCATE(double, size);
    for (int k = 0; k < size; k++)
        initial[k] = initial_in_cells(coupling, int_min(k % nodes->stride, nodes->count - 1),
                                      k / nodes->stride);
    ibcl_status status = device_reals(grid->device, (size_t)size, initial, &coupling->initial);
    free(initial);
    return status;
}

/* Slabs with equal numbers of nodes, so many that each core gets the same number of work items.
 * The cuts decide who adds to a grid point, but not in what order. */
static void cut_slabs(struct coupling *coupling)
{
    const struct grid *grid = coupling->boundary->grid;
    const int axis = grid->dimension - 1;
    const int layers = grid->layout.count[axis];
    const int count = coupling->body->nodes.count;
    const int cores = device_facts(grid->device)->compute_units;
    const int slabs = coupling->slab_count =
        int_min(cores % grid->dimension == 0 ? cores / grid->dimension : cores, MAX_SLABS);
    int *population = ALLOCATE(int, layers);
    for (int node = 0; node < count; node++)
        population[(int)clamp(initial_in_cells(coupling, node, axis), 0, layers - 1)]++;
    long below = 0;
    for (int slab = 1, layer = 0; slab < slabs; slab++) {
        while (layer < layers && (below + population[layer] / 2) * slabs < (long)count * slab)
            below += population[layer++];
        coupling->slabs.start[slab] = layer;
    }
    coupling->slabs.start[slabs] = layers + 1;
    free(population);
}

static ibcl_status create_deposits(const struct grid *grid, struct deposits *deposits)
{
    if (deposits->exponent != NULL)
        return IBCL_OK;
    for (int c = 0; c < grid->dimension; c++)
        TRY(device_ints(grid->device, 2 * grid->size, NULL, &deposits->sums[c]));
    return device_ints(grid->device, 1, NULL, &deposits->exponent);
}

ibcl_status coupling_create(const struct boundary *boundary, const struct body *body,
                            struct deposits *deposits, struct coupling *coupling)
{
    const struct grid *grid = boundary->grid;
    const ibcl_delta *delta = body->input->delta;
    *coupling = (struct coupling){.boundary = boundary, .body = body, .deposits = deposits};
    for (int axis = 0; axis < 3; axis++)
        coupling->per_spacing[axis] = 1 / grid->spacing[axis];
    TRY(check_width(grid, body->input));
    TRY(upload_initial(coupling));
    TRY(tally_create(grid->device, body->nodes.stride, 1, 1, &coupling->strays));

    char head[128];
    snprintf(head, sizeof head,
             "#define NORMAL_WIDTH %d\n#define TANGENTIAL_WIDTH %d\n#define MAX_SLABS %d",
             delta->normal_width, delta->tangential_width, MAX_SLABS);
    ibcl_program *program = NULL;
    TRY(device_compile(
        grid->device,
        SOURCES(delta->source, boundary->source, head, stencil_cl, interpolate_cl, spread_cl),
        &program));
    TRY(device_kernel(program, "interpolate", &coupling->interpolate));
    TRY(device_kernel(program, "stray", &coupling->stray));
    TRY(device_kernel(program, "spread", &coupling->spread));
    if (!device_tuning(grid->device)->gpu) {
        cut_slabs(coupling);
        return IBCL_OK;
    }
    TRY(device_kernel(program, "find_exponent", &coupling->find_exponent));
    TRY(device_kernel(program, "settle", &coupling->settle));
    return create_deposits(grid, deposits);
}

static int node_items(const struct coupling *coupling)
{
    return coupling->body->nodes.stride / device_tuning(coupling->body->device)->lanes;
}

ibcl_status coupling_interpolate(const struct coupling *coupling, ibcl_stage where,
                                 const struct flow *flow, const struct flow *other)
{
    const struct flow second = other != NULL ? *other : (struct flow){0};
    device_stage(coupling->body->device, "interpolation");
    return LAUNCH(coupling->interpolate, ITEMS(node_items(coupling)),
                  NODE_ARGUMENTS(coupling, where), IBCL_INT(other != NULL ? 2 : 1),
                  VECTOR_ARGUMENTS(flow->velocity), IBCL_BUFFER(flow->walls),
                  VECTOR_ARGUMENTS(second.velocity), IBCL_BUFFER(second.walls),
                  IBCL_BUFFER(coupling->body->nodes.velocity));
}

static ibcl_status spread_in_integers(const struct coupling *coupling, ibcl_stage where,
                                      double factor, ibcl_buffer *const velocity[3])
{
    const struct grid *grid = coupling->boundary->grid;
    const struct nodes *nodes = &coupling->body->nodes;
    const struct deposits *deposits = coupling->deposits;
    TRY(device_zero(deposits->exponent));
    TRY(LAUNCH(coupling->find_exponent, ITEMS(nodes->stride), IBCL_INT(nodes->stride),
               IBCL_BUFFER(nodes->force), IBCL_BUFFER(deposits->exponent)));
    TRY(LAUNCH(coupling->spread, ITEMS(nodes->stride, grid->dimension),
               NODE_ARGUMENTS(coupling, where), IBCL_BUFFER(nodes->force),
               IBCL_BUFFER(deposits->exponent), VECTOR_ARGUMENTS(deposits->sums)));
    const int *count = grid->layout.count;
    return LAUNCH(coupling->settle, ITEMS(count[0] + 1, count[1] + 1, grid_extent(grid, 2, 2)),
                  IBCL_INTS(&grid->layout), IBCL_INT(nodes->stride),
                  IBCL_BUFFER(deposits->exponent), IBCL_REAL(factor),
                  VECTOR_ARGUMENTS(deposits->sums), VECTOR_ARGUMENTS(velocity));
}

ibcl_status coupling_spread(const struct coupling *coupling, ibcl_stage where, double factor,
                            ibcl_buffer *const velocity[3])
{
    const struct grid *grid = coupling->boundary->grid;
    if (coupling->body->term_count == 0)
        return IBCL_OK;
    factor /= grid_cell_volume(grid);
    device_stage(grid->device, "spreading");
    if (device_tuning(grid->device)->gpu)
        return spread_in_integers(coupling, where, factor, velocity);
    return LAUNCH(coupling->spread, ITEMS(grid->dimension, coupling->slab_count),
                  NODE_ARGUMENTS(coupling, where), IBCL_BUFFER(coupling->body->nodes.force),
                  IBCL_REAL(factor), IBCL_INTS(&coupling->slabs), VECTOR_ARGUMENTS(velocity));
}

ibcl_status coupling_stray(const struct coupling *coupling, const struct readout *readout,
                           double *cells)
{
    TRY(LAUNCH(coupling->stray, ITEMS(node_items(coupling)), NODE_ARGUMENTS(coupling, IBCL_NOW),
               IBCL_BUFFER(coupling->strays.parts)));
    double found[2];
    TRY(readout_fold(readout, &coupling->strays, found));
    *cells = isfinite(found[0]) ? found[1] : NAN;
    return IBCL_OK;
}
