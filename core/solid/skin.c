/* The stress on a facet needs the whole cell behind it. Each such cell is listed with its nodes
 * turned so that the facet is its first, and one kernel then serves all sides. */
#include "solid/skin.h"

#include "base/numbers.h"
#include "mesh/cell.h"
#include "mesh/facets.h"
#include "solid/part.h"

#include <stdlib.h>
#include <string.h>

/* From the element's centroid to a node. */
static void arm_of(const struct element *type, int node, double arm[3])
{
    for (int i = 0; i < 3; i++)
        arm[i] = i < type->dimension
                     ? type->nodes[node][i] - (type->simplex ? 1.0 / (type->dimension + 1) : 0.5)
                     : 0;
}

/* A node's coordinates along the arms to the first corners of a facet, to a common factor. */
static void place_by(const struct element *type, int side, int node, double place[3])
{
    double arms[3][3] = {{0}, {0}, {0, 0, 1}};
    double own[3], across[3];
    for (int k = 0; k < 3 && k < type->dimension; k++)
        arm_of(type, type->facet_nodes[side][k], arms[k]);
    arm_of(type, node, own);
    for (int k = 0; k < 3; k++) {
        vector_product(arms[(k + 1) % 3], arms[(k + 2) % 3], across);
        place[k] = vector_dot(own, across);
    }
}

/* The node that lies to facet `side` as `node` does to the first. */
static int turned_node(const struct element *type, int side, int node)
{
    double wanted[3], found[3];
    place_by(type, 0, node, wanted);
    for (int other = 1; other < type->node_count; other++) {
        place_by(type, side, other, found);
        if (vector_distance(wanted, found) < 1e-9)
            return other;
    }
    return 0;
}

/* A rule on the element's first facet. `normal` is outward, times its area per area of the rule. */
static struct quadrature first_facet_rule(struct arena *arena, const struct element *type,
                                          double normal[3])
{
    const struct quadrature flat = quadrature_create(arena, type->facet, 2 * type->order);
    struct cell facet = {.element = type->facet};
    for (int a = 0; a < elements[type->facet].node_count; a++)
        memcpy(facet.nodes[a], type->nodes[type->facet_nodes[0][a]], sizeof *facet.nodes);
    double(*at)[3] = arena_adopt(arena, memory_allocate((size_t)flat.count, sizeof *at));
    for (int q = 0; q < flat.count; q++) {
        const struct shapes shapes = element_shapes(type->facet, flat.at[q]);
        const struct frame frame = cell_frame(&facet, &shapes);
        memcpy(at[q], frame.position, sizeof *at);
        frame_normal(&frame, type->dimension - 1, normal);
    }
    return (struct quadrature){flat.count, (const double(*)[3])at, flat.weight};
}

/* A part's cells, once for each facet that they have on the boundary. */
struct lining {
    struct cells cells;
    int *source; /* each one's number in the part */
};

static struct lining line_part(const struct part *part, const struct facets *outer)
{
    const struct block *block = part->block;
    const struct element *type = &elements[block->element];
    const size_t width = (size_t)type->node_count;
    int *number =
        ALLOCATE(int, block->mesh->cells.of[block->element].count); /* 1 + that in the part */
    for (int k = 0; k < block->cells.count; k++)
        number[part->index[k]] = 1 + k;
    int turned[6][IBCL_MAX_CELL_NODES];
    for (int k = 0; k < type->facet_count * type->node_count; k++)
        turned[k / type->node_count][k % type->node_count] =
            turned_node(type, k / type->node_count, k % type->node_count);
    struct lining lining = {{0, ARENA_TAKE(block->arena, int, width *(size_t)outer->count)},
                            ARENA_TAKE(block->arena, int, outer->count)};
    for (const struct facet *facet = outer->all; facet < outer->all + outer->count; facet++) {
        if (facet->element != block->element || number[facet->cell] == 0)
            continue;
        const int *points = cell_points(&block->mesh->cells, block->element, facet->cell);
        for (size_t a = 0; a < width; a++)
            lining.cells.points[width * (size_t)lining.cells.count + a] =
                points[turned[facet->side][a]];
        lining.source[lining.cells.count++] = number[facet->cell] - 1;
    }
    free(number);
    return lining;
}

