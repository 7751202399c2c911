#include "coupling/mass.h"

#include "base/numbers.h"
#include "mesh/cell.h"

#include <string.h>

#include "kernels/coupling/mass.inc"

enum { POWER_ITERATIONS = 200 };

/* The most that the sweeps leave of the distance to the solution. */
static const double reduction = 0.05;

/* Of a cell that has collapsed, over the mean. */
static const double least_mass = 1e-6;

/* Gauss-Jordan in place. The matrix is positive definite, so it needs no pivoting. */
static void invert(struct element_mass *local)
{
    memcpy(local->inverse, local->matrix, sizeof local->inverse);
    for (int k = 0; k < local->size; k++) {
        double *pivot = local->inverse[k];
        const double scale = 1 / pivot[k];
        pivot[k] = 1;
        for (int b = 0; b < local->size; b++)
            pivot[b] *= scale;
        for (int a = 0; a < local->size; a++) {
            if (a == k)
                continue;
            const double factor = local->inverse[a][k];
            local->inverse[a][k] = 0;
            for (int b = 0; b < local->size; b++)
                local->inverse[a][b] -= factor * pivot[b];
        }
    }
}

static const struct element_mass *create_element(struct arena *arena, ibcl_element element,
                                                 const struct sampling *sampling)
{
    struct element_mass *local = ARENA_TAKE(arena, struct element_mass, 1);
    const int size = local->size = elements[element].node_count;
    double measure = 0;
    for (int q = 0; q < sampling->count; q++)
        measure += sampling->weight[q];
    for (int q = 0; q < sampling->count; q++) {
        const double *shape = sampling->shapes[q].value;
        for (int k = 0; k < size * size; k++)
            local->matrix[k / size][k % size] +=
                sampling->weight[q] / measure * shape[k / size] * shape[k % size];
    }
    invert(local);
    return local;
}

/* Of M/D, or of its inverse. */
static double top_eigenvalue(const struct element_mass *local, bool of_inverse)
{
    double x[IBCL_MAX_CELL_NODES] = {0};
    for (int a = 0; a < local->size; a++)
        x[a] = 1 / (a + 1.0);
    double value = 1;
    for (int k = 0; k < POWER_ITERATIONS; k++) {
        double image[IBCL_MAX_CELL_NODES] = {0};
        double squares = 0;
        for (int a = 0; a < local->size; a++) {
            for (int b = 0; b < local->size; b++)
                image[a] += x[b] / value *
                            (of_inverse ? local->inverse[a][b] * local->matrix[b][b]
                                        : local->matrix[a][b] / local->matrix[a][a]);
            squares += image[a] * image[a];
        }
        memcpy(x, image, sizeof x);
        value = sqrt(squares);
    }
    return value;
}

/* The reciprocal roots of a Chebyshev polynomial, stretched so that the last root is the top
 * eigenvalue, which is that of smooth fields. Large and small alternate, to keep round-off down. */
static void plan_sweeps(struct mass *mass, double least, double most)
{
    const double pi = acos(-1);
    double half_width = 0;
    int count = 1;
    do {
        count++;
        half_width = (most - least) / (1 + cos(pi / (2 * count)));
    } while (count < MAX_SWEEPS && cosh(count * acosh(1 + least / half_width)) < 1 / reduction);
    mass->sweep_count = count;
    for (int k = 0; k < count; k++) {
        const int root = k % 2 == 0 ? k / 2 : count - 1 - k / 2;
        mass->relaxation[k] = 1 / (least + half_width * (1 + cos(pi * (root + 0.5) / count)));
    }
}

static double cell_measure(const ibcl_mesh *mesh, ibcl_element element, int index,
                           const struct sampling *sampling)
{
    struct cell cell;
    cell_gather(&cell, mesh, element, cell_points(&mesh->cells, element, index),
                CONFIGURATION_REFERENCE);
    return cell_integrate(&cell, sampling, mesh->space, NULL);
}

static void weigh_cells(struct arena *arena, struct mass *mass)
{
    const ibcl_mesh *mesh = mass->body->mesh;
    double *measures[ELEMENT_COUNT] = {0};
    double total = 0;
    double count = 0;
    double least = INFINITY;
    double most = 0;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        mass->of_cell[e] = measures[e] = ARENA_TAKE(arena, double, mesh->cells.of[e].count);
        if (mesh->cells.of[e].count == 0)
            continue;
        const struct sampling sampling = sampling_create(arena, e, 2 * elements[e].order);
        mass->of_element[e] = create_element(arena, e, &sampling);
        least = fmin(least, 1 / top_eigenvalue(mass->of_element[e], true));
        most = fmax(most, top_eigenvalue(mass->of_element[e], false));
        for (int c = 0; c < mesh->cells.of[e].count; c++)
            total += measures[e][c] = cell_measure(mesh, e, c, &sampling);
        count += mesh->cells.of[e].count;
    }
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        for (int c = 0; c < mesh->cells.of[e].count; c++)
            measures[e][c] = fmax(measures[e][c] * count / total, least_mass);
    }
    plan_sweeps(mass, least, most);
}

