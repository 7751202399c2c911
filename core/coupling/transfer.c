#include "coupling/transfer.h"

#include "base/numbers.h"

#include <stdlib.h>

#include "kernels/coupling/interpolate.inc"
#include "kernels/coupling/spread.inc"
#include "kernels/coupling/stencil.inc"

#define MARKER_ARGUMENTS(transfer, markers)                                                  \
    IBCL_INTS(&(transfer)->boundary->grid->layout), IBCL_INTS(&(transfer)->boundary->faces), \
        IBCL_REALS((transfer)->per_spacing, 3), IBCL_INT((markers).stride),                  \
        IBCL_BUFFER((markers).base), IBCL_BUFFER((markers).displacement)

int transfer_width(const struct case_body *body)
{
    return int_max(body->delta->normal_width, body->delta->tangential_width);
}

static ibcl_status check_width(const struct grid *grid, const struct case_body *body)
{
    const int width = transfer_width(body);
    for (int axis = 0; axis < grid->dimension; axis++) {
        if (!grid->periodic[axis] && grid->cells[axis] < width)
            return fail_at(section_origin(body->section, "delta"),
                           "the kernel %s is %d cells wide, and the grid has %d along %c\n"
                           "  Use more cells, or a narrower kernel.",
                           body->delta->plugin.name, width, grid->cells[axis], "xyz"[axis]);
    }
    return IBCL_OK;
}

/* Bands with equal numbers of nodes, so many that each core gets the same number of work items.
 * The cuts decide who adds to a grid point, but not in what order. */
static void cut_bands(struct transfer *transfer, const ibcl_mesh *mesh)
{
    const struct grid *grid = transfer->boundary->grid;
    const int axis = grid->dimension - 1;
    const int layers = grid->layout.count[axis];
    long count = 0;
    const int cores = device_facts(grid->device)->compute_units;
    const int bands = transfer->band_count =
        int_min(cores % grid->dimension == 0 ? cores / grid->dimension : cores, MAX_BANDS);
    int *population = ALLOCATE(int, layers);
    for (int node = 0; node < mesh->node_count; node++) {
        const double place = grid_in_cells(grid, axis, mesh->points[node].initial[axis]);
        const int layer = (int)clamp(place, 0, grid->cells[axis] - 1) - grid->layout.start;
        if (layer >= 0 && layer < layers) {
            population[layer]++;
            count++;
        }
    }
    long below = 0;
    for (int band = 1, layer = 0; band < bands; band++) {
        while (layer < layers && (below + population[layer] / 2) * bands < count * band)
            below += population[layer++];
        transfer->bands.start[band] = layer;
    }
    transfer->bands.start[bands] = layers + 1;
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

ibcl_status transfer_create(const struct boundary *boundary, const struct body *body,
                            struct deposits *deposits, struct transfer *transfer)
{
    const struct grid *grid = boundary->grid;
    const ibcl_delta *delta = body->input->delta;
    *transfer = (struct transfer){.boundary = boundary, .deposits = deposits};
    for (int axis = 0; axis < 3; axis++)
        transfer->per_spacing[axis] = 1 / grid->spacing[axis];
    TRY(check_width(grid, body->input));

    char head[128];
    snprintf(head, sizeof head,
             "#define NORMAL_WIDTH %d\n#define TANGENTIAL_WIDTH %d\n#define MAX_BANDS %d",
             delta->normal_width, delta->tangential_width, MAX_BANDS);
    ibcl_program *program = NULL;
    TRY(device_compile(
        grid->device,
        SOURCES(delta->source, boundary->source, head, stencil_cl, interpolate_cl, spread_cl),
        &program));
    TRY(device_kernel(program, "interpolate", &transfer->interpolate));
    TRY(device_kernel(program, "bound", &transfer->bound));
    TRY(device_kernel(program, "spread", &transfer->spread));
    if (!device_tuning(grid->device)->gpu) {
        cut_bands(transfer, body->mesh);
        return IBCL_OK;
    }
    TRY(device_kernel(program, "find_exponent", &transfer->find_exponent));
    TRY(device_kernel(program, "settle", &transfer->settle));
    return create_deposits(grid, deposits);
}

static ibcl_items marker_items(const struct transfer *transfer, struct markers markers)
{
    return ITEMS(markers.stride / device_tuning(transfer->boundary->grid->device)->lanes);
}

ibcl_status transfer_interpolate(const struct transfer *transfer, struct markers markers,
                                 const struct flow *flow, const struct flow *other,
                                 ibcl_buffer *velocity)
{
    const struct flow second = other != NULL ? *other : (struct flow){0};
    device_stage(transfer->boundary->grid->device, "interpolation");
    return LAUNCH(
        transfer->interpolate, marker_items(transfer, markers), MARKER_ARGUMENTS(transfer, markers),
        IBCL_INT(other != NULL ? 2 : 1), VECTOR_ARGUMENTS(flow->velocity), IBCL_BUFFER(flow->walls),
        VECTOR_ARGUMENTS(second.velocity), IBCL_BUFFER(second.walls), IBCL_BUFFER(velocity));
}

static ibcl_status spread_in_integers(const struct transfer *transfer, struct markers markers,
                                      ibcl_buffer *force, double factor,
                                      ibcl_buffer *const velocity[3])
{
    const struct grid *grid = transfer->boundary->grid;
    const struct deposits *deposits = transfer->deposits;
    TRY(device_zero(deposits->exponent));
    TRY(LAUNCH(transfer->find_exponent, ITEMS(markers.stride), IBCL_INT(markers.stride),
               IBCL_BUFFER(force), IBCL_BUFFER(deposits->exponent)));
    TRY(LAUNCH(transfer->spread, ITEMS(markers.stride, grid->dimension),
               MARKER_ARGUMENTS(transfer, markers), IBCL_BUFFER(force),
               IBCL_BUFFER(deposits->exponent), VECTOR_ARGUMENTS(deposits->sums)));
    const int *count = grid->layout.count;
    return LAUNCH(
        transfer->settle, ITEMS(count[0] + 1, count[1] + 1, count[2] + (grid->dimension == 3)),
        IBCL_INTS(&grid->layout), IBCL_INT(markers.stride), IBCL_BUFFER(deposits->exponent),
        IBCL_REAL(factor), VECTOR_ARGUMENTS(deposits->sums), VECTOR_ARGUMENTS(velocity));
}

ibcl_status transfer_spread(const struct transfer *transfer, struct markers markers,
                            ibcl_buffer *force, double factor, ibcl_buffer *const velocity[3])
{
    const struct grid *grid = transfer->boundary->grid;
    factor /= grid_cell_volume(grid);
    device_stage(grid->device, "spreading");
    if (device_tuning(grid->device)->gpu)
        return spread_in_integers(transfer, markers, force, factor, velocity);
    return LAUNCH(transfer->spread, ITEMS(grid->dimension, transfer->band_count),
                  MARKER_ARGUMENTS(transfer, markers), IBCL_BUFFER(force), IBCL_REAL(factor),
                  IBCL_INTS(&transfer->bands), VECTOR_ARGUMENTS(velocity));
}

ibcl_status transfer_bound(const struct transfer *transfer, struct markers markers,
                           ibcl_buffer *rows)
{
    return LAUNCH(transfer->bound, marker_items(transfer, markers),
                  MARKER_ARGUMENTS(transfer, markers), IBCL_BUFFER(rows));
}