/* Directions that came from an array are known only at the part's points; the nearest serves. */
static const double *borrow_bearings(const struct block *from, const struct block *to,
                                     const int source[])
{
    double *bearings =
        ARENA_TAKE(to->arena, double, 6 * (size_t)to->cells.count * (size_t)to->rule.count);
    for (int k = 0; k < to->cells.count * to->rule.count; k++) {
        const int cell = source[k / to->rule.count];
        const struct mesh_point own = block_point(to, k / to->rule.count, k % to->rule.count);
        double least = INFINITY;
        for (int q = 0; q < from->rule.count; q++) {
            const double distance =
                vector_distance(own.reference, block_point(from, cell, q).reference);
            const size_t place = (size_t)cell * (size_t)from->rule.count + (size_t)q;
            if (distance < least)
                memcpy(bearings + 6 * (size_t)k, from->bearings + 6 * place, 6 * sizeof *bearings);
            least = fmin(least, distance);
        }
    }
    return bearings;
}

/* By Nanson's formula, sigma n da = P N dA and n da = cof F N dA. */
static ibcl_status add_part(struct body *body, const struct part *part, const struct facets *outer,
                            struct assembly *integrals)
{
    const struct lining lining = line_part(part, outer);
    if (lining.cells.count == 0)
        return IBCL_OK;
    const ibcl_element element = part->block->element;
    double normal[3] = {0};
    struct block *block = NULL;
    TRY(block_create_with(&body->arena, body->device, body->mesh, element, lining.cells,
                          first_facet_rule(&body->arena, &elements[element], normal), &block));
    block->directions = part->block->directions;
    if (part->block->bearings != NULL)
        block->bearings = borrow_bearings(part->block, block, lining.source);
    const struct deformation state = body_deformation(body, block);
    struct vector area;
    for (int i = 0; i < 3; i++)
        area.at[i] = expr_scale(normal[i], state.weight);
    area = matrix_apply(matrix_transpose(state.metric), area);
    const struct vector traction = matrix_apply(part_response(part, &state).stress, area);
    area = matrix_apply(matrix_cofactor(state.f), area);
    expr outputs[6];
    for (int i = 0; i < 3 && i < state.space; i++) {
        outputs[i] = traction.at[i];
        outputs[state.space + i] = area.at[i];
    }
    return assembly_add_source(integrals, block, outputs);
}

/* Counts the entries of each row in `room`, and adds them to the matrix if there is one. */
static void list_neighbours(const ibcl_mesh *mesh, int room[], const struct sparse *matrix)
{
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const int width = elements[e].node_count;
        for (int k = 0; k < mesh->boundary.of[e].count * width; k++) {
            const int *points = cell_points(&mesh->boundary, e, k / width);
            const int a = k % width;
            const int node = mesh->points[points[a]].node;
            const int others[3] = {a, 3 + a, 3 + (a + 2) % 3};
            for (int n = 0; n < (e == IBCL_TRI6 && a < 3 ? 3 : 1); n++) {
                room[node]++;
                /* Each facet at the node adds to its weight, and two add to that of a middle. */
                if (matrix != NULL)
                    sparse_add(matrix, node, mesh->points[points[others[n]]].node, n > 0 ? 1.5 : 1);
            }
        }
    }
}

static ibcl_status fill(struct body *body, const struct facets *outer, struct arena *scratch,
                        struct skin *skin)
{
    for (const struct part *part = body->parts; part < body->parts + body->part_count; part++)
        TRY(add_part(body, part, outer, &skin->integrals));
    TRY(assembly_finish(&skin->integrals, &body->nodes));
    int *room = ARENA_TAKE(scratch, int, body->nodes.stride);
    list_neighbours(body->mesh, room, NULL);
    const struct sparse matrix = sparse_create(scratch, body->nodes.stride, room);
    list_neighbours(body->mesh, room, &matrix);
    for (int node = 0; node < body->nodes.count; node++)
        skin->holds[node] = room[node] > 0;
    return sparse_upload(&matrix, body->device, &skin->neighbourhood);
}

ibcl_status skin_create(struct body *body, struct skin *skin)
{
    *skin = (struct skin){
        assembly_create(&body->arena, body->device, body->mesh, 2 * body->mesh->space),
        .holds = ARENA_TAKE(&body->arena, bool, body->nodes.count)};
    struct arena scratch = {0};
    const struct facets all = facets_list(body->mesh);
    struct facets outer = {arena_adopt(&scratch, all.all), 0};
    for (int first = 0, run = 0; first < all.count; first += run) {
        run = facets_run(&all, first);
        if (run == 1)
            outer.all[outer.count++] = all.all[first];
    }
    ibcl_status status = fill(body, &outer, &scratch, skin);
    arena_destroy(&scratch);
    return status;
}
