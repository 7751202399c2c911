#include "mesh/potential.h"

#include "base/numbers.h"
#include "mesh/cell.h"

#include <string.h>

/* Of the first residual. */
static const double tolerance = 1e-10;

/* A cell at one quadrature point. */
struct slopes {
    double measure;
    double of[IBCL_MAX_CELL_NODES][3]; /* the gradient of each shape function */
};

struct problem {
    const ibcl_mesh *mesh;
    struct arena arena;
    struct sampling samplings[ELEMENT_COUNT]; /* empty for an element that does not fill space */
    double *matrices[ELEMENT_COUNT];          /* [cell][node][node] */
    double *diagonal;
};

static struct slopes slopes_at(const struct cell *cell, const struct sampling *sampling, int q)
{
    const struct frame frame = cell_frame(cell, &sampling->shapes[q]);
    double dual[3][3];
    for (int r = 0; r < 3; r++)
        vector_product(frame.tangent[(r + 1) % 3], frame.tangent[(r + 2) % 3], dual[r]);
    const double jacobian = vector_dot(dual[0], frame.tangent[0]);
    struct slopes slopes = {.measure = sampling->weight[q] * jacobian};
    for (int a = 0; a < elements[cell->element].node_count; a++) {
        for (int k = 0; k < 9; k++)
            slopes.of[a][k % 3] +=
                sampling->shapes[q].gradient[a][k / 3] * dual[k / 3][k % 3] / jacobian;
    }
    return slopes;
}

static int node_of(const ibcl_mesh *mesh, ibcl_element element, int cell, int a)
{
    return mesh->points[cell_points(&mesh->cells, element, cell)[a]].node;
}

static struct cell cell_of(const ibcl_mesh *mesh, ibcl_element element, int index)
{
    struct cell cell;
    cell_gather(&cell, mesh, element, cell_points(&mesh->cells, element, index),
                CONFIGURATION_REFERENCE);
    return cell;
}

static void assemble(struct problem *self, ibcl_element element)
{
    const ibcl_mesh *mesh = self->mesh;
    const int width = elements[element].node_count, count = mesh->cells.of[element].count;
    const struct sampling *sampling = &self->samplings[element];
    self->samplings[element] = sampling_create(&self->arena, element, QUADRATURE_DEFAULT);
    double *matrix = self->matrices[element] =
        ARENA_TAKE(&self->arena, double, (size_t)count *(size_t)(width * width));
    for (int c = 0; c < count; c++, matrix += (ptrdiff_t)width * width) {
        const struct cell cell = cell_of(mesh, element, c);
        for (int q = 0; q < sampling->count; q++) {
            const struct slopes slopes = slopes_at(&cell, sampling, q);
            for (int k = 0; k < width * width; k++)
                matrix[k] +=
                    slopes.measure * vector_dot(slopes.of[k / width], slopes.of[k % width]);
        }
        for (int a = 0; a < width; a++)
            self->diagonal[node_of(mesh, element, c, a)] += matrix[a * width + a];
    }
}

static void apply(const struct problem *self, const double values[], double product[])
{
    const ibcl_mesh *mesh = self->mesh;
    memset(product, 0, (size_t)mesh->node_count * sizeof *product);
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const int width = elements[e].node_count;
        const double *entry = self->matrices[e];
        for (int c = 0; entry != NULL && c < mesh->cells.of[e].count; c++) {
            double own[IBCL_MAX_CELL_NODES];
            for (int a = 0; a < width; a++)
                own[a] = values[node_of(mesh, e, c, a)];
            for (int a = 0; a < width; a++) {
                double sum = 0;
                for (int b = 0; b < width; b++)
                    sum += *entry++ * own[b];
                product[node_of(mesh, e, c, a)] += sum;
            }
        }
    }
}

/* Conjugate gradients, scaled by the diagonal. A scale of zero keeps a node as it is. */
static void solve(struct problem *self, const bool fixed[], double values[])
{
    const int count = self->mesh->node_count;
    double *scale = self->diagonal;
    double *residual = ARENA_TAKE(&self->arena, double, count);
    double *search = ARENA_TAKE(&self->arena, double, count);
    double *image = ARENA_TAKE(&self->arena, double, count);
    for (int n = 0; n < count; n++)
        scale[n] = fixed[n] || scale[n] == 0 ? 0 : 1 / scale[n];
    apply(self, values, residual);
    double first = 0, before = INFINITY;
    for (int iteration = 0; iteration <= count; iteration++) {
        double size = 0, curvature = 0;
        for (int n = 0; n < count; n++)
            size += scale[n] * residual[n] * residual[n];
        first = iteration == 0 ? size : first;
        if (!(size > tolerance * tolerance * first))
            return;
        for (int n = 0; n < count; n++)
            search[n] = scale[n] * residual[n] + size / before * search[n];
        apply(self, search, image);
        for (int n = 0; n < count; n++)
            curvature += search[n] * image[n];
        for (int n = 0; n < count; n++) {
            values[n] -= size / curvature * search[n];
            residual[n] -= size / curvature * image[n];
        }
        before = size;
    }
}

/* A node counts a point by the square of its shape function, which is positive in any element. */
static void add_gradients(const struct problem *self, ibcl_element element, const double values[],
                          double weights[], double gradients[][3])
{
    const ibcl_mesh *mesh = self->mesh;
    const struct sampling *sampling = &self->samplings[element];
    const int width = elements[element].node_count;
    for (int c = 0; c < mesh->cells.of[element].count; c++) {
        const struct cell cell = cell_of(mesh, element, c);
        for (int q = 0; q < sampling->count; q++) {
            const struct slopes slopes = slopes_at(&cell, sampling, q);
            double gradient[3] = {0};
            for (int k = 0; k < 3 * width; k++)
                gradient[k % 3] +=
                    values[node_of(mesh, element, c, k / 3)] * slopes.of[k / 3][k % 3];
            for (int a = 0; a < width; a++) {
                const int node = node_of(mesh, element, c, a);
                const double share = sampling->shapes[q].value[a];
                weights[node] += slopes.measure * share * share;
                for (int i = 0; i < 3; i++)
                    gradients[node][i] += slopes.measure * share * share * gradient[i];
            }
        }
    }
}

void potential_solve(const ibcl_mesh *mesh, const bool fixed[], double values[],
                     double gradients[][3])
{
    struct problem self = {.mesh = mesh};
    self.diagonal = ARENA_TAKE(&self.arena, double, mesh->node_count);
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        if (elements[e].dimension == 3 && mesh->cells.of[e].count > 0)
            assemble(&self, e);
    }
    solve(&self, fixed, values);
    double *weights = ARENA_TAKE(&self.arena, double, mesh->node_count);
    for (ibcl_element e = 0; e < ELEMENTS_END; e++)
        add_gradients(&self, e, values, weights, gradients);
    for (int k = 0; k < 3 * mesh->node_count; k++)
        gradients[k / 3][k % 3] /= weights[k / 3] > 0 ? weights[k / 3] : 1;
    arena_destroy(&self.arena);
}
