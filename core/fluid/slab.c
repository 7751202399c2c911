#include "fluid/slab.h"

#include "base/numbers.h"

struct range slab_range(const struct grid *grid, int axis)
{
    return (struct range){axis == grid->dimension - 1 ? grid->layout.start : 0,
                          grid->layout.count[axis]};
}

long slab_cell_count(const struct grid *grid)
{
    return (long)grid->layout.count[0] * grid->layout.count[1] * grid->layout.count[2];
}

void slab_cell(const struct grid *grid, size_t number, int at[3])
{
    for (int axis = 0; axis < 3; axis++) {
        const struct range own = slab_range(grid, axis);
        at[axis] = own.first + (int)(number % (size_t)own.count);
        number /= (size_t)own.count;
    }
}

bool slab_holds(const struct grid *grid, const int at[3])
{
    const int last = grid->dimension - 1;
    const int layer = int_min(int_max(at[last], 0), grid->cells[last] - 1) - grid->layout.start;
    return layer >= 0 && layer < grid->layout.count[last];
}

size_t slab_first_layer(const struct grid *grid)
{
    int corner[3] = {-grid->ghosts, -grid->ghosts, -grid->ghosts};
    corner[grid->dimension - 1] = grid->layout.start;
    return (size_t)grid_index(grid, corner);
}

struct layout slab_layers(const struct grid *grid, int from, int to)
{
    const int last = grid->dimension - 1;
    struct layout part = grid->layout;
    part.seam[0] |= from > 0;
    part.seam[1] |= to < part.count[last];
    part.first[last] &= from == 0;
    part.count[last] = to - from;
    part.origin += from * part.stride[last];
    part.start += from;
    return part;
}

struct window slab_window(const struct team *team, int dimension, const int cells[3])
{
    const struct range own = team_own_part(team, cells[dimension - 1]);
    const int below = team_leads(team), above = team_rank(team) == team_size(team) - 1;
    struct window window = {.shape.rank = dimension,
                            .layers = {own.first + 1 - below, below + own.count + above}};
    for (int axis = 0; axis < dimension; axis++)
        window.shape.extent[dimension - 1 - axis] = (size_t)cells[axis] + 2;
    return window;
}

struct placing slab_placing(const struct grid *grid)
{
    const struct window window = slab_window(grid->team, grid->dimension, grid->cells);
    int corner[3] = {-1, -1, -1};
    corner[grid->dimension - 1] += window.layers.first;
    return (struct placing){window.shape,
                            .span = grid->size,
                            .origin = (size_t)grid_index(grid, corner),
                            .row = (size_t)grid->layout.stride[1],
                            .plane = (size_t)grid->layout.stride[2],
                            .divided = true,
                            .layers = window.layers};
}
