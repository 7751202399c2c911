#include "mesh/element.h"

#include <string.h>

/* A linear element uses the beginning of its quadratic relative's lists. */

/* clang-format off */
static const double line_nodes[][3] = {{0, 0, 0}, {1, 0, 0}, {.5, 0, 0}};
static const double tri_nodes[][3] = {
    {0, 0, 0}, {1, 0, 0}, {0, 1, 0},
    {.5, 0, 0}, {.5, .5, 0}, {0, .5, 0}};
static const double quad_nodes[][3] = {
    {0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
    {.5, 0, 0}, {1, .5, 0}, {.5, 1, 0}, {0, .5, 0}, {.5, .5, 0}};
static const double tet_nodes[][3] = {
    {0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1},
    {.5, 0, 0}, {.5, .5, 0}, {0, .5, 0}, {0, 0, .5}, {.5, 0, .5}, {0, .5, .5}};
static const double hex_nodes[][3] = {
    {0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
    {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1},
    {.5, 0, 0}, {1, .5, 0}, {.5, 1, 0}, {0, .5, 0},
    {.5, 0, 1}, {1, .5, 1}, {.5, 1, 1}, {0, .5, 1},
    {0, 0, .5}, {1, 0, .5}, {1, 1, .5}, {0, 1, .5},
    {0, .5, .5}, {1, .5, .5}, {.5, 0, .5}, {.5, 1, .5}, {.5, .5, 0}, {.5, .5, 1}, {.5, .5, .5}};

static const int line_facets[][MAX_FACET_NODES] = {{0}, {1}};
static const int tri_facets[][MAX_FACET_NODES] = {{0, 1, 3}, {1, 2, 4}, {2, 0, 5}};
static const int quad_facets[][MAX_FACET_NODES] = {{0, 1, 4}, {1, 2, 5}, {2, 3, 6}, {3, 0, 7}};
static const int tet_facets[][MAX_FACET_NODES] = {
    {0, 1, 3, 4, 8, 7}, {1, 2, 3, 5, 9, 8}, {2, 0, 3, 6, 7, 9}, {0, 2, 1, 6, 5, 4}};
static const int hex_facets[][MAX_FACET_NODES] = {
    {0, 4, 7, 3, 16, 15, 19, 11, 20}, {1, 2, 6, 5, 9, 18, 13, 17, 21},
    {0, 1, 5, 4, 8, 17, 12, 16, 22}, {3, 7, 6, 2, 19, 14, 18, 10, 23},
    {0, 3, 2, 1, 11, 10, 9, 8, 24}, {4, 5, 6, 7, 12, 13, 14, 15, 25}};

static const int line_edges[][3] = {{0, 1, 2}};
static const int tri_edges[][3] = {{0, 1, 3}, {1, 2, 4}, {2, 0, 5}};
static const int quad_edges[][3] = {{0, 1, 4}, {1, 2, 5}, {2, 3, 6}, {3, 0, 7}};
static const int tet_edges[][3] = {
    {0, 1, 4}, {1, 2, 5}, {2, 0, 6}, {0, 3, 7}, {1, 3, 8}, {2, 3, 9}};
static const int hex_edges[][3] = {
    {0, 1, 8}, {1, 2, 9}, {2, 3, 10}, {3, 0, 11}, {4, 5, 12}, {5, 6, 13}, {6, 7, 14}, {7, 4, 15},
    {0, 4, 16}, {1, 5, 17}, {2, 6, 18}, {3, 7, 19}};

/* In the order of the ibcl_element values. */
const struct element elements[ELEMENT_COUNT] = {
    {"point1", 0, 1,  1, true,  line_nodes, IBCL_POINT1, 0, NULL,        1, 1,  0, NULL},
    {"line2",  1, 1,  2, true,  line_nodes, IBCL_POINT1, 2, line_facets, 1, 2,  1, line_edges},
    {"line3",  1, 2,  3, true,  line_nodes, IBCL_POINT1, 2, line_facets, 3, 2,  1, line_edges},
    {"tri3",   2, 1,  3, true,  tri_nodes,  IBCL_LINE2,  3, tri_facets,  1, 3,  3, tri_edges},
    {"tri6",   2, 2,  6, true,  tri_nodes,  IBCL_LINE3,  3, tri_facets,  4, 3,  3, tri_edges},
    {"quad4",  2, 1,  4, false, quad_nodes, IBCL_LINE2,  4, quad_facets, 3, 4,  4, quad_edges},
    {"quad9",  2, 2,  9, false, quad_nodes, IBCL_LINE3,  4, quad_facets, 5, 4,  4, quad_edges},
    {"tet4",   3, 1,  4, true,  tet_nodes,  IBCL_TRI3,   4, tet_facets,  1, 4,  6, tet_edges},
    {"tet10",  3, 2, 10, true,  tet_nodes,  IBCL_TRI6,   4, tet_facets,  5, 4,  6, tet_edges},
    {"hex8",   3, 1,  8, false, hex_nodes,  IBCL_QUAD4,  6, hex_facets,  3, 8, 12, hex_edges},
    {"hex27",  3, 2, 27, false, hex_nodes,  IBCL_QUAD9,  6, hex_facets,  5, 8, 12, hex_edges},
};
/* clang-format on */

/* One shape function, built up as a product of linear factors. */
struct product {
    double value, gradient[3];
};

/* Multiplies by the polynomial in u that is 1 at u = `own` and 0 at each lower multiple of
 * 1/order. `slope` is the gradient of u. */
static void vanish_below(struct product *product, int order, double own, double u,
                         const double slope[3])
{
    for (int step = 0; step < own * order; step++) {
        const double root = (double)step / order;
        const double factor = (u - root) / (own - root);
        for (int r = 0; r < 3; r++)
            product->gradient[r] =
                product->gradient[r] * factor + product->value * slope[r] / (own - root);
        product->value *= factor;
    }
}

/* A node's function vanishes on each plane of nodes between it and a facet. The facets are where
 * a coordinate is 0, and where it (on a cube) or the sum of them all (on a simplex) is 1. */
static struct product shape_function(const struct element *type, const double node[3],
                                     const double at[3])
{
    static const double up[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    static const double down[3][3] = {{-1, 0, 0}, {0, -1, 0}, {0, 0, -1}};
    struct product product = {.value = 1};
    double own_rest = 1;
    double rest = 1;
    double rest_slope[3] = {0};
    for (int r = 0; r < type->dimension; r++) {
        vanish_below(&product, type->order, node[r], at[r], up[r]);
        if (!type->simplex)
            vanish_below(&product, type->order, 1 - node[r], 1 - at[r], down[r]);
        own_rest -= node[r];
        rest -= at[r];
        rest_slope[r] = -1;
    }
    if (type->simplex)
        vanish_below(&product, type->order, own_rest, rest, rest_slope);
    return product;
}

struct shapes element_shapes(ibcl_element element, const double at[3])
{
    const struct element *type = &elements[element];
    struct shapes shapes = {0};
    for (int a = 0; a < type->node_count; a++) {
        const struct product product = shape_function(type, type->nodes[a], at);
        shapes.value[a] = product.value;
        memcpy(shapes.gradient[a], product.gradient, sizeof product.gradient);
    }
    return shapes;
}

ibcl_element element_linear(ibcl_element element)
{
    return elements[element].order == 2 ? element - 1 : element;
}

/* A line is reversed, and any other element has its first two coordinates exchanged. */
static bool are_mirror_images(int dimension, const double a[3], const double b[3])
{
    return dimension == 1 ? a[0] == 1 - b[0] : a[0] == b[1] && a[1] == b[0] && a[2] == b[2];
}

void element_turn(ibcl_element element, int points[])
{
    const struct element *type = &elements[element];
    for (int a = 0; a < type->node_count; a++) {
        for (int b = 0; b < a; b++) {
            if (are_mirror_images(type->dimension, type->nodes[a], type->nodes[b])) {
                const int point = points[a];
                points[a] = points[b];
                points[b] = point;
            }
        }
    }
}
