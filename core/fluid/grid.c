#include "fluid/grid.h"

#include "base/numbers.h"

#include "kernels/fluid/grid.inc"

static void cut_slab(struct grid *grid)
{
    struct layout *layout = &grid->layout;
    const int last = grid->dimension - 1;
    const struct range own = team_own_part(grid->team, grid->cells[last]);
    for (int axis = 0; axis < 3; axis++) {
        layout->count[axis] = axis == last ? own.count : grid->cells[axis];
        layout->first[axis] = axis <= last && !grid->periodic[axis];
    }
    layout->start = own.first;
    layout->whole = grid->cells[last];
    layout->ring = grid->periodic[last];
    layout->seam[0] = grid->team != NULL && (layout->ring || own.first > 0);
    layout->seam[1] = grid->team != NULL && (layout->ring || own.first + own.count < layout->whole);
    layout->first[last] &= !layout->seam[0];
}

static void lay_out(struct grid *grid, int lanes)
{
    struct layout *layout = &grid->layout;
    int stride = 1;
    layout->origin = round_up(grid->ghosts, lanes);
    for (int axis = 0; axis < 3; axis++) {
        const int ghosts = axis == grid->dimension - 1 ? grid->seam_ghosts : grid->ghosts;
        layout->stride[axis] = stride;
        layout->table = int_max(layout->table, grid->cells[axis] + 2 * lanes + 3);
        if (axis == 0) {
            stride = round_up(layout->count[0], lanes) + round_up(2 * ghosts, lanes);
        } else if (axis < grid->dimension) {
            layout->origin += ghosts * stride;
            stride *= layout->count[axis] + 2 * ghosts;
        }
    }
    grid->size = (size_t)stride + 4 * (size_t)int_max(lanes, grid->ghosts);
}

/* A ghost is as wide as the cell that it stands for. All cells of the core are exactly alike,
 * and so are the two margins of a symmetric axis, which halves the work of a solve. */
static double width_of(const struct grid *grid, const struct case_grid *input, int axis, int i)
{
    const int count = grid->cells[axis];
    i = grid->periodic[axis] ? (i + count) % count : int_min(int_max(i, 0), count - 1);
    if (!grid->stretched[axis] || (i >= grid->core_first[axis] && i < grid->core_end[axis]))
        return grid->spacing[axis];
    const double *faces = input->faces[axis];
    const double width = faces[i + 1] - faces[i];
    const double opposite = faces[count - i] - faces[count - 1 - i];
    return fabs(width - opposite) < 1e-11 * width ? (width + opposite) / 2 : width;
}

static void tabulate(const struct grid *grid, const struct case_grid *input, int axis)
{
    const int count = grid->cells[axis];
    double face = grid->lower[axis] - width_of(grid, input, axis, -1);
    for (int i = -1; i < grid->layout.table - 1; i++) {
        const double width = width_of(grid, input, axis, i);
        const double before = width_of(grid, input, axis, int_max(i - 1, -1));
        if (axis < grid->dimension && i >= 0 && i <= count)
            face = input->faces[axis][i];
        double *entry = grid->tables + i;
        entry[grid_table(grid, METRIC_FACE, axis)] = face;
        entry[grid_table(grid, METRIC_CENTER, axis)] = face + width / 2;
        entry[grid_table(grid, METRIC_PER_WIDTH, axis)] = 1 / width;
        entry[grid_table(grid, METRIC_PER_GAP, axis)] = 2 / (before + width);
        entry[grid_table(grid, METRIC_SHARE, axis)] = width / (before + width);
        face += width;
    }
}

ibcl_status grid_create(struct arena *arena, ibcl_device *device, const struct case_grid *input,
                        int ghosts, int reach, struct grid *grid)
{
    struct team *team = device_team(device);
    const int thinnest = input->cells[input->dimension - 1] / team_size(team);
    /* A plane flow is one cell of unit depth about z = 0. */
    *grid =
        (struct grid){.device = device,
                      .team = team,
                      .dimension = input->dimension,
                      .cells = {input->cells[0], input->cells[1], input->cells[2]},
                      .ghosts = ghosts,
                      .seam_ghosts = int_max(ghosts, team != NULL ? int_min(reach, thinnest) : 0),
                      .lower[2] = -0.5,
                      .upper[2] = 0.5,
                      .spacing[2] = 1,
                      .finest = input->finest};
    int stretched = 0;
    for (int axis = 0; axis < grid->dimension; axis++) {
        grid->lower[axis] = input->lower[axis];
        grid->upper[axis] = input->upper[axis];
        grid->periodic[axis] = input->periodic[axis];
        grid->stretched[axis] = input->stretched[axis];
        grid->spacing[axis] = input->spacing[axis];
        grid->core_first[axis] = input->core_first[axis];
        grid->core_end[axis] = input->core_first[axis] + input->core_cells[axis];
        stretched |= input->stretched[axis] << axis;
    }
    cut_slab(grid);
    lay_out(grid, device_tuning(device)->lanes);
    grid->source =
        text_format(arena,
                    "#define DIMENSION %d\n#define GHOSTS %d\n#define STRETCHED_AXES %d\n"
                    "#define DIVIDED %d\n%s",
                    grid->dimension, ghosts, stretched, team != NULL, grid_cl);
    const size_t entries = (size_t)METRIC_COUNT * 3 * (size_t)grid->layout.table;
    grid->tables = ARENA_TAKE(arena, double, entries);
    for (int axis = 0; axis < 3; axis++)
        tabulate(grid, input, axis);
    return device_reals(device, entries, grid->tables, &grid->metrics);
}

int grid_index(const struct grid *grid, const int at[3])
{
    const struct layout *layout = &grid->layout;
    int index = layout->origin + at[0];
    for (int axis = 1; axis < grid->dimension; axis++)
        index += (at[axis] - (axis == grid->dimension - 1) * layout->start) * layout->stride[axis];
    return index;
}

long grid_cell_count(const struct grid *grid)
{
    return (long)grid->cells[0] * grid->cells[1] * grid->cells[2];
}

int grid_extent(const struct grid *grid, int component, int axis)
{
    return grid->cells[axis] +
           (component == axis && axis < grid->dimension && !grid->periodic[axis]);
}

double grid_cell_volume(const struct grid *grid)
{
    return grid->spacing[0] * grid->spacing[1] * grid->spacing[2];
}

double grid_in_cells(const struct grid *grid, int axis, double coordinate)
{
    const int first = grid->core_first[axis];
    return first + (coordinate - grid_metric(grid, METRIC_FACE, axis)[first]) / grid->spacing[axis];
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

ibcl_items grid_items(const struct grid *grid, const struct layout *slab)
{
    const int *count = slab->count;
    return ITEMS(grid_row_items(grid, count[0]), count[1], count[2]);
}
