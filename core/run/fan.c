#include "run/fan.h"

#include "base/numbers.h"
#include "run/state.h"

#include "kernels/run/fan.inc"

/* Work items that share a blade. */
enum { STRANDS = 64 };

static const double samples_per_cell = 3, most_samples = 4096;

/* That of kernels/run/fan.cl. Positions are in cells from the lower corner. */
struct blade {
    double apex[3], side[2][3];
    double area[3];
    double weight; /* its part of the fan's area, seen along the fan's normal */
    double along, across;
};

enum { BLADE_SIZE = sizeof(struct blade) / sizeof(double) };

struct corner {
    double position[3], velocity[3];
};

ibcl_status fan_create(ibcl_run *run, const struct case_monitor *input, struct fan *fan)
{
    const struct grid *grid = &run->fluid->grid;
    *fan = (struct fan){.body = input->body};
    TRY(ring_create(&run->bodies[input->body], input, &fan->ring));
    fan->blade_count = grid->dimension == 2 ? 1 : fan->ring.corner_count;
    const int strands = round_up(STRANDS, block_batch(run->device));
    TRY(device_reals(run->device, (size_t)fan->blade_count * BLADE_SIZE, NULL, &fan->blades));
    TRY(tally_create(run->device, fan->blade_count * strands, 2, 0, &fan->tally));
    ibcl_program *program = NULL;
    TRY(device_compile(run->device, SOURCES(grid->source, fan_cl), &program));
    return device_kernel(program, "sample_fan", &fan->sample);
}

/* After the corners comes their centre. */
static ibcl_status read_corners(ibcl_run *run, const struct fan *fan, struct arena *scratch,
                                struct corner corners[])
{
    const struct body *body = &run->bodies[fan->body];
    const struct ring *ring = &fan->ring;
    double(*moved)[3] = body_vectors(body, scratch);
    double(*velocity)[3] = body_vectors(body, scratch);
    TRY(body_read(body, body->nodes.displacement[IBCL_NOW], moved));
    TRY(coupling_read_velocity(&run->couplings[fan->body], IBCL_NOW, &run->fluid->now, velocity));
    struct corner *center = &corners[ring->corner_count];
    for (int c = 0; c < ring->corner_count; c++) {
        const int count = ring->first[c + 1] - ring->first[c];
        for (int k = 0; k < 3 * count; k++) {
            const struct mesh_point *at = &body->mesh->points[ring->points[ring->first[c] + k / 3]];
            corners[c].position[k % 3] += (at->initial[k % 3] + moved[at->node][k % 3]) / count;
            corners[c].velocity[k % 3] += velocity[at->node][k % 3] / count;
        }
        for (int i = 0; i < 3; i++) {
            center->position[i] += corners[c].position[i] / ring->corner_count;
            center->velocity[i] += corners[c].velocity[i] / ring->corner_count;
        }
    }
    return IBCL_OK;
}

static double count_samples(double cells)
{
    return clamp(ceil(samples_per_cell * cells), 1, most_samples);
}

/* Returns the volume that the blade sweeps in unit time. In 2D its last two corners are one. */
static double shape_blade(const struct grid *grid, const struct corner *const corners[3],
                          struct blade *blade)
{
    double side[2][3];
    for (int i = 0; i < 3; i++) {
        blade->apex[i] = grid_in_cells(grid, i, corners[0]->position[i]);
        for (int k = 0; k < 2; k++) {
            side[k][i] = corners[k + 1]->position[i] - corners[0]->position[i];
            blade->side[k][i] = side[k][i] / grid->spacing[i];
        }
    }
    blade->along = count_samples(sqrt(fmax(vector_dot(blade->side[0], blade->side[0]),
                                           vector_dot(blade->side[1], blade->side[1]))));
    blade->across = count_samples(vector_distance(blade->side[0], blade->side[1]));
    const double *other = grid->dimension == 2 ? (const double[]){0, 0, 2} : side[1];
    for (int i = 0; i < 3; i++)
        blade->area[i] = (side[0][(i + 1) % 3] * other[(i + 2) % 3] -
                          side[0][(i + 2) % 3] * other[(i + 1) % 3]) /
                         2;
    double swept = 0;
    for (int k = 0; k < grid->dimension; k++)
        swept += vector_dot(blade->area, corners[k]->velocity) / grid->dimension;
    return swept;
}

/* Returns the volume that they sweep in unit time. */
static double shape_blades(const struct grid *grid, const struct fan *fan,
                           const struct corner corners[], struct blade blades[])
{
    const int count = fan->ring.corner_count;
    double swept = 0;
    double area[3] = {0};
    for (int k = 0; k < fan->blade_count; k++) {
        const struct corner *const flat[] = {&corners[0], &corners[1], &corners[1]};
        const struct corner *const deep[] = {&corners[count], &corners[k],
                                             &corners[(k + 1) % count]};
        swept += shape_blade(grid, grid->dimension == 2 ? flat : deep, &blades[k]);
        for (int i = 0; i < 3; i++)
            area[i] += blades[k].area[i];
    }
    const double squared = vector_dot(area, area);
    for (int k = 0; k < fan->blade_count; k++)
        blades[k].weight =
            squared > 0 ? vector_dot(blades[k].area, area) / squared : 1.0 / fan->blade_count;
    return swept;
}

static ibcl_status measure(ibcl_run *run, const struct fan *fan, struct arena *scratch,
                           double found[2])
{
    const struct fluid *fluid = run->fluid;
    struct corner *corners = ARENA_TAKE(scratch, struct corner, fan->ring.corner_count + 1);
    struct blade *blades = ARENA_TAKE(scratch, struct blade, fan->blade_count);
    TRY(read_corners(run, fan, scratch, corners));
    const double swept = shape_blades(&fluid->grid, fan, corners, blades);
    TRY(device_write(fan->blades, 0, (size_t)fan->blade_count * BLADE_SIZE,
                     (const double *)blades));
    TRY(LAUNCH(fan->sample, ITEMS(fan->tally.length / fan->blade_count, fan->blade_count),
               IBCL_INTS(&fluid->grid.layout), IBCL_BUFFER(fan->blades),
               VECTOR_ARGUMENTS(fluid->now.velocity), IBCL_BUFFER(fluid->pressure),
               IBCL_BUFFER(fluid->increment), IBCL_REAL(fluid->lead),
               IBCL_BUFFER(run->gauge.body_pressure), IBCL_BUFFER(fan->tally.parts)));
    TRY(readout_total(&run->readout, &fan->tally, found));
    found[0] -= swept;
    return IBCL_OK;
}

ibcl_status fan_read(ibcl_run *run, const struct fan *fan, double *flow, double *pressure)
{
    struct arena scratch = {0};
    double found[2] = {0};
    ibcl_status status = measure(run, fan, &scratch, found);
    arena_destroy(&scratch);
    *flow = found[0];
    *pressure = run->input->fluid.density * found[1];
    return status;
}
