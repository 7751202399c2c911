#include "solid/pieces.h"

#include "base/numbers.h"

#include <stdlib.h>

static const struct {
    int count, nodes[8][3];
} cuts[ELEMENT_COUNT] = {
    [IBCL_LINE2] = {1, {{0, 1}}},
    [IBCL_LINE3] = {2, {{0, 2}, {2, 1}}},
    [IBCL_TRI3] = {1, {{0, 1, 2}}},
    [IBCL_TRI6] = {4, {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {3, 4, 5}}},
    [IBCL_QUAD4] = {2, {{0, 1, 2}, {0, 2, 3}}},
    [IBCL_QUAD9] =
        {8,
         {{0, 4, 8}, {0, 8, 7}, {4, 1, 5}, {4, 5, 8}, {8, 5, 2}, {8, 2, 6}, {7, 8, 6}, {7, 6, 3}}},
};

static double modulus_of(const ibcl_mesh *mesh, struct tape *tape, const int points[], int corners)
{
    struct mesh_point middle = {0};
    for (int k = 0; k < 3 * corners; k++) {
        middle.reference[k % 3] += mesh->points[points[k / 3]].reference[k % 3] / corners;
        middle.map[k % 3] += mesh->points[points[k / 3]].map[k % 3] / corners;
    }
    const struct bindings bindings = point_bindings(&middle);
    double modulus = 0;
    tape_evaluate(tape, &bindings, &modulus);
    return modulus;
}

static void add_part(const struct part *part, struct arena *scratch, struct pieces *pieces)
{
    const struct block *block = part->block;
    const size_t width = (size_t)elements[block->element].node_count;
    const int each = cuts[block->element].count;
    struct tape *tape = tape_create(scratch, &part->material->bending_modulus, 1);
    for (int k = 0; k < block->cells.count * each; k++) {
        struct piece piece = {.material = part->material};
        for (int a = 0; a < pieces->corners; a++)
            piece.points[a] = block->cells.points[(size_t)(k / each) * width +
                                                  (size_t)cuts[block->element].nodes[k % each][a]];
        piece.modulus = modulus_of(block->mesh, tape, piece.points, pieces->corners);
        *APPEND(struct piece, pieces->all, pieces->count) = piece;
    }
}

/* The end or the edge of a piece that is across from one of its corners. */
struct joint {
    int nodes[2];
    int piece, corner;
};

static int by_nodes(const void *first, const void *second)
{
    const struct joint *a = first;
    const struct joint *b = second;
    return a->nodes[0] != b->nodes[0] ? a->nodes[0] - b->nodes[0] : a->nodes[1] - b->nodes[1];
}

static void find_neighbours(const ibcl_mesh *mesh, struct arena *scratch,
                            const struct pieces *pieces)
{
    const int corners = pieces->corners;
    const int count = pieces->count * corners;
    struct joint *joints = ARENA_TAKE(scratch, struct joint, count);
    for (int k = 0; k < count; k++) {
        const int *points = pieces->all[k / corners].points;
        const int a = mesh->points[points[(k + 1) % corners]].node;
        const int b = mesh->points[points[(k + corners - 1) % corners]].node;
        joints[k] = (struct joint){{int_min(a, b), int_max(a, b)}, k / corners, k % corners};
    }
    qsort(joints, (size_t)count, sizeof *joints, by_nodes);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && by_nodes(&joints[first], &joints[end]) == 0)
            end++;
        for (int k = 0; k < 2 && end - first == 2; k++) {
            const struct joint *own = &joints[first + k];
            const struct joint *other = &joints[first + 1 - k];
            pieces->all[own->piece].neighbour[own->corner] = &pieces->all[other->piece];
            pieces->all[own->piece].far[own->corner] = other->corner;
        }
    }
}

struct pieces pieces_create(const struct body *body, struct arena *scratch)
{
    struct pieces pieces = {.corners = body->mesh->cells.dimension == 1 ? 2 : 3};
    for (const struct part *part = body->parts; part < body->parts + body->part_count; part++) {
        if (part->material != NULL && !part_is_cords(part))
            add_part(part, scratch, &pieces);
    }
    if (pieces.count > 0)
        find_neighbours(body->mesh, scratch, &pieces);
    return pieces;
}
