#include "fluid/seam.h"

#include "base/numbers.h"
#include "device/relay.h"

static ibcl_layers layers_of(const struct grid *grid, ibcl_buffer *field, int below, int above)
{
    const int last = grid->dimension - 1;
    return (ibcl_layers){field,
                         slab_first_layer(grid),
                         (size_t)grid->layout.stride[last],
                         grid->layout.count[last],
                         {below, above}};
}

static ibcl_status start(const struct grid *grid, const ibcl_layers layers[], int count)
{
    return relay_start(grid->device, layers, count, grid->layout.ring);
}

ibcl_status seam_start_flow(const struct grid *grid, const struct flow *flow, ibcl_buffer *centered)
{
    ibcl_layers layers[4] = {layers_of(grid, centered, 1, 1)};
    int count = 1;
    for (int c = 0; c < 3 && c < grid->dimension && flow != NULL; c++)
        layers[count++] = layers_of(grid, flow->velocity[c], grid->seam_ghosts, grid->seam_ghosts);
    return start(grid, layers, count);
}

ibcl_status seam_start_outflow(const struct grid *grid, const struct flow *flow)
{
    const ibcl_layers layers = layers_of(grid, flow->velocity[grid->dimension - 1], 0, 1);
    return start(grid, &layers, 1);
}

ibcl_status seam_start_slope(const struct grid *grid, ibcl_buffer *centered)
{
    const ibcl_layers layers = layers_of(grid, centered, 1, 0);
    return start(grid, &layers, 1);
}

ibcl_status seam_finish(const struct grid *grid)
{
    return relay_finish(grid->device);
}

ibcl_status seam_overlap(const struct grid *grid, int below, int above,
                         ibcl_status (*work)(const void *context, const struct layout *slab),
                         const void *context)
{
    const int count = grid->layout.count[grid->dimension - 1];
    const int first = grid->layout.seam[0] * below;
    const int end = int_max(count - grid->layout.seam[1] * above, first);
    const int parts[3][2] = {{first, end}, {0, first}, {end, count}};
    for (int k = 0; k < COUNT(parts); k++) {
        const struct layout slab = slab_layers(grid, parts[k][0], parts[k][1]);
        if (parts[k][0] < parts[k][1])
            TRY(work(context, &slab));
        if (k == 0)
            TRY(seam_finish(grid));
    }
    return IBCL_OK;
}
