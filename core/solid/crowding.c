#include "solid/crowding.h"

#include "base/numbers.h"

#include <stdlib.h>

enum { REACH = 4, MAX_NEIGHBOURS = REACH * REACH * REACH };

void crowding_create(const struct grid *grid, struct crowding *crowding)
{
    *crowding = (struct crowding){.grid = grid, .extent = {1, 1, 1}};
    for (int axis = 0; axis < grid->dimension; axis++)
        crowding->extent[axis] = 2 * (size_t)grid->cells[axis] + 1;
    crowding->layer_size = crowding->extent[0] * (grid->dimension == 3 ? crowding->extent[1] : 1);
    crowding->density = ALLOCATE(float *, crowding->extent[grid->dimension - 1]);
}

void crowding_destroy(struct crowding *crowding)
{
    for (size_t k = 0;
         crowding->density != NULL && k < crowding->extent[crowding->grid->dimension - 1]; k++)
        free(crowding->density[k]);
    free((void *)crowding->density);
}

/* Only the pages near the nodes are ever touched. */
static float *density_at(const struct crowding *crowding, size_t index)
{
    float **layer = &crowding->density[index / crowding->layer_size];
    if (*layer == NULL)
        *layer = ALLOCATE(float, crowding->layer_size);
    return *layer + index % crowding->layer_size;
}

static int find_neighbours(const struct crowding *crowding, const double position[3],
                           size_t index[MAX_NEIGHBOURS], double weight[MAX_NEIGHBOURS])
{
    const struct grid *grid = crowding->grid;
    int count = 1;
    index[0] = 0;
    weight[0] = 1;
    for (int axis = grid->dimension - 1; axis >= 0; axis--) {
        const long last = (long)crowding->extent[axis] - 1;
        const double at = 2 * grid_in_cells(grid, axis, position[axis]);
        for (int k = REACH - 1; k >= 0; k--) {
            const long place = (long)floor(at) - 1 + k;
            const long inside = grid->periodic[axis]
                                    ? (place % last + last) % last
                                    : labs(last - labs(last - labs(place))) % (last + 1);
            for (int n = 0; n < count; n++) {
                index[k * count + n] = index[n] * crowding->extent[axis] + (size_t)inside;
                weight[k * count + n] = weight[n] * (1 - fabs(at - (double)place) / 2);
            }
        }
        count *= REACH;
    }
    return count;
}

void crowding_add(struct crowding *crowding, const double position[3], double amount)
{
    size_t index[MAX_NEIGHBOURS];
    double weight[MAX_NEIGHBOURS];
    const int count = find_neighbours(crowding, position, index, weight);
    const double density = amount / grid_cell_volume(crowding->grid);
    for (int n = 0; n < count; n++)
        *density_at(crowding, index[n]) += (float)(density * weight[n]);
}

double crowding_near(const struct crowding *crowding, const double position[3])
{
    size_t index[MAX_NEIGHBOURS];
    double weight[MAX_NEIGHBOURS];
    const int count = find_neighbours(crowding, position, index, weight);
    double most = 0;
    for (int n = 0; n < count; n++)
        most = fmax(most, *density_at(crowding, index[n]));
    return most;
}
