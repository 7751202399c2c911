#include "coupling/roster.h"

#include "base/numbers.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* These two are those of kernels/coupling/elemental.cl. */
struct batch {
    int first_node, first_point, point_count, first_entry;
};

enum { SHAPE, PRIMAL, DUAL, ENTRIES };

struct member {
    struct covering covering;
    int cell;
};

/* Cells with one element and one rule. */
struct squad {
    ibcl_element element;
    const struct member *members;
    int count;
    struct quadrature rule;
};

/* The roster on the host. */
struct plan {
    struct arena arena;
    const struct grid *grid;
    const struct mass *mass;
    int width; /* of a batch */
    struct squad *squads;
    int squad_count;
    struct extent {
        size_t batches, node_rows, point_rows, entries;
    } size;
    struct batch *batches;
    int *nodes;
    double *rules, *corners, *masses;
    struct sparse incidence;
};

static int compare_members(const void *first, const void *second)
{
    const struct member *a = first;
    const struct member *b = second;
    for (int r = 0; r < 3; r++) {
        if (a->covering.along[r] != b->covering.along[r])
            return a->covering.along[r] - b->covering.along[r];
    }
    return a->cell - b->cell;
}

static void form_squads(struct plan *plan, ibcl_element element, const struct covering coverings[])
{
    const int count = plan->mass->body->mesh->cells.of[element].count;
    struct member *members = ARENA_TAKE(&plan->arena, struct member, count);
    for (int cell = 0; cell < count; cell++)
        members[cell] = (struct member){coverings[cell], cell};
    qsort(members, (size_t)count, sizeof *members, compare_members);
    for (int first = 0, end = 0; first < count; first = end) {
        const struct covering *covering = &members[first].covering;
        while (end < count && memcmp(&members[end].covering, covering, sizeof *covering) == 0)
            end++;
        *APPEND(struct squad, plan->squads, plan->squad_count) = (struct squad){
            element, members + first, end - first, covering_rule(&plan->arena, element, *covering)};
    }
}

static void add_extent(struct extent *extent, const struct squad *squad, int width)
{
    const size_t batches = (size_t)divide_up(squad->count, width);
    const size_t nodes = (size_t)elements[squad->element].node_count;
    extent->batches += batches;
    extent->node_rows += batches * nodes;
    extent->point_rows += batches * (size_t)squad->rule.count;
    extent->entries += (size_t)squad->rule.count * ENTRIES * nodes;
}

/* The dual of a shape function gives its node's value in the cell's own projection. Here it is
 * scaled by the node's diagonal mass, as that is its weight among the node's cells. */
static void write_rule(const struct squad *squad, const struct element_mass *local, double *entries)
{
    const int size = local->size;
    for (int q = 0; q < squad->rule.count; q++, entries += (size_t)ENTRIES * (size_t)size) {
        const struct shapes shapes = element_shapes(squad->element, squad->rule.at[q]);
        for (int a = 0; a < size; a++) {
            entries[SHAPE * size + a] = shapes.value[a];
            entries[PRIMAL * size + a] = squad->rule.weight[q] * shapes.value[a];
            for (int b = 0; b < size; b++)
                entries[DUAL * size + a] += local->matrix[a][a] * local->inverse[a][b] *
                                            squad->rule.weight[q] * shapes.value[b];
        }
    }
}

static void write_cell(const struct plan *plan, const struct squad *squad, int k, int batch)
{
    const ibcl_mesh *mesh = plan->mass->body->mesh;
    const int lane = k % plan->width;
    const int cell = squad->members[int_min(k, squad->count - 1)].cell;
    const double mass = k < squad->count ? plan->mass->of_cell[squad->element][cell] : 0;
    const int *points = cell_points(&mesh->cells, squad->element, cell);
    plan->masses[batch * plan->width + lane] = mass;
    for (int a = 0; a < elements[squad->element].node_count; a++) {
        const struct mesh_point *point = &mesh->points[points[a]];
        const int start = (plan->batches[batch].first_node + a) * plan->width;
        plan->nodes[start + lane] = point->node;
        for (int i = 0; i < mesh->space; i++)
            plan->corners[start * mesh->space + i * plan->width + lane] =
                grid_in_cells(plan->grid, i, point->initial[i]);
        if (mass > 0)
            sparse_add(&plan->incidence, point->node, start * 2 * mesh->space + lane, mass);
    }
}

