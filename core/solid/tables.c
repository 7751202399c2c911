#include "solid/tables.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum { WIDEST = 9 };

/* Values in a cell that differ by less than this, for their size, differ by round-off. */
static const double agreement = 1e-11;

int tables_width(const struct block *block, enum family family)
{
    const int space = block->mesh->space;
    const int dimension = elements[block->element].dimension;
    switch (family) {
    case FAMILY_MEASURE:
        return 1;
    case FAMILY_METRIC:
        return dimension * dimension;
    case FAMILY_FRAME:
    case FAMILY_PRESTRAIN:
        return space * dimension;
    case FAMILY_REFERENCE:
    case FAMILY_INITIAL:
    case FAMILY_FIBER:
    case FAMILY_SHEET:
        return space;
    case FAMILY_MAP:
        return 3;
    case FAMILY_CELL_VALUE:
        return CELL_VALUES;
    default:
        return 0;
    }
}

/* The reference shape about a point. */
struct local_shape {
    double frame[3][3];   /* [j][i] orthonormal tangents; the axes, for a cell that fills space */
    double metric[3][3];  /* [r][j] element coordinate r per length along tangent j */
    double initial[3][3]; /* [r][i] slope of the initial position less the reference */
    double measure;
};

static void orthonormalise(const double tangent[3][3], int count, double frame[3][3])
{
    for (int j = 0; j < count; j++) {
        memcpy(frame[j], tangent[j], sizeof frame[j]);
        for (int k = 0; k < j; k++) {
            const double along = vector_dot(frame[j], frame[k]);
            for (int i = 0; i < 3; i++)
                frame[j][i] -= along * frame[k][i];
        }
        const double length = sqrt(vector_dot(frame[j], frame[j]));
        for (int i = 0; i < 3; i++)
            frame[j][i] = length > 0 ? frame[j][i] / length : 0;
    }
}

/* Returns the determinant. A corner that a map has collapsed has none, and counts for nothing. */
static double invert(const double a[3][3], double inverse[3][3])
{
    double determinant = 0;
    for (int r = 0; r < 3; r++) {
        for (int j = 0; j < 3; j++)
            inverse[r][j] = a[(j + 1) % 3][(r + 1) % 3] * a[(j + 2) % 3][(r + 2) % 3] -
                            a[(j + 1) % 3][(r + 2) % 3] * a[(j + 2) % 3][(r + 1) % 3];
        determinant += a[0][r] * inverse[r][0];
    }
    for (int k = 0; k < 9; k++)
        inverse[k / 3][k % 3] *= determinant > 0 ? 1 / determinant : 0;
    return fmax(determinant, 0);
}

