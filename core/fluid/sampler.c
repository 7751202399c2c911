#include "fluid/sampler.h"

#include "kernels/fluid/sample.inc"

struct region region_with_faces(const struct grid *grid, int component)
{
    const struct layout *layout = &grid->layout;
    struct region region = {.axis = {0, 1, 2},
                            .offset = layout->origin,
                            .stride = {layout->stride[1], layout->stride[2]}};
    for (int axis = 0; axis < 3; axis++) {
        const struct range own = slab_range(grid, axis);
        const bool last = own.first + own.count == grid->cells[axis];
        region.count[axis] = last ? grid_extent(grid, component, axis) - own.first : own.count;
        region.table[axis] = grid_table(grid, grid_places(component, axis), axis) + own.first;
    }
    return region;
}

struct region region_of_field(const struct grid *grid, int component)
{
    struct region region = region_with_faces(grid, component);
    if (component != CENTERED) {
        const int first = grid->layout.first[component];
        region.count[component] = grid->layout.count[component] - first;
        region.table[component] += first;
        region.offset += first * grid->layout.stride[component];
    }
    return region;
}

ibcl_status sampler_create(struct arena *arena, const struct grid *grid, const expr formula[3],
                           struct sampler *sampler)
{
    *sampler = (struct sampler){.grid = grid, .formula = {formula[0], formula[1], formula[2]}};
    if (expr_is(formula[0], 0) && expr_is(formula[1], 0) && expr_is(formula[2], 0))
        return IBCL_OK;
    sampler->code = code_create(arena, formula, 3, (const int[FAMILY_COUNT]){0});
    ibcl_program *program = NULL;
    TRY(device_compile(grid->device, SOURCES(grid->source, sampler->code->source, sample_cl),
                       &program));
    return device_kernel(program, "sample", &sampler->kernel);
}

static ibcl_status launch(const struct sampler *sampler, int which, const struct region *region,
                          double t, double scale, ibcl_buffer *values)
{
    const int *count = region->count;
    if (count[0] == 0 || count[1] == 0 || count[2] == 0)
        return IBCL_OK;
    return LAUNCH(sampler->kernel,
                  ITEMS(grid_row_items(sampler->grid, count[0]), count[1], count[2]),
                  IBCL_INTS(region), IBCL_BUFFER(sampler->grid->metrics),
                  code_uniforms(sampler->code, t, NULL), IBCL_INT(which), IBCL_REAL(scale),
                  IBCL_BUFFER(values));
}

ibcl_status sampler_set(const struct sampler *sampler, int which, const struct region *region,
                        double t, ibcl_buffer *values)
{
    if (sampler->code == NULL)
        return device_zero(values);
    return launch(sampler, which, region, t, 0, values);
}

ibcl_status sampler_add(const struct sampler *sampler, double t, double scale,
                        ibcl_buffer *const velocity[3])
{
    for (int c = 0; c < sampler->grid->dimension; c++) {
        const struct region region = region_of_field(sampler->grid, c);
        if (!expr_is(sampler->formula[c], 0))
            TRY(launch(sampler, c, &region, t, scale, velocity[c]));
    }
    return IBCL_OK;
}
