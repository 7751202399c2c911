#include "solid/covering.h"

#include "base/numbers.h"

/* Longer Gauss rules crowd their points towards the ends, so a long edge is cut into pieces. */
enum { MOST_IN_A_PIECE = QUADRATURE_MAX_DEGREE / 2 + 1 };

static const double points_per_cell = 2;

/* So that an edge of a whole number of half cells gets no point more for its round-off. */
static const double slack = 0.02;

/* These two are by the element's dimension. A simplex is so much smaller than the cube on its
 * longest edge that fewer points along that edge are as dense. */
static const double simplex_share[] = {1, 1, 0.8, 0.65};
static const int most_along[] = {1, 4000, 250, 60};

static bool is_product(const struct element *type)
{
    return !type->simplex || type->dimension == 1;
}

static double length_in_cells(const struct grid *grid, const double a[3], const double b[3])
{
    double apart[3];
    for (int i = 0; i < 3; i++)
        apart[i] = (a[i] - b[i]) / grid->spacing[i];
    return sqrt(vector_dot(apart, apart));
}

void covering_lengths(const struct grid *grid, const struct cell *cell, double lengths[3])
{
    const struct element *type = &elements[cell->element];
    lengths[0] = lengths[1] = lengths[2] = 0;
    for (int k = 0; k < type->edge_count; k++) {
        const int *edge = type->edges[k];
        double length = 0;
        for (int end = 0; end < type->order; end++)
            length += length_in_cells(grid, cell->nodes[edge[end]], cell->nodes[edge[type->order]]);
        for (int r = 0; r < type->dimension; r++) {
            if (!is_product(type) || type->nodes[edge[0]][r] != type->nodes[edge[1]][r])
                lengths[r] = fmax(lengths[r], length);
        }
    }
}

struct covering covering_choose(ibcl_element element, const double lengths[3], double scale)
{
    const struct element *type = &elements[element];
    struct covering covering = {{1, 1, 1}};
    scale *= type->simplex ? simplex_share[type->dimension] : 1;
    for (int r = 0; r < type->dimension; r++) {
        const int wanted = (int)clamp(ceil(points_per_cell * scale * lengths[r] - slack),
                                      type->order + 1, most_along[type->dimension]);
        const int pieces = divide_up(wanted, MOST_IN_A_PIECE);
        /* Collapsing a cube onto a tetrahedron raises the degree by two. */
        const int fewest = pieces > 1 && !is_product(type) ? type->order + 2 : 1;
        covering.along[r] = pieces * int_max(divide_up(wanted, pieces), fewest);
    }
    return covering;
}

/* Gauss rules along each axis. A simplex shrinks as it is swept along the next. */
static struct quadrature product_rule(struct arena *arena, const struct element *type,
                                      const int along[3])
{
    const int count = along[0] * along[1] * along[2];
    double(*at)[3] = arena_adopt(arena, memory_allocate((size_t)count, sizeof *at));
    double *weight = ARENA_TAKE(arena, double, count);
    for (int r = 0, period = 1; r < type->dimension; period *= along[r++]) {
        const int pieces = divide_up(along[r], MOST_IN_A_PIECE);
        const int each = along[r] / pieces;
        const struct quadrature line = quadrature_create(arena, IBCL_LINE2, 2 * each - 1);
        for (int q = 0; q < count; q++) {
            const int k = q / period % along[r];
            const int piece = k / each;
            at[q][r] = (piece + line.at[k % each][0]) / pieces;
            weight[q] = (r > 0 ? weight[q] : 1) * line.weight[k % each];
            for (int j = 0; j < r && type->simplex; j++) {
                at[q][j] *= 1 - at[q][r];
                weight[q] *= 1 - at[q][r];
            }
        }
    }
    return (struct quadrature){count, (const double(*)[3])at, weight};
}

struct quadrature covering_rule(struct arena *arena, ibcl_element element, struct covering covering)
{
    const struct element *type = &elements[element];
    struct quadrature rule = is_product(type) || covering.along[0] > MOST_IN_A_PIECE
                                 ? product_rule(arena, type, covering.along)
                                 : quadrature_create(arena, element, 2 * covering.along[0] - 2);
    double total = 0;
    for (int q = 0; q < rule.count; q++)
        total += rule.weight[q];
    double *weight = ARENA_TAKE(arena, double, rule.count);
    for (int q = 0; q < rule.count; q++)
        weight[q] = rule.weight[q] / total;
    rule.weight = weight;
    return rule;
}
