#include "fluid/boundary.h"

#include "base/numbers.h"

#include <stdlib.h>

#include "kernels/fluid/ghosts.inc"
#include "kernels/fluid/images.inc"
#include "kernels/fluid/walls.inc"

/* The rows of which one work group fills the ghosts. */
static int strip_of(const struct grid *grid)
{
    return device_tuning(grid->device)->gpu ? 1 : 36;
}

static bool slips(const struct case_boundary *part)
{
    return part->type == BOUNDARY_SLIP || part->type == BOUNDARY_OUTFLOW;
}

static bool is_closed(const struct case_boundary *part)
{
    return !face_is_open(part);
}

static int count_points(const struct face_points *all, bool (*test)(const struct case_boundary *))
{
    int count = 0;
    for (int n = 0; n < all->count; n++)
        count += test(all->points[n].owner);
    return count;
}

static size_t plane_size(const struct boundary *boundary, int axis)
{
    return (size_t)boundary->faces.pitch[axis] *
           (size_t)(boundary->grid->cells[face_axes[axis][1]] + 1);
}

static ibcl_status check_patches(const struct case_boundary *face, const struct face_points *sides)
{
    for (int k = 0; k < face->patch_count; k++) {
        int n = 0;
        while (n < sides->count && sides->points[n].owner != &face->patches[k])
            n++;
        if (n == sides->count)
            return fail_at(section_origin(face->patches[k].section, "where"),
                           "the patch %s holds the centre of no cell's side\n"
                           "  Widen it, refine the grid, or see that no later patch covers it.",
                           face->patches[k].name);
    }
    return IBCL_OK;
}

/* Places in a field and among the walls, in turn. */
struct pair_list {
    int *places;
    int count;
};

struct builder {
    struct arena *arena;
    struct boundary *boundary;
    struct pair_list closed[3], slipping[3];
};

static void list_pairs(const struct boundary *boundary, int face, int component,
                       const struct face_points *all, bool (*test)(const struct case_boundary *),
                       struct pair_list *list)
{
    const int axis = face / 2;
    const int to_face = component == axis ? face % 2 * boundary->grid->layout.stride[axis] : 0;
    for (const struct face_point *point = all->points; point < all->points + all->count; point++) {
        if (!test(point->owner) || !slab_holds(boundary->grid, point->at))
            continue;
        *APPEND(int, list->places, list->count) = grid_index(boundary->grid, point->at) + to_face;
        *APPEND(int, list->places, list->count) =
            boundary->faces.plane[component][axis][face % 2] + point->at[face_axes[axis][0]] +
            point->at[face_axes[axis][1]] * boundary->faces.pitch[axis];
    }
}

static void add_component(struct builder *builder, const struct case_boundary *input, int c,
                          bool moves)
{
    struct boundary *boundary = builder->boundary;
    const int face = input->face;
    const int axis = face / 2;
    struct arena scratch = {0};
    const struct face_points all =
        c == axis ? boundary->sides[face] : face_points(&scratch, boundary->grid, input, c);
    const int free_count = count_points(&all, c == axis ? face_is_open : slips);
    const bool partly = free_count > 0 && free_count < all.count;
    if (c == axis)
        boundary->faces.rule[c][axis][face % 2] = partly           ? RULE_MIXED
                                                  : free_count > 0 ? RULE_OPEN
                                                                   : RULE_FIXED;
    else
        boundary->faces.rule[c][axis][face % 2] = free_count == all.count ? RULE_EVEN : RULE_ODD;
    if (moves || (partly && c != axis)) {
        boundary->faces.plane[c][axis][face % 2] = (int)boundary->walls_size;
        boundary->walls_size += plane_size(boundary, axis);
    }
    if (partly)
        list_pairs(boundary, face, c, &all, c == axis ? is_closed : slips,
                   c == axis ? &builder->closed[c] : &builder->slipping[c]);
    arena_destroy(&scratch);
    boundary->changing |= partly && c != axis;
    boundary->lifted[axis] |= moves || partly;
    boundary->crossed |= moves && c == axis;
    boundary->open |= free_count > 0 && c == axis;
}

static ibcl_status add_face(struct builder *builder, const struct case_boundary *input)
{
    struct boundary *boundary = builder->boundary;
    const int face = input->face;
    if (input->type == BOUNDARY_PERIODIC) {
        boundary->periodic = true;
        return IBCL_OK;
    }
    boundary->sides[face] = face_points(builder->arena, boundary->grid, input, CENTERED);
    TRY(check_patches(input, &boundary->sides[face]));
    boundary->faces.rule[CENTERED][face / 2][face % 2] = RULE_OWN;
    expr velocity[3];
    face_velocity(input, velocity);
    for (int c = 0; c < boundary->grid->dimension; c++) {
        add_component(builder, input, c, !expr_is(velocity[c], 0));
        boundary->changing |= (velocity[c]->uses & USES(FAMILY_TIME)) != 0;
    }
    return sampler_create(builder->arena, boundary->grid, velocity, &boundary->velocity[face]);
}

