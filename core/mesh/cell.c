#include "mesh/cell.h"

#include "base/numbers.h"
#include "mesh/quadrature.h"

#include <string.h>

void cell_gather(struct cell *cell, const ibcl_mesh *mesh, ibcl_element element, const int points[],
                 enum configuration configuration)
{
    cell->element = element;
    for (int a = 0; a < elements[element].node_count; a++) {
        const struct mesh_point *point = &mesh->points[points[a]];
        memcpy(cell->nodes[a],
               configuration == CONFIGURATION_INITIAL ? point->initial : point->reference,
               sizeof cell->nodes[a]);
    }
}

double cell_size(const struct cell *cell)
{
    double longest = 0;
    for (int a = 1; a < elements[cell->element].node_count; a++) {
        const double distance = vector_distance(cell->nodes[0], cell->nodes[a]);
        if (distance > longest)
            longest = distance;
    }
    return longest;
}

static inline void add_multiple(double sum[3], double factor, const double vector[3])
{
    sum[0] += factor * vector[0];
    sum[1] += factor * vector[1];
    sum[2] += factor * vector[2];
}

void cell_move(struct cell *cell, const ibcl_mesh *mesh, const int points[], double factor,
               const double vectors[])
{
    for (int a = 0; a < elements[cell->element].node_count; a++)
        add_multiple(cell->nodes[a], factor, vectors + 3 * (size_t)mesh->points[points[a]].node);
}

/* Offsets from the first node keep the digits of a small cell that is far from the origin. */
struct frame cell_frame(const struct cell *cell, const struct shapes *shapes)
{
    const double *first = cell->nodes[0];
    struct frame frame = {.position = {first[0], first[1], first[2]}};
    for (int a = 1; a < elements[cell->element].node_count; a++) {
        const double *node = cell->nodes[a];
        const double offset[3] = {node[0] - first[0], node[1] - first[1], node[2] - first[2]};
        add_multiple(frame.position, shapes->value[a], offset);
        add_multiple(frame.tangent[0], shapes->gradient[a][0], offset);
        add_multiple(frame.tangent[1], shapes->gradient[a][1], offset);
        add_multiple(frame.tangent[2], shapes->gradient[a][2], offset);
    }
    return frame;
}

void frame_normal(const struct frame *frame, int dimension, double normal[3])
{
    static const double out_of_plane[3] = {0, 0, 1};
    const double *a = frame->tangent[0];
    const double *b = dimension == 1 ? out_of_plane : frame->tangent[1];
    normal[0] = a[1] * b[2] - a[2] * b[1];
    normal[1] = a[2] * b[0] - a[0] * b[2];
    normal[2] = a[0] * b[1] - a[1] * b[0];
}

double frame_jacobian(const struct frame *frame, int dimension, int space)
{
    if (dimension == 0)
        return 1;
    if (dimension == 1)
        return sqrt(vector_dot(frame->tangent[0], frame->tangent[0]));
    double normal[3];
    frame_normal(frame, dimension, normal);
    if (dimension == 3)
        return vector_dot(normal, frame->tangent[2]);
    return space == 2 ? normal[2] : sqrt(vector_dot(normal, normal));
}

struct sampling sampling_create(struct arena *arena, ibcl_element element, int degree)
{
    const struct quadrature rule = quadrature_create(arena, element, degree);
    struct shapes *shapes = ARENA_TAKE(arena, struct shapes, rule.count);
    for (int q = 0; q < rule.count; q++)
        shapes[q] = element_shapes(element, rule.at[q]);
    return (struct sampling){rule.count, rule.weight, shapes};
}

double cell_integrate(const struct cell *cell, const struct sampling *sampling, int space,
                      double shares[])
{
    const struct element *type = &elements[cell->element];
    double measure = 0;
    for (int q = 0; q < sampling->count; q++) {
        const struct frame frame = cell_frame(cell, &sampling->shapes[q]);
        const double part =
            sampling->weight[q] * fabs(frame_jacobian(&frame, type->dimension, space));
        measure += part;
        for (int a = 0; shares != NULL && a < type->node_count; a++)
            shares[a] = (q > 0 ? shares[a] : 0) + part * sampling->shapes[q].value[a];
    }
    return measure;
}

void bounds_include(struct bounds *bounds, const double position[3])
{
    for (int i = 0; i < 3; i++) {
        bounds->lower[i] = fmin(bounds->lower[i], position[i]);
        bounds->upper[i] = fmax(bounds->upper[i], position[i]);
    }
}

double bounds_longest_side(const struct bounds *bounds)
{
    double longest = 0;
    for (int i = 0; i < 3; i++)
        longest = fmax(longest, bounds->upper[i] - bounds->lower[i]);
    return longest;
}
