#include "fluid/boundary.h"

#include "base/numbers.h"

#include "kernels/fluid/ghosts.inc"
#include "kernels/fluid/images.inc"
#include "kernels/fluid/walls.inc"

static const struct {
    enum rule normal, tangential, pressure;
} rules[] = {
    [BOUNDARY_WALL] = {RULE_FIXED, RULE_ODD, RULE_EVEN},
    [BOUNDARY_SLIP] = {RULE_FIXED, RULE_EVEN, RULE_EVEN},
    [BOUNDARY_VELOCITY] = {RULE_FIXED, RULE_ODD, RULE_EVEN},
    [BOUNDARY_PERIODIC] = {RULE_WRAP, RULE_WRAP, RULE_WRAP},
};

/* The axes that a face's rows run along and follow each other along. */
static const int in_face[3][2] = {{1, 2}, {0, 2}, {0, 1}};

static size_t plane_size(const struct boundary *boundary, int axis)
{
    return (size_t)boundary->faces.pitch[axis] *
           (size_t)(boundary->grid->layout.count[in_face[axis][1]] + 1);
}

static struct region region_of_face(const struct boundary *boundary, int face, int component)
{
    const struct grid *grid = boundary->grid;
    const int normal = face / 2;
    struct region region = region_of_field(grid, component);
    const struct region field = region;
    region.offset = boundary->faces.plane[component][normal][face % 2];
    region.stride[0] = boundary->faces.pitch[normal];
    for (int k = 0; k < 2; k++) {
        const int axis = region.axis[k] = in_face[normal][k];
        region.count[k] = field.count[axis];
        region.table[k] = field.table[axis];
        if (axis == component)
            region.offset += grid->layout.first[axis] * (k == 0 ? 1 : region.stride[0]);
    }
    region.axis[2] = normal;
    region.count[2] = 1;
    region.table[2] = grid_table(grid, METRIC_FACE, normal) + face % 2 * grid->layout.count[normal];
    return region;
}

static ibcl_status add_face(struct arena *arena, struct boundary *boundary, int face,
                            const struct case_boundary *input)
{
    const int axis = face / 2;
    const int side = face % 2;
    for (int c = 0; c < CENTERED; c++)
        boundary->faces.rule[c][axis][side] =
            (int)(c == axis ? rules[input->type].normal : rules[input->type].tangential);
    boundary->faces.rule[CENTERED][axis][side] = (int)rules[input->type].pressure;
    boundary->periodic |= input->type == BOUNDARY_PERIODIC;
    if (input->type != BOUNDARY_VELOCITY)
        return IBCL_OK;
    for (int c = 0; c < boundary->grid->dimension; c++) {
        if (expr_is(input->velocity[c], 0))
            continue;
        boundary->faces.plane[c][axis][side] = (int)boundary->walls_size;
        boundary->walls_size += plane_size(boundary, axis);
        boundary->moving[axis] = true;
        boundary->crossed |= c == axis;
        boundary->changing |= (input->velocity[c]->uses & USES(FAMILY_TIME)) != 0;
    }
    return sampler_create(arena, boundary->grid, input->velocity, &boundary->velocity[face]);
}

ibcl_status boundary_create(struct arena *arena, const struct grid *grid,
                            const struct case_boundary input[6], struct boundary *boundary)
{
    *boundary = (struct boundary){.grid = grid};
    const int lanes = device_tuning(grid->device)->lanes;
    for (int axis = 0; axis < grid->dimension; axis++) {
        boundary->faces.pitch[axis] = round_up(grid->layout.count[in_face[axis][0]], lanes) + lanes;
        if (plane_size(boundary, axis) > boundary->walls_size)
            boundary->walls_size = plane_size(boundary, axis);
    }
    for (int face = 0; face < 2 * grid->dimension; face++)
        TRY(add_face(arena, boundary, face, &input[face]));

    boundary->source = text_format(arena, "%s%s", grid->source, images_cl);
    ibcl_program *program = NULL;
    TRY(device_compile(grid->device, SOURCES(boundary->source, ghosts_cl, walls_cl), &program));
    TRY(device_kernel(program, "fill_ghosts", &boundary->fill));
    TRY(device_kernel(program, "lift", &boundary->lift));
    return device_kernel(program, "balance", &boundary->balance);
}

ibcl_status boundary_set_walls(const struct boundary *boundary, double t, ibcl_buffer *walls)
{
    const struct grid *grid = boundary->grid;
    for (int face = 0; face < 2 * grid->dimension; face++) {
        for (int c = 0; c < grid->dimension; c++) {
            if (boundary->faces.plane[c][face / 2][face % 2] == 0)
                continue;
            const struct region region = region_of_face(boundary, face, c);
            TRY(sampler_set(&boundary->velocity[face], c, &region, t, walls));
        }
    }
    if (!boundary->crossed)
        return IBCL_OK;
    return LAUNCH(boundary->balance, ITEMS(1), GRID_ARGUMENTS(grid), IBCL_INTS(&boundary->faces),
                  IBCL_BUFFER(walls));
}

ibcl_status boundary_fill(const struct boundary *boundary, const struct flow *flow,
                          ibcl_buffer *centered)
{
    const struct grid *grid = boundary->grid;
    const int *count = grid->layout.count;
    const struct flow filled = flow != NULL ? *flow : (struct flow){0};
    return LAUNCH(boundary->fill, ITEMS(1, count[1] + 2, grid->dimension == 3 ? count[2] + 2 : 1),
                  IBCL_INTS(&grid->layout), IBCL_INTS(&boundary->faces),
                  IBCL_INT(flow != NULL ? 0 : CENTERED), IBCL_INT(CENTERED - (centered == NULL)),
                  VECTOR_ARGUMENTS(filled.velocity), IBCL_BUFFER(centered),
                  IBCL_BUFFER(filled.walls));
}

ibcl_status boundary_lift(const struct boundary *boundary, double scale, const struct flow *flow)
{
    const struct grid *grid = boundary->grid;
    for (int axis = 0; axis < grid->dimension; axis++) {
        const int *count = grid->layout.count;
        if (boundary->moving[axis])
            TRY(LAUNCH(boundary->lift,
                       ITEMS(grid_row_items(grid, count[in_face[axis][0]]), count[in_face[axis][1]],
                             grid->dimension),
                       GRID_ARGUMENTS(grid), IBCL_INTS(&boundary->faces), IBCL_INT(axis),
                       IBCL_REAL(scale), IBCL_BUFFER(flow->walls),
                       VECTOR_ARGUMENTS(flow->velocity)));
    }
    return IBCL_OK;
}

ibcl_problem boundary_problem(const struct boundary *boundary, int component)
{
    static const ibcl_end ends[] = {[RULE_WRAP] = IBCL_END_PERIODIC,
                                    [RULE_EVEN] = IBCL_END_EVEN,
                                    [RULE_ODD] = IBCL_END_ODD,
                                    [RULE_FIXED] = IBCL_END_ZERO};
    const struct grid *grid = boundary->grid;
    const struct region unknowns = region_of_field(grid, component);
    ibcl_problem problem = {
        .dimension = grid->dimension, .origin = unknowns.offset, .field_size = grid->size};
    for (int axis = 0; axis < grid->dimension; axis++) {
        const int *rule = boundary->faces.rule[component][axis];
        problem.axis[axis] = (ibcl_axis){.count = unknowns.count[axis],
                                         .stride = grid->layout.stride[axis],
                                         .spacing = grid->spacing[axis],
                                         .end = {ends[rule[0]], ends[rule[1]]}};
    }
    return problem;
}
