#include "harness.h"

#include "base/numbers.h"
#include "mesh/cell.h"

#include <string.h>

static const int in_order[IBCL_MAX_CELL_NODES] = {0,  1,  2,  3,  4,  5,  6,  7,  8,
                                                  9,  10, 11, 12, 13, 14, 15, 16, 17,
                                                  18, 19, 20, 21, 22, 23, 24, 25, 26};

/* An `element` made of some of the nodes of `parent`, in the parent's own coordinates. */
static struct cell cell_of(const struct element *parent, ibcl_element element, const int nodes[])
{
    struct cell cell = {.element = element};
    for (int a = 0; a < elements[element].node_count; a++)
        memcpy(cell.nodes[a], parent->nodes[nodes[a]], sizeof cell.nodes[a]);
    return cell;
}

static struct frame frame_at(const struct cell *cell, const double at[3])
{
    const struct shapes shapes = element_shapes(cell->element, at);
    return cell_frame(cell, &shapes);
}

static void assert_affine(const struct cell *cell)
{
    const struct frame here = frame_at(cell, (double[]){.1, .2, .3});
    const struct frame there = frame_at(cell, (double[]){.6, .1, .2});
    for (int r = 0; r < 3; r++)
        ck_assert_double_le(vector_distance(here.tangent[r], there.tangent[r]), 1e-14);
}

TEST_EACH(each_shape_function_is_one_at_its_node_and_zero_at_the_others, ELEMENT_COUNT)
{
    const struct element *type = &elements[_i];
    for (int a = 0; a < type->node_count; a++) {
        const struct shapes shapes = element_shapes((ibcl_element)_i, type->nodes[a]);
        for (int b = 0; b < type->node_count; b++)
            ck_assert_double_eq_tol(shapes.value[b], a == b, 1e-15);
    }
}
END_TEST

TEST_EACH(an_element_reproduces_polynomials_of_its_order_with_their_gradients, ELEMENT_COUNT)
{
    const struct element *type = &elements[_i];
    double slope[3] = {0};
    double at[3] = {0};
    for (int r = 0; r < type->dimension; r++) {
        slope[r] = harness_random();
        at[r] = harness_random();
    }
    const struct shapes shapes = element_shapes((ibcl_element)_i, at);
    double value = 0;
    double gradient[3] = {0};
    for (int a = 0; a < type->node_count; a++) {
        const double nodal = pow(4 + vector_dot(slope, type->nodes[a]), type->order);
        value += shapes.value[a] * nodal;
        for (int r = 0; r < 3; r++)
            gradient[r] += shapes.gradient[a][r] * nodal;
    }
    const double base = 4 + vector_dot(slope, at);
    ck_assert_double_eq_tol(value, pow(base, type->order), 1e-11);
    for (int r = 0; r < 3; r++)
        ck_assert_double_eq_tol(gradient[r], type->order * pow(base, type->order - 1) * slope[r],
                                1e-11);
}
END_TEST

TEST_EACH(facets_are_flat_and_face_outwards, ELEMENT_COUNT - IBCL_TRI3)
{
    const struct element *type = &elements[IBCL_TRI3 + _i];
    double total[3] = {0};
    for (int side = 0; side < type->facet_count; side++) {
        const struct cell facet = cell_of(type, type->facet, type->facet_nodes[side]);
        assert_affine(&facet);
        const struct frame frame = frame_at(&facet, (double[]){.3, .3, 0});
        double normal[3];
        frame_normal(&frame, type->dimension - 1, normal);
        ck_assert_double_gt(vector_dot(normal, frame.position),
                            vector_dot(normal, (double[]){.25, .25, .25}));
        for (int i = 0; i < 3; i++)
            total[i] += normal[i];
    }
    ck_assert_double_le(vector_dot(total, total), 1e-28);
}
END_TEST

TEST(each_edge_of_a_quadratic_element_has_its_middle_node_halfway)
{
    for (const struct element *type = elements; type < elements + ELEMENT_COUNT; type++) {
        for (int k = 0; k < type->edge_count && type->order == 2; k++) {
            const struct cell edge = cell_of(type, IBCL_LINE3, type->edges[k]);
            assert_affine(&edge);
        }
    }
}
END_TEST

TEST_EACH(turning_a_cell_reverses_its_jacobian, ELEMENT_COUNT - IBCL_LINE2)
{
    const ibcl_element element = (ibcl_element)(IBCL_LINE2 + _i);
    const int dimension = elements[element].dimension;
    int nodes[IBCL_MAX_CELL_NODES];
    memcpy(nodes, in_order, sizeof nodes);
    element_turn(element, nodes);
    const struct cell cell = cell_of(&elements[element], element, nodes);
    assert_affine(&cell);
    const struct frame frame = frame_at(&cell, (double[]){.2, .2, .2});
    ck_assert_double_eq_tol(dimension == 1 ? frame.tangent[0][0]
                                           : frame_jacobian(&frame, dimension, dimension),
                            -1, 1e-14);
}
END_TEST