static ibcl_status upload_pairs(ibcl_device *device, struct pair_list list, struct pairs *pairs)
{
    pairs->count = list.count / 2;
    ibcl_status status = list.count > 0
                             ? device_ints(device, (size_t)list.count, list.places, &pairs->places)
                             : IBCL_OK;
    free(list.places);
    return status;
}

ibcl_status boundary_create(struct arena *arena, const struct grid *grid,
                            const struct case_boundary input[6], struct boundary *boundary)
{
    *boundary = (struct boundary){.grid = grid};
    const int lanes = device_tuning(grid->device)->lanes;
    for (int axis = 0; axis < grid->dimension; axis++) {
        boundary->faces.pitch[axis] = round_up(grid->cells[face_axes[axis][0]], lanes) + lanes;
        if (plane_size(boundary, axis) > boundary->walls_size)
            boundary->walls_size = plane_size(boundary, axis);
    }
    struct builder builder = {.arena = arena, .boundary = boundary};
    ibcl_status status = IBCL_OK;
    for (int face = 0; face < 2 * grid->dimension && status == IBCL_OK; face++)
        status = add_face(&builder, &input[face]);
    for (int c = 0; c < grid->dimension; c++) {
        status = status_first(status,
                              upload_pairs(grid->device, builder.closed[c], &boundary->closed[c]));
        status = status_first(
            status, upload_pairs(grid->device, builder.slipping[c], &boundary->slipping[c]));
    }
    TRY(status);

    boundary->source = text_format(arena, "%s%s", grid->source, images_cl);
    ibcl_program *program = NULL;
    const char *head = text_format(arena, "#define STRIP %d", strip_of(grid));
    TRY(device_compile(grid->device, SOURCES(boundary->source, head, ghosts_cl, walls_cl),
                       &program));
    TRY(device_kernel(program, "fill_ghosts", &boundary->fill));
    TRY(device_kernel(program, "lift", &boundary->lift));
    TRY(device_kernel(program, "copy_pairs", &boundary->copy));
    return device_kernel(program, "balance", &boundary->balance);
}

static struct region region_of_face(const struct boundary *boundary, int face, int component)
{
    const struct grid *grid = boundary->grid;
    const int normal = face / 2;
    struct region region = {.axis[2] = normal,
                            .count[2] = 1,
                            .table[2] = grid_table(grid, METRIC_FACE, normal) +
                                        face % 2 * grid->cells[normal],
                            .offset = boundary->faces.plane[component][normal][face % 2],
                            .stride[0] = boundary->faces.pitch[normal]};
    for (int k = 0; k < 2; k++) {
        const int axis = region.axis[k] = face_axes[normal][k];
        region.count[k] = grid_extent(grid, component, axis);
        region.table[k] = grid_table(grid, grid_places(component, axis), axis);
    }
    return region;
}

ibcl_status boundary_set_walls(const struct boundary *boundary, double t, const struct flow *flow)
{
    const struct grid *grid = boundary->grid;
    for (int face = 0; face < 2 * grid->dimension; face++) {
        const struct sampler *sampler = &boundary->velocity[face];
        for (int c = 0; c < grid->dimension && sampler->code != NULL; c++) {
            const struct region region = region_of_face(boundary, face, c);
            if (!expr_is(sampler->formula[c], 0))
                TRY(sampler_set(sampler, c, &region, t, flow->walls));
        }
    }
    if (!boundary->crossed || boundary->open || flow->source != NULL)
        return IBCL_OK;
    struct layout whole = grid->layout;
    whole.count[grid->dimension - 1] = whole.whole;
    whole.start = 0;
    return LAUNCH(boundary->balance, ITEMS(1), SLAB_ARGUMENTS(grid, &whole),
                  IBCL_INTS(&boundary->faces), IBCL_BUFFER(flow->walls));
}