static ibcl_status assemble(struct mass *mass, struct arena *scratch)
{
    const struct body *body = mass->body;
    const ibcl_mesh *mesh = body->mesh;
    int *room = ARENA_TAKE(scratch, int, body->nodes.stride);
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        for (int k = 0; k < mesh->cells.of[e].count * elements[e].node_count; k++)
            room[mesh->points[mesh->cells.of[e].points[k]].node] += elements[e].node_count;
    }
    const struct sparse matrix = sparse_create(scratch, body->nodes.stride, room);
    double *diagonal = ARENA_TAKE(scratch, double, body->nodes.stride);
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const int size = elements[e].node_count;
        for (int k = 0; k < mesh->cells.of[e].count * size; k++) {
            const int *points = cell_points(&mesh->cells, e, k / size);
            const double *entries = mass->of_element[e]->matrix[k % size];
            const double weight = mass->of_cell[e][k / size];
            const int node = mesh->points[points[k % size]].node;
            diagonal[node] += weight * entries[k % size];
            for (int b = 0; b < size; b++)
                sparse_add(&matrix, node, mesh->points[points[b]].node, weight * entries[b]);
        }
    }
    for (int node = 0; node < body->nodes.stride; node++)
        diagonal[node] = diagonal[node] > 0 ? 1 / diagonal[node] : 0;
    TRY(device_reals(body->device, (size_t)body->nodes.stride, diagonal, &mass->per_diagonal));
    return sparse_upload(&matrix, body->device, &mass->matrix);
}

ibcl_status mass_create(struct body *body, struct mass *mass)
{
    *mass = (struct mass){.body = body};
    weigh_cells(&body->arena, mass);
    struct arena scratch = {0};
    ibcl_status status = assemble(mass, &scratch);
    arena_destroy(&scratch);
    TRY(status);
    const size_t size = (size_t)body->nodes.stride * (size_t)body->mesh->space;
    TRY(device_reals(body->device, size, NULL, &mass->load));
    TRY(device_reals(body->device, size, NULL, &mass->iterate[0]));
    TRY(device_reals(body->device, size, NULL, &mass->iterate[1]));

    ibcl_program *program = NULL;
    const char *head = text_format(&body->arena, "#define DIMENSION %d", body->mesh->space);
    TRY(device_compile(body->device, SOURCES(head, mass_cl), &program));
    TRY(device_kernel(program, "collect", &mass->collect));
    return device_kernel(program, "sweep", &mass->sweep);
}

/* next = keep x + relaxation (b - M x)/D, where NULL stands for x = 0. */
static ibcl_status sweep(const struct mass *mass, double keep, double relaxation, ibcl_buffer *b,
                         ibcl_buffer *x, ibcl_buffer *next)
{
    return LAUNCH(mass->sweep, body_node_items(mass->body), ROWS_ARGUMENTS(&mass->matrix),
                  IBCL_BUFFER(mass->per_diagonal), IBCL_REAL(keep), IBCL_REAL(relaxation),
                  IBCL_BUFFER(b), IBCL_BUFFER(x), IBCL_BUFFER(next));
}

ibcl_status mass_project(const struct mass *mass, const struct rows *incidence, ibcl_buffer *shares,
                         ibcl_buffer *projection)
{
    device_stage(mass->body->device, "mass matrix");
    TRY(LAUNCH(mass->collect, body_node_items(mass->body), ROWS_ARGUMENTS(incidence),
               IBCL_BUFFER(mass->per_diagonal), IBCL_BUFFER(shares), IBCL_BUFFER(mass->load),
               IBCL_BUFFER(mass->iterate[0])));
    for (int k = 0; k < mass->sweep_count; k++)
        TRY(sweep(mass, 1, mass->relaxation[k], mass->load, mass->iterate[k % 2],
                  k == mass->sweep_count - 1 ? projection : mass->iterate[(k + 1) % 2]));
    return IBCL_OK;
}

ibcl_status mass_divide(const struct mass *mass, ibcl_buffer *force, struct density *density)
{
    device_stage(mass->body->device, "mass matrix");
    *density = (struct density){NULL, mass->load};
    for (int k = 0; k < mass->sweep_count; k++) {
        TRY(sweep(mass, 1, mass->relaxation[k], force, density->x, mass->iterate[k % 2]));
        density->x = mass->iterate[k % 2];
    }
    return sweep(mass, 0, 1, force, density->x, density->rest);
}
