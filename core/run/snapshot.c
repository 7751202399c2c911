#include "run/snapshot.h"

#include "run/pressure.h"
#include "run/state.h"
#include "solid/census.h"
#include "solid/split.h"

/* Adds one component's part to the velocity and the vorticity at the centres. Its slope along
 * another axis is the mean of those at the cell's four edges. */
static void add_component(const struct grid *grid, int c, const double field[], double velocity[],
                          double vorticity[])
{
    const int next = grid->layout.stride[c];
    for (size_t cell = 0; cell < (size_t)slab_cell_count(grid); cell++) {
        int at[3];
        slab_cell(grid, cell, at);
        const double *u = field + grid_index(grid, at);
        const double middle = velocity[3 * cell + (size_t)c] = (u[0] + u[next]) / 2;
        for (int a = 0; a < 3; a++) {
            if (a == c || a >= grid->dimension)
                continue;
            const int along = grid->layout.stride[a];
            const double *per_gap = grid_metric(grid, METRIC_PER_GAP, a) + at[a];
            const double slope = (((u[along] + u[along + next]) / 2 - middle) * per_gap[1] +
                                  (middle - (u[-along] + u[next - along]) / 2) * per_gap[0]) /
                                 2;
            vorticity[3 * cell + (size_t)(3 - a - c)] += (a + 1) % 3 == c ? slope : -slope;
        }
    }
}

static void add_centered(const struct grid *grid, double factor, const double field[], double sum[])
{
    for (size_t cell = 0; cell < (size_t)slab_cell_count(grid); cell++) {
        int at[3];
        slab_cell(grid, cell, at);
        sum[cell] += factor * field[grid_index(grid, at)];
    }
}

static ibcl_status add_body_pressure(const ibcl_run *run, struct arena *arena, double pressure[],
                                     struct fluid_snapshot *snapshot)
{
    const long count = slab_cell_count(&run->fluid->grid);
    double *on_grid = ARENA_TAKE(arena, double, count);
    double *in_body = ARENA_TAKE(arena, double, count);
    double level = 0;
    TRY(pressure_level(run, &level));
    TRY(pressure_add_to_cells(run, in_body));
    for (long cell = 0; cell < count; cell++) {
        on_grid[cell] = pressure[cell] + level;
        pressure[cell] = on_grid[cell] + in_body[cell];
    }
    snapshot->fields[snapshot->field_count++] = (struct field){"pressure_grid", 1, true, on_grid};
    snapshot->fields[snapshot->field_count++] = (struct field){"pressure_body", 1, true, in_body};
    return IBCL_OK;
}

ibcl_status snapshot_fluid(ibcl_run *run, struct arena *arena, struct fluid_snapshot *snapshot)
{
    const struct fluid *fluid = run->fluid;
    const struct grid *grid = &fluid->grid;
    double *field = ARENA_TAKE(arena, double, grid->size);
    double *velocity = ARENA_TAKE(arena, double, 3 * slab_cell_count(grid));
    double *vorticity = ARENA_TAKE(arena, double, 3 * slab_cell_count(grid));
    double *pressure = ARENA_TAKE(arena, double, slab_cell_count(grid));
    *snapshot = (struct fluid_snapshot){.dimension = grid->dimension,
                                        .cells = {1, 1, 1},
                                        .layers = slab_range(grid, grid->dimension - 1),
                                        .fields = {{"velocity", 3, true, velocity},
                                                   {"pressure", 1, true, pressure},
                                                   {"vorticity", 3, true, vorticity}},
                                        .field_count = 3};
    TRY(fluid_join(fluid));
    for (int c = 0; c < grid->dimension; c++) {
        snapshot->cells[c] = grid->cells[c];
        snapshot->faces[c] = grid_metric(grid, METRIC_FACE, c);
        TRY(device_read(fluid->now.velocity[c], 0, grid->size, field));
        add_component(grid, c, field, velocity, vorticity);
    }
    TRY(device_read(fluid->pressure, 0, grid->size, field));
    add_centered(grid, fluid->input->density, field, pressure);
    TRY(device_read(fluid->increment, 0, grid->size, field));
    add_centered(grid, fluid->input->density * fluid->lead, field, pressure);
    return run->input->has_split ? add_body_pressure(run, arena, pressure, snapshot) : IBCL_OK;
}

static ibcl_status add_split(const struct body *body, double t, struct arena *arena,
                             struct body_snapshot *snapshot)
{
    double *phi = ARENA_TAKE(arena, double, body->mesh->point_count);
    TRY(split_read(body->split, t, phi));
    for (int point = body->nodes.count; point < body->mesh->point_count; point++)
        phi[point] = phi[body->mesh->points[point].node];
    snapshot->fields[snapshot->field_count++] = (struct field){"pressure_body", 1, false, phi};
    return IBCL_OK;
}

/* The Cauchy stress along the fibre, which is a unit vector. */
static void add_fiber_stress(const struct cell_fields *cells, struct arena *arena,
                             struct body_snapshot *snapshot)
{
    size_t count = 0;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++)
        count += (size_t)snapshot->mesh->cells.of[e].count;
    double *along = ARENA_TAKE(arena, double, count);
    for (size_t k = 0; k < 9 * count; k++) {
        const double *fiber = cells->fiber + k / 9 * 3;
        along[k / 9] += fiber[k % 9 / 3] * cells->stress[k] * fiber[k % 3];
    }
    snapshot->fields[snapshot->field_count++] = (struct field){"fiber_stress", 1, true, along};
}

ibcl_status snapshot_body(ibcl_run *run, int body, struct arena *arena,
                          struct body_snapshot *snapshot)
{
    const struct body *self = &run->bodies[body];
    const ibcl_mesh *mesh = self->mesh;
    const size_t size = 3 * (size_t)mesh->point_count;
    double *positions = ARENA_TAKE(arena, double, size);
    double *displacement = ARENA_TAKE(arena, double, size);
    double *velocity = ARENA_TAKE(arena, double, size);
    struct cell_fields cells;
    double(*moved)[3] = body_vectors(self, arena);
    double(*moving)[3] = body_vectors(self, arena);
    TRY(body_read(self, self->nodes.displacement[IBCL_NOW], moved));
    TRY(census_fields(self, run->clock.time, arena, &cells));
    if (self->inertia != NULL)
        TRY(body_read(self, self->nodes.velocity, moving));
    else
        TRY(coupling_read_velocity(&run->couplings[body], IBCL_NOW, &run->fluid->now, moving));
    for (size_t k = 0; k < size; k++) {
        const struct mesh_point *point = &mesh->points[k / 3];
        positions[k] = point->initial[k % 3] + moved[point->node][k % 3];
        displacement[k] =
            moved[point->node][k % 3] + (point->initial[k % 3] - point->reference[k % 3]);
        velocity[k] = moving[point->node][k % 3];
    }
    *snapshot = (struct body_snapshot){.mesh = mesh,
                                       .positions = positions,
                                       .fields = {{"displacement", 3, false, displacement},
                                                  {"velocity", 3, false, velocity},
                                                  {"J", 1, true, cells.j},
                                                  {"stress", 9, true, cells.stress},
                                                  {"fiber", 3, true, cells.fiber}},
                                       .field_count = cells.fiber != NULL ? 5 : 4};
    if (cells.fiber != NULL)
        add_fiber_stress(&cells, arena, snapshot);
    return self->split != NULL ? add_split(self, run->clock.time, arena, snapshot) : IBCL_OK;
}
