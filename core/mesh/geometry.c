#include "mesh/geometry.h"

#include "base/numbers.h"
#include "mesh/cell.h"

#include <stdlib.h>

/* Exact for the volume of a curved cell, and for the mass matrix of a straight one. */
enum { QUADRATIC_CELL_DEGREE = 5 };

/* A linear cell gives each node the integral of its shape function. That can be zero or negative
 * in a quadratic cell, which is shared in proportion to the integrals of their squares. */
static void add_cell_weights(const ibcl_mesh *mesh, ibcl_element element, const int points[],
                             const struct sampling *sampling, double worth, double weight[])
{
    const struct element *type = &elements[element];
    struct cell cell;
    cell_gather(&cell, mesh, element, points, CONFIGURATION_REFERENCE);
    double share[IBCL_MAX_CELL_NODES] = {0};
    double total = 0;
    double measure = 0;
    for (int q = 0; q < sampling->count; q++) {
        const double *value = sampling->shapes[q].value;
        const struct frame frame = cell_frame(&cell, &sampling->shapes[q]);
        const double part =
            sampling->weight[q] * fabs(frame_jacobian(&frame, type->dimension, mesh->space));
        measure += part;
        for (int a = 0; a < type->node_count; a++) {
            const double term = part * value[a] * (type->order == 1 ? 1 : value[a]);
            share[a] += term;
            total += term;
        }
    }
    for (int a = 0; a < type->node_count && total > 0; a++)
        weight[points[a]] += worth * measure * (share[a] / total);
}

void geometry_add_weights(const ibcl_mesh *mesh, const struct cell_set *cells, double weight[])
{
    struct arena scratch = {0};
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        if (cells->of[e].count == 0)
            continue;
        const struct sampling sampling = sampling_create(
            &scratch, e, elements[e].order == 1 ? QUADRATURE_DEFAULT : QUADRATIC_CELL_DEGREE);
        for (int c = 0; c < cells->of[e].count; c++)
            add_cell_weights(mesh, e, cell_points(cells, e, c), &sampling,
                             cell_worth(mesh, cells, e), weight);
    }
    arena_destroy(&scratch);
}

double geometry_measure(const ibcl_mesh *mesh, const struct cell_set *cells)
{
    double *weight = ALLOCATE(double, mesh->point_count);
    geometry_add_weights(mesh, cells, weight);
    double measure = 0;
    for (int p = 0; p < mesh->point_count; p++)
        measure += weight[p];
    free(weight);
    return measure;
}

/* Keeps a sum in `mean`, and returns the number of its new terms. */
static int add_cell_spacing(const struct cell *cell, struct node_spacing *spacing)
{
    const struct element *type = &elements[cell->element];
    const double collapsed = 1e-10 * cell_size(cell);
    int count = 0;
    for (int k = 0; k < type->edge_count; k++) {
        const int *edge = type->edges[k];
        for (int end = 0; end < type->order; end++) {
            const double distance =
                vector_distance(cell->nodes[edge[end]], cell->nodes[edge[type->order]]);
            if (distance <= collapsed)
                continue;
            spacing->least = fmin(spacing->least, distance);
            spacing->most = fmax(spacing->most, distance);
            spacing->mean += distance;
            count++;
        }
    }
    return count;
}

struct node_spacing geometry_spacing(const ibcl_mesh *mesh)
{
    struct node_spacing spacing = {.least = HUGE_VAL};
    double count = 0;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        for (int c = 0; c < mesh->cells.of[e].count; c++) {
            struct cell cell;
            cell_gather(&cell, mesh, e, cell_points(&mesh->cells, e, c), CONFIGURATION_INITIAL);
            count += add_cell_spacing(&cell, &spacing);
        }
    }
    spacing.mean /= count;
    return spacing;
}