static ibcl_status copy_pairs(const struct boundary *boundary, const struct pairs pairs[3],
                              bool to_walls, ibcl_buffer *const velocity[3], ibcl_buffer *walls)
{
    for (int c = 0; c < boundary->grid->dimension; c++) {
        if (pairs[c].count > 0)
            TRY(LAUNCH(boundary->copy, ITEMS(grid_row_items(boundary->grid, pairs[c].count)),
                       IBCL_BUFFER(pairs[c].places), IBCL_INT(pairs[c].count), IBCL_INT(to_walls),
                       IBCL_BUFFER(velocity[c]), IBCL_BUFFER(walls)));
    }
    return IBCL_OK;
}

ibcl_status boundary_close(const struct boundary *boundary, const struct flow *flow)
{
    return copy_pairs(boundary, boundary->closed, false, flow->velocity, flow->walls);
}

ibcl_status boundary_slip(const struct boundary *boundary, ibcl_buffer *const velocity[3],
                          ibcl_buffer *walls)
{
    return copy_pairs(boundary, boundary->slipping, true, velocity, walls);
}

ibcl_status boundary_fill(const struct boundary *boundary, const struct flow *flow,
                          ibcl_buffer *centered)
{
    const struct grid *grid = boundary->grid;
    int extent[3] = {1, 1, 1};
    for (int axis = 1; axis < grid->dimension; axis++)
        extent[axis] = grid->layout.count[axis] + 2 * grid->ghosts;
    extent[grid->dimension - 1] -= (grid->layout.seam[0] + grid->layout.seam[1]) * grid->ghosts;
    const struct flow filled = flow != NULL ? *flow : (struct flow){0};
    const bool with_centers = centered != NULL && boundary->periodic;
    if (flow == NULL && !with_centers)
        return IBCL_OK;
    return LAUNCH(boundary->fill, ITEMS(1, divide_up(extent[1], strip_of(grid)), extent[2]),
                  IBCL_INTS(&grid->layout), IBCL_INTS(&boundary->faces),
                  IBCL_INT(flow != NULL ? 0 : CENTERED), IBCL_INT(CENTERED - !with_centers),
                  VECTOR_ARGUMENTS(filled.velocity), IBCL_BUFFER(centered),
                  IBCL_BUFFER(filled.walls));
}

ibcl_status boundary_lift(const struct boundary *boundary, double scale, const struct flow *flow)
{
    const struct grid *grid = boundary->grid;
    const int *count = grid->layout.count;
    for (int axis = 0; axis < grid->dimension; axis++) {
        if (boundary->lifted[axis])
            TRY(LAUNCH(boundary->lift,
                       ITEMS(grid_row_items(grid, count[face_axes[axis][0]] + 1),
                             count[face_axes[axis][1]] + 1, grid->dimension),
                       GRID_ARGUMENTS(grid), IBCL_INTS(&boundary->faces), IBCL_INT(axis),
                       IBCL_REAL(scale), IBCL_BUFFER(flow->walls),
                       VECTOR_ARGUMENTS(flow->velocity)));
    }
    return IBCL_OK;
}

/* A face that is at rest has no plane of its own. */
static void declare_walls(const struct boundary *boundary, ibcl_buffer *walls, int face, int c,
                          struct ledger *ledger)
{
    const int axis = face / 2;
    const int *count = boundary->grid->cells;
    const struct placing placing = {
        ARRAY_2(count[face_axes[axis][1]] + 1, count[face_axes[axis][0]] + 1),
        .first = (size_t)boundary->faces.plane[c][axis][face % 2],
        .span = plane_size(boundary, axis), .row = (size_t)boundary->faces.pitch[axis]};
    const char *name = text_format(&ledger->arena, "%c%s/%c", "xyz"[axis],
                                   face % 2 == 0 ? "min" : "max", "uvw"[c]);
    if (placing.first != 0)
        ledger_buffer(ledger, name, walls, placing);
}

void boundary_declare_flow(const struct boundary *boundary, const struct flow *flow,
                           struct ledger *ledger)
{
    const struct grid *grid = boundary->grid;
    for (int c = 0; c < 3 && c < grid->dimension; c++) {
        ledger_buffer(ledger, (const char[]){"uvw"[c], '\0'}, flow->velocity[c],
                      slab_placing(grid));
        for (int face = 0; face < 2 * grid->dimension; face++)
            declare_walls(boundary, flow->walls, face, c, ledger);
    }
    if (flow->source != NULL)
        ledger_buffer(ledger, "source", flow->source, slab_placing(grid));
    /* The walls' slipping points were saved for the first slab alone. */
    if (ledger_restores(ledger))
        ledger_check(ledger, boundary_slip(boundary, flow->velocity, flow->walls));
    if (ledger_restores(ledger) && grid->ghosts > 1)
        ledger_check(ledger, boundary_fill(boundary, flow, NULL));
}
