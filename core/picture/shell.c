#include "picture/shell.h"

#include "base/numbers.h"

#include <stdlib.h>

struct candidate {
    uint64_t key;
    struct piece piece;
};

static ibcl_element element_of(struct piece piece)
{
    return piece.side < 0 ? piece.element : elements[piece.element].facet;
}

int piece_dimension(struct piece piece)
{
    return elements[element_of(piece)].dimension;
}

/* The middle nodes of a line's or a polygon's edges follow its corners, in the same order. */
int shell_outline(const struct shell *shell, struct piece piece, int points[MAX_FACET_NODES])
{
    const struct element *whole = &elements[piece.element], *own = &elements[element_of(piece)];
    const int *cell = shell->cells[piece.element] + (size_t)piece.cell * (size_t)whole->node_count;
    const int order = int_max(own->order, 1);
    const int count = own->dimension == 2 ? order * own->corner_count : own->node_count;
    for (int k = 0; k < count; k++) {
        const int node = k / order + k % order * own->corner_count;
        points[k] = cell[piece.side < 0 ? node : whole->facet_nodes[piece.side][node]];
    }
    return count;
}

void figure_bound(const struct figure *figure, struct box *box)
{
    for (int point = 0; point < figure->point_count; point++) {
        for (int i = 0; i < 3; i++) {
            box->lower[i] = fmin(box->lower[i], figure->positions[point][i]);
            box->upper[i] = fmax(box->upper[i], figure->positions[point][i]);
        }
    }
}

/* Facets are matched by place, as those on the seam of a wrapped shape have points of their own. */
static uint64_t key_of(const struct shell *shell, struct piece piece, const struct figure *figure,
                       const struct box *box)
{
    const double grain = 1e-8 * vector_distance(box->lower, box->upper);
    int points[MAX_FACET_NODES];
    uint64_t key = 0;
    for (int k = shell_outline(shell, piece, points) - 1; k >= 0; k--) {
        uint64_t mixed = 1;
        for (int i = 0; i < 3; i++) {
            const double grains = (figure->positions[points[k]][i] - box->lower[i]) / grain;
            mixed = (mixed + (uint64_t)clamp(grains + M_1_PI, 0, 1e9)) * 0x9e3779b97f4a7c15U;
            mixed ^= mixed >> 29U;
        }
        key += mixed;
    }
    return key;
}

static bool is_cut(const struct shell *shell, struct piece piece, const struct figure *figure,
                   struct cut cut)
{
    const int count = elements[piece.element].node_count;
    const int *cell = shell->cells[piece.element] + (size_t)piece.cell * (size_t)count;
    double sum = 0;
    for (int a = 0; a < count; a++)
        sum += figure->positions[cell[a]][cut.axis] - cut.at;
    return cut.side * sum > 0;
}

static int compare_keys(const void *first, const void *second)
{
    const struct candidate *a = first, *b = second;
    return (a->key > b->key) - (a->key < b->key);
}

void shell_find(struct shell *shell, const struct figure *figure, int dimension, struct cut cut,
                struct arena *arena)
{
    struct box box = EMPTY_BOX;
    figure_bound(figure, &box);
    struct candidate *all = NULL;
    int count = 0;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const int sides = elements[e].dimension == dimension ? elements[e].facet_count : 0;
        for (struct piece piece = {e, 0, -1}; piece.cell < shell->counts[e]; piece.cell++) {
            if (is_cut(shell, piece, figure, cut))
                continue;
            if (sides == 0)
                *APPEND(struct piece, shell->pieces, shell->piece_count) = piece;
            for (struct piece facet = {e, piece.cell, 0}; facet.side < sides; facet.side++)
                *APPEND(struct candidate, all, count) =
                    (struct candidate){key_of(shell, facet, figure, &box), facet};
        }
    }
    if (count > 0)
        qsort(all, (size_t)count, sizeof *all, compare_keys);
    for (int k = 0; k < count; k++) {
        if ((k == 0 || all[k - 1].key != all[k].key) &&
            (k == count - 1 || all[k + 1].key != all[k].key))
            *APPEND(struct piece, shell->pieces, shell->piece_count) = all[k].piece;
    }
    free(all);
    if (shell->pieces != NULL)
        arena_adopt(arena, shell->pieces);
}
