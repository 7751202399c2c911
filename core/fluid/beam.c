#include "fluid/beam.h"

#include "base/numbers.h"
#include "team/collective.h"

#include <stdlib.h>

#include "kernels/fluid/beam.inc"

/* Those of this slab, padded to whole groups with the first of them. */
static int *list_cells(const struct grid *grid, const double from[3], const double normal[3],
                       double length, double radius, int *count)
{
    const ibcl_tuning *tuning = device_tuning(grid->device);
    int *places = NULL;
    for (size_t n = 0; n < (size_t)slab_cell_count(grid); n++) {
        int at[3];
        slab_cell(grid, n, at);
        double arm[3] = {0};
        for (int a = 0; a < 3 && a < grid->dimension; a++)
            arm[a] = grid_metric(grid, METRIC_CENTER, a)[at[a]] - from[a];
        const double ahead = vector_dot(arm, normal);
        if (ahead >= 0 && ahead <= length &&
            (radius == 0 || vector_dot(arm, arm) - ahead * ahead <= radius * radius))
            *APPEND(int, places, *count) = grid_index(grid, at);
    }
    while (places != NULL && *count % (tuning->lanes * tuning->group) != 0) {
        const int first = places[0];
        *APPEND(int, places, *count) = first;
    }
    return places;
}

ibcl_status beam_create(const struct gauge *gauge, const double from[3], const double to[3],
                        double radius, struct beam *beam)
{
    const struct grid *grid = &gauge->fluid->grid;
    const double length = vector_distance(from, to);
    for (int i = 0; i < 3; i++)
        beam->normal[i] = (to[i] - from[i]) / length;
    int count = 0;
    int *places = list_cells(grid, from, beam->normal, length, radius, &count);
    ibcl_status status = device_ints(grid->device, (size_t)count, places, &beam->places);
    free(places);
    TRY(status);
    double most = count;
    TRY(team_combine(grid->team, &most, 0, 1));
    if (most == 0)
        return fail(IBCL_BAD_INPUT, "no cell lies between upstream and downstream\n"
                                    "  Move them further apart, or give a larger radius.");
    ibcl_program *program = NULL;
    TRY(device_compile(grid->device, SOURCES(beam_cl), &program));
    TRY(device_kernel(program, "project_beam", &beam->project));
    return tally_create(grid->device, count, 0, 1, &beam->tally);
}

ibcl_status beam_read(const struct gauge *gauge, const struct beam *beam, double *velocity)
{
    const struct grid *grid = &gauge->fluid->grid;
    const int *stride = grid->layout.stride;
    TRY(LAUNCH(beam->project, ITEMS(beam->tally.length / device_tuning(grid->device)->lanes),
               IBCL_BUFFER(beam->places), IBCL_INT(stride[0]), IBCL_INT(stride[1]),
               IBCL_INT(stride[2]), IBCL_REAL(beam->normal[0]), IBCL_REAL(beam->normal[1]),
               IBCL_REAL(beam->normal[2]), VECTOR_ARGUMENTS(gauge->fluid->now.velocity),
               IBCL_BUFFER(beam->tally.parts)));
    return readout_total(gauge->readout, &beam->tally, velocity);
}
