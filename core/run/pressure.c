#include "run/pressure.h"

#include "fluid/seam.h"
#include "run/state.h"
#include "solid/overlay.h"

#include <stdlib.h>

static ibcl_status add_bodies(const ibcl_run *run, struct lattice_points points, double values[])
{
    const struct grid *grid = &run->fluid->grid;
    for (int axis = 0; axis < 3; axis++)
        points.period[axis] = grid->periodic[axis] ? grid->upper[axis] - grid->lower[axis] : 0;
    for (const struct body *body = run->bodies; body < run->bodies + run->body_count; body++) {
        if (body->split != NULL)
            TRY(overlay_add(body, run->clock.time, &points, values));
    }
    return IBCL_OK;
}

ibcl_status pressure_level(const ibcl_run *run, double *level)
{
    const struct grid *grid = &run->fluid->grid;
    *level = 0;
    if (run->fluid->opening_count > 0)
        return IBCL_OK;
    double integral = 0;
    for (const struct body *body = run->bodies; body < run->bodies + run->body_count; body++) {
        if (body->split != NULL)
            TRY(overlay_add_integral(body, run->clock.time, &integral));
    }
    *level = -integral;
    for (int axis = 0; axis < grid->dimension; axis++)
        *level /= grid->upper[axis] - grid->lower[axis];
    return IBCL_OK;
}

ibcl_status pressure_at(const ibcl_run *run, const double position[3], double *value)
{
    *value = 0;
    return add_bodies(
        run, (struct lattice_points){{position, position + 1, position + 2}, .count = {1, 1, 1}},
        value);
}

static struct lattice_points cell_centres(const struct grid *grid)
{
    struct lattice_points points = {0};
    for (int axis = 0; axis < 3; axis++) {
        points.along[axis] = grid_metric(grid, METRIC_CENTER, axis) + slab_range(grid, axis).first;
        points.count[axis] = grid->layout.count[axis];
        points.stride[axis] =
            axis > 0 ? points.stride[axis - 1] * (size_t)points.count[axis - 1] : 1;
    }
    return points;
}

ibcl_status pressure_add_to_cells(const ibcl_run *run, double values[])
{
    return add_bodies(run, cell_centres(&run->fluid->grid), values);
}

ibcl_status pressure_show_gauge(ibcl_run *run, double level)
{
    const struct grid *grid = &run->fluid->grid;
    if (run->gauge.body_pressure == NULL)
        TRY(device_reals(run->device, grid->size, NULL, &run->gauge.body_pressure));
    struct lattice_points points = cell_centres(grid);
    points.origin = (size_t)grid->layout.origin;
    for (int axis = 0; axis < 3; axis++)
        points.stride[axis] = (size_t)grid->layout.stride[axis];
    double *field = ALLOCATE(double, grid->size);
    ibcl_status status = add_bodies(run, points, field);
    for (size_t k = 0; k < grid->size; k++)
        field[k] = (field[k] + level) / run->input->fluid.density;
    status = status_first(status, device_write(run->gauge.body_pressure, 0, grid->size, field));
    free(field);
    TRY(status);
    TRY(boundary_fill(&run->fluid->boundary, NULL, run->gauge.body_pressure));
    TRY(seam_start_flow(grid, NULL, run->gauge.body_pressure));
    return seam_finish(grid);
}
