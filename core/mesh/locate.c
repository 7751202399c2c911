/* The place in a body that is nearest to a position. */
#include "mesh/geometry.h"

#include "base/numbers.h"
#include "mesh/cell.h"

#include <string.h>

enum { MOST_ITERATIONS = 30 };

struct nearest {
    double at[3]; /* in the element's own coordinates */
    double distance;
};

/* The step along the tangents that comes closest to the target, by Gram-Schmidt and back
 * substitution. */
static void least_squares_step(struct frame frame, int dimension, const double target[3],
                               double step[3])
{
    double overlap[3][3] = {{0}};
    double miss[3];
    for (int i = 0; i < 3; i++)
        miss[i] = target[i] - frame.position[i];
    for (int r = 0; r < dimension; r++) {
        const double *axis = frame.tangent[r];
        const double square = vector_dot(axis, axis);
        step[r] = vector_dot(axis, miss) / square;
        for (int j = r + 1; j < dimension; j++) {
            overlap[r][j] = vector_dot(axis, frame.tangent[j]) / square;
            for (int i = 0; i < 3; i++)
                frame.tangent[j][i] -= overlap[r][j] * axis[i];
        }
    }
    for (int r = dimension - 1; r >= 0; r--)
        step[r] -= vector_dot(overlap[r], step);
}

static bool is_inside(const struct element *type, const double at[3])
{
    for (int r = 0; r < type->dimension; r++)
        if (!(at[r] >= 0 && at[r] <= 1))
            return false;
    return !type->simplex || at[0] + at[1] + at[2] <= 1;
}

/* By Gauss-Newton. The distance is infinite if that ends outside the cell. */
static struct nearest nearest_inside(const struct cell *cell, const double target[3])
{
    const struct element *type = &elements[cell->element];
    struct nearest found = {0};
    for (int r = 0; r < type->dimension; r++)
        found.at[r] = type->simplex ? 1. / type->corner_count : .5;
    for (int iteration = 0;; iteration++) {
        const struct shapes shapes = element_shapes(cell->element, found.at);
        const struct frame frame = cell_frame(cell, &shapes);
        double step[3] = {0};
        least_squares_step(frame, type->dimension, target, step);
        if (iteration == MOST_ITERATIONS || !(vector_dot(step, step) > 1e-28)) {
            found.distance =
                is_inside(type, found.at) ? vector_distance(frame.position, target) : HUGE_VAL;
            return found;
        }
        for (int r = 0; r < type->dimension; r++)
            found.at[r] += step[r];
    }
}

/* The nearest place is inside the cell or on one of its facets, and so on down to the corners. */
static struct nearest nearest_in_cell(const struct cell *cell, const double target[3])
{
    const struct element *type = &elements[cell->element];
    struct nearest best = nearest_inside(cell, target);
    for (int side = 0; side < type->facet_count; side++) {
        struct cell facet = {.element = type->facet};
        struct cell in_element = {.element = type->facet};
        for (int a = 0; a < elements[type->facet].node_count; a++) {
            const int node = type->facet_nodes[side][a];
            memcpy(facet.nodes[a], cell->nodes[node], sizeof facet.nodes[a]);
            memcpy(in_element.nodes[a], type->nodes[node], sizeof facet.nodes[a]);
        }
        const struct nearest found = nearest_in_cell(&facet, target);
        if (found.distance < best.distance) {
            const struct shapes shapes = element_shapes(type->facet, found.at);
            const struct frame frame = cell_frame(&in_element, &shapes);
            memcpy(best.at, frame.position, sizeof best.at);
            best.distance = found.distance;
        }
    }
    return best;
}

struct mesh_place geometry_locate(const ibcl_mesh *mesh, const double position[3])
{
    double nearest_node = HUGE_VAL;
    for (int p = 0; p < mesh->point_count; p++)
        nearest_node = fmin(nearest_node, vector_distance(mesh->points[p].reference, position));
    struct mesh_place place = {.distance = HUGE_VAL};
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        for (int c = 0; c < mesh->cells.of[e].count; c++) {
            const int *points = cell_points(&mesh->cells, e, c);
            struct cell cell;
            cell_gather(&cell, mesh, e, points, CONFIGURATION_REFERENCE);
            const double size = e == IBCL_POINT1 ? mesh->lone_length : cell_size(&cell);
            /* A curved cell bulges beyond its nodes, but not by its own size. */
            if (vector_distance(cell.nodes[0], position) > nearest_node + 2 * size)
                continue;
            const struct nearest found = nearest_in_cell(&cell, position);
            if (place.points == NULL || found.distance < place.distance)
                place = (struct mesh_place){e, points, element_shapes(e, found.at), found.distance,
                                            size};
        }
    }
    return place;
}
