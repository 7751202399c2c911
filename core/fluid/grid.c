#include "fluid/grid.h"

#include "base/numbers.h"

#include "kernels/fluid/grid.inc"

static void lay_out(struct grid *grid, const int cells[3], int lanes)
{
    struct layout *layout = &grid->layout;
    int stride = 1;
    layout->origin = lanes;
    for (int axis = 0; axis < 3; axis++) {
        const bool present = axis < grid->dimension;
        layout->count[axis] = cells[axis];
        layout->first[axis] = present && !grid->periodic[axis];
        layout->stride[axis] = stride;
        layout->table = int_max(layout->table, cells[axis] + 2 * lanes + 3);
        if (axis == 0) {
            stride = round_up(cells[0], lanes) + int_max(lanes, 2);
        } else if (present) {
            layout->origin += stride;
            stride *= cells[axis] + 2;
        }
    }
    grid->size = (size_t)stride + 3 * (size_t)lanes;
}

static void tabulate(const struct grid *grid, int axis)
{
    const double h = grid->spacing[axis];
    const int count = grid->layout.count[axis];
    for (int i = -1; i < grid->layout.table - 1; i++) {
        double *entry = grid->tables + i;
        entry[grid_table(grid, METRIC_FACE, axis)] =
            i == count ? grid->upper[axis] : grid->lower[axis] + i * h;
        entry[grid_table(grid, METRIC_CENTER, axis)] = grid->lower[axis] + (i + 0.5) * h;
        entry[grid_table(grid, METRIC_PER_WIDTH, axis)] = 1 / h;
        entry[grid_table(grid, METRIC_PER_GAP, axis)] = 1 / h;
    }
}

ibcl_status grid_create(struct arena *arena, ibcl_device *device, const struct case_grid *input,
                        struct grid *grid)
{
    *grid = (struct grid){.device = device, .dimension = input->dimension, .finest = input->finest};
    for (int axis = 0; axis < 3; axis++) {
        /* A plane flow is one cell of unit depth about z = 0. */
        const bool present = axis < grid->dimension;
        grid->lower[axis] = present ? input->lower[axis] : -0.5;
        grid->upper[axis] = present ? input->upper[axis] : 0.5;
        grid->periodic[axis] = present && input->periodic[axis];
        grid->spacing[axis] = (grid->upper[axis] - grid->lower[axis]) / input->cells[axis];
    }
    lay_out(grid, input->cells, device_tuning(device)->lanes);
    grid->source = text_format(arena, "#define DIMENSION %d\n%s", grid->dimension, grid_cl);
    const size_t entries = (size_t)METRIC_COUNT * 3 * (size_t)grid->layout.table;
    grid->tables = ARENA_TAKE(arena, double, entries);
    for (int axis = 0; axis < 3; axis++)
        tabulate(grid, axis);
    return device_reals(device, entries, grid->tables, &grid->metrics);
}

int grid_index(const struct grid *grid, const int at[3])
{
    const struct layout *layout = &grid->layout;
    return layout->origin + at[0] + at[1] * layout->stride[1] + at[2] * layout->stride[2];
}

long grid_cell_count(const struct grid *grid)
{
    return (long)grid->layout.count[0] * grid->layout.count[1] * grid->layout.count[2];
}

double grid_cell_volume(const struct grid *grid)
{
    return grid->spacing[0] * grid->spacing[1] * grid->spacing[2];
}

int grid_table(const struct grid *grid, enum metric metric, int axis)
{
    return (3 * (int)metric + axis) * grid->layout.table + 1;
}

const double *grid_metric(const struct grid *grid, enum metric metric, int axis)
{
    return grid->tables + grid_table(grid, metric, axis);
}

enum metric grid_places(int component, int axis)
{
    return component == axis ? METRIC_FACE : METRIC_CENTER;
}

int grid_row_items(const struct grid *grid, int length)
{
    const ibcl_tuning *tuning = device_tuning(grid->device);
    return tuning->gpu ? round_up(length, tuning->group) : 1;
}

ibcl_items grid_items(const struct grid *grid)
{
    const int *count = grid->layout.count;
    return ITEMS(grid_row_items(grid, count[0]), count[1], count[2]);
}