static void write_squad(const struct plan *plan, const struct squad *squad, struct extent start)
{
    write_rule(squad, plan->mass->of_element[squad->element], plan->rules + start.entries);
    for (int k = 0; k < divide_up(squad->count, plan->width); k++)
        plan->batches[start.batches + (size_t)k] = (struct batch){
            (int)start.node_rows + k * elements[squad->element].node_count,
            (int)start.point_rows + k * squad->rule.count, squad->rule.count, (int)start.entries};
    for (int k = 0; k < round_up(squad->count, plan->width); k++)
        write_cell(plan, squad, k, (int)start.batches + k / plan->width);
}

static void write_plan(struct plan *plan)
{
    const struct body *body = plan->mass->body;
    const ibcl_mesh *mesh = body->mesh;
    struct arena *arena = &plan->arena;
    const size_t slots = plan->size.node_rows * (size_t)plan->width;
    int *room = ARENA_TAKE(arena, int, body->nodes.stride);
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        for (int k = 0; k < mesh->cells.of[e].count * elements[e].node_count; k++)
            room[mesh->points[mesh->cells.of[e].points[k]].node]++;
    }
    plan->incidence = sparse_create(arena, body->nodes.stride, room);
    plan->batches = ARENA_TAKE(arena, struct batch, plan->size.batches);
    plan->nodes = ARENA_TAKE(arena, int, slots);
    plan->rules = ARENA_TAKE(arena, double, plan->size.entries);
    plan->corners = ARENA_TAKE(arena, double, (size_t)mesh->space *slots);
    plan->masses = ARENA_TAKE(arena, double, plan->size.batches *(size_t)plan->width);
    struct extent start = {0};
    for (int k = 0; k < plan->squad_count; k++) {
        write_squad(plan, &plan->squads[k], start);
        add_extent(&start, &plan->squads[k], plan->width);
    }
}

static ibcl_status upload(struct plan *plan, struct roster *roster)
{
    const struct body *body = plan->mass->body;
    ibcl_device *device = body->device;
    const struct extent *size = &plan->size;
    const size_t width = (size_t)plan->width;
    const size_t vector = width * (size_t)body->mesh->space;
    if (size->point_rows * vector > INT_MAX || 2 * size->node_rows * vector > INT_MAX ||
        size->entries > INT_MAX)
        return fail(IBCL_BAD_INPUT,
                    "body \"%s\" has too many quadrature points\n"
                    "  Use nodal coupling, or several bodies.",
                    body->input->name);
    write_plan(plan);
    roster->point_stride = (int)(size->point_rows * width);
    TRY(store_ints(device, &roster->batches, size->batches * (sizeof(struct batch) / sizeof(int)),
                   (const int *)plan->batches));
    TRY(store_reals(device, &roster->rules, size->entries, plan->rules));
    TRY(store_ints(device, &roster->nodes, size->node_rows * width, plan->nodes));
    TRY(store_reals(device, &roster->corners, size->node_rows * vector, plan->corners));
    TRY(store_reals(device, &roster->masses, size->batches * width, plan->masses));
    TRY(store_reals(device, &roster->shares, 2 * size->node_rows * vector, NULL));
    TRY(store_reals(device, &roster->positions, size->point_rows * vector, NULL));
    TRY(store_reals(device, &roster->values, size->point_rows * vector, NULL));
    return sparse_upload(&plan->incidence, device, &roster->incidence);
}

ibcl_status roster_fill(struct roster *roster, const struct grid *grid, const struct mass *mass,
                        struct covering *const coverings[ELEMENT_COUNT])
{
    struct plan plan = {.grid = grid, .mass = mass, .width = block_batch(grid->device)};
    roster->point_count = 0;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const int first = plan.squad_count;
        form_squads(&plan, e, coverings[e]);
        for (int k = first; k < plan.squad_count; k++) {
            add_extent(&plan.size, &plan.squads[k], plan.width);
            roster->point_count += (long)plan.squads[k].count * plan.squads[k].rule.count;
        }
        roster->first_batch[e + 1] = (int)plan.size.batches;
    }
    ibcl_status status = upload(&plan, roster);
    free(plan.squads);
    arena_destroy(&plan.arena);
    return status;
}