static struct local_shape local_shape_at(const struct block *block, int cell, int point)
{
    const struct element *element = &elements[block->element];
    const int *points = block->cells.points + (size_t)cell * (size_t)element->node_count;
    const struct mesh_point *first = &block->mesh->points[points[0]];
    struct local_shape shape = {.frame = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    double tangent[3][3] = {{0}};
    for (int a = 1; a < element->node_count; a++) {
        const struct mesh_point *node = &block->mesh->points[points[a]];
        for (int i = 0; i < 3; i++) {
            const double apart = node->reference[i] - first->reference[i];
            for (int r = 0; r < element->dimension; r++) {
                const double slope = block->shapes[point].gradient[a][r];
                tangent[r][i] += slope * apart;
                shape.initial[r][i] += slope * (node->initial[i] - first->initial[i] - apart);
            }
        }
    }
    if (element->dimension < block->mesh->space)
        orthonormalise(tangent, element->dimension, shape.frame);
    double jacobian[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int j = 0; j < element->dimension; j++) {
        for (int r = 0; r < element->dimension; r++)
            jacobian[j][r] = vector_dot(shape.frame[j], tangent[r]);
    }
    shape.measure = invert(jacobian, shape.metric);
    return shape;
}

static void shape_entries(const struct block *block, enum family family, int cell, int point,
                          double entries[])
{
    const int m = elements[block->element].dimension;
    const struct local_shape shape = local_shape_at(block, cell, point);
    entries[0] = shape.measure;
    for (int k = 0; family != FAMILY_MEASURE && k < tables_width(block, family); k++) {
        const int i = k / m;
        const int j = k % m;
        double prestrain = 0;
        for (int r = 0; r < m; r++)
            prestrain += shape.initial[r][i] * shape.metric[r][j];
        entries[k] = family == FAMILY_METRIC  ? shape.metric[i][j]
                     : family == FAMILY_FRAME ? shape.frame[j][i]
                                              : prestrain;
    }
}

static void find_entries(const struct block *block, enum family family, struct tape *directions,
                         int cell, int point, double entries[WIDEST])
{
    const size_t place = (size_t)cell * (size_t)block->rule.count + (size_t)point;
    if ((family == FAMILY_FIBER || family == FAMILY_SHEET) && block->bearings != NULL) {
        memcpy(entries, block->bearings + 6 * place + (family == FAMILY_SHEET ? 3 : 0),
               3 * sizeof(double));
        return;
    }
    if (family == FAMILY_CELL_VALUE) {
        memcpy(entries, block->values + place * CELL_VALUES, CELL_VALUES * sizeof(double));
        return;
    }
    if (family == FAMILY_MEASURE || family == FAMILY_METRIC || family == FAMILY_FRAME ||
        family == FAMILY_PRESTRAIN) {
        shape_entries(block, family, cell, point, entries);
        return;
    }
    const struct mesh_point at = block_point(block, cell, point);
    const struct bindings bindings = point_bindings(&at);
    if (directions != NULL)
        tape_evaluate(directions, &bindings, entries);
    else
        memcpy(entries, family == FAMILY_INITIAL ? at.initial : bindings.family[family],
               sizeof at.initial);
}

static bool entries_agree(const double a[], const double b[], int width)
{
    double size = 0;
    double difference = 0;
    for (int k = 0; k < width; k++) {
        size += fabs(a[k]);
        difference += fabs(a[k] - b[k]);
    }
    return difference <= agreement * size;
}

/* The padding repeats the last. */
static int cell_in_lane(const struct block *block, int lane)
{
    return block->own.first + int_min(lane, block->own.count - 1);
}

/* With one point a cell, gives up and returns false at the first cell whose points disagree. */
static bool fill(const struct block *block, enum family family, struct tape *directions, int points,
                 double *table)
{
    const size_t batch = (size_t)block_batch(block->device);
    const int width = tables_width(block, family);
    for (int cell = 0; cell < block->padded; cell++) {
        double entries[2][WIDEST] = {{0}};
        for (int point = 0; point < block->rule.count; point++) {
            double *found = entries[point >= points];
            find_entries(block, family, directions, cell_in_lane(block, cell), point, found);
            if (point >= points && !entries_agree(entries[0], found, width))
                return false;
            const size_t row =
                ((size_t)cell / batch * (size_t)points + (size_t)point) * (size_t)width;
            for (int k = 0; point < points && k < width; k++)
                table[(row + (size_t)k) * batch + (size_t)cell % batch] = found[k];
        }
    }
    return true;
}

ibcl_status tables_require(struct block *block, enum family family)
{
    if (block->tables[family].buffer != NULL)
        return IBCL_OK;
    struct tape *directions = NULL;
    if ((family == FAMILY_FIBER || family == FAMILY_SHEET) && block->bearings == NULL)
        directions =
            tape_create(block->arena, block->directions + (family == FAMILY_SHEET ? 3 : 0), 3);
    const size_t each = (size_t)block->padded * (size_t)tables_width(block, family);
    double *table = ALLOCATE(double, each *(size_t)block->rule.count);
    int points = 1;
    if (!fill(block, family, directions, points, table)) {
        points = block->rule.count;
        fill(block, family, directions, points, table);
    }
    block->tables[family].points = points;
    ibcl_status status =
        device_reals(block->device, each * (size_t)points, table, &block->tables[family].buffer);
    free(table);
    return status;
}

static bool is_affine(const struct block *block)
{
    for (int cell = 0; cell < block->cells.count; cell++) {
        double first[WIDEST] = {0}, other[WIDEST] = {0};
        shape_entries(block, FAMILY_METRIC, cell, 0, first);
        for (int point = 1; point < block->rule.count; point++) {
            shape_entries(block, FAMILY_METRIC, cell, point, other);
            if (!entries_agree(first, other, WIDEST))
                return false;
        }
    }
    return true;
}

ibcl_status tables_outline(struct block *block)
{
    const struct element *element = &elements[block->element];
    if (element->dimension < 3 || block->outline != NULL ||
        block->tables[FAMILY_MEASURE].buffer != NULL || is_affine(block))
        return IBCL_OK;
    const size_t batch = (size_t)block_batch(block->device), nodes = (size_t)element->node_count;
    const size_t width = 3 * (nodes - 1);
    const struct mesh_point *all = block->mesh->points;
    double *table = ALLOCATE(double, width *(size_t)block->padded);
    for (size_t cell = 0; cell < (size_t)block->padded; cell++) {
        const int *points = block->cells.points + nodes * (size_t)cell_in_lane(block, (int)cell);
        for (size_t k = 0; k < width; k++)
            table[(cell / batch * width + k) * batch + cell % batch] =
                all[points[1 + k / 3]].reference[k % 3] - all[points[0]].reference[k % 3];
    }
    ibcl_status status =
        device_reals(block->device, width * (size_t)block->padded, table, &block->outline);
    free(table);
    return status;
}

void tables_add_diagonal(const struct block *block, double diagonal[])
{
    const struct element *element = &elements[block->element];
    const int *points = block->cells.points;
    for (int cell = 0; cell < block->cells.count; cell++, points += element->node_count) {
        for (int q = 0; q < block->rule.count; q++) {
            const struct local_shape shape = local_shape_at(block, cell, q);
            for (int k = 0; k < 3 * element->node_count; k++) {
                const double column[3] = {shape.metric[0][k % 3], shape.metric[1][k % 3],
                                          shape.metric[2][k % 3]};
                const double slope = vector_dot(block->shapes[q].gradient[k / 3], column);
                diagonal[block->mesh->points[points[k / 3]].node] +=
                    block->rule.weight[q] * shape.measure * slope * slope;
            }
        }
    }
}
