#include "solid/overlay.h"

#include "base/numbers.h"
#include "mesh/cell.h"
#include "solid/split.h"

enum { NEWTON_STEPS = 12 };

/* In an element's own coordinates: how far outside a point may be, and when it has been found. */
static const double slack = 1e-9, accuracy = 1e-11;

/* A body as it is now. */
struct likeness {
    const ibcl_mesh *mesh;
    double (*moved)[3];
    double *phi;
};

struct painter {
    struct likeness body;
    const struct lattice_points *points;
    double *values;
    bool *painted; /* a point on a facet lies in both of its cells */
};

static bool is_inside(const struct element *type, const double at[3])
{
    const double most = type->simplex ? at[0] + at[1] + at[2] : fmax(at[0], fmax(at[1], at[2]));
    return fmin(at[0], fmin(at[1], at[2])) >= -slack && most <= 1 + slack;
}

/* Whether the position lies in the cell; and if so, the shape functions there. */
static bool find_in(const struct cell *cell, const double position[3], struct shapes *shapes)
{
    const struct element *type = &elements[cell->element];
    const double middle = type->simplex ? 1.0 / (type->dimension + 1) : 0.5;
    double at[3] = {middle, middle, type->dimension == 3 ? middle : 0};
    for (int k = 0; k < NEWTON_STEPS; k++) {
        *shapes = element_shapes(cell->element, at);
        struct frame frame = cell_frame(cell, shapes);
        frame.tangent[2][2] += type->dimension == 2;
        double miss[3], across[3], change = 0;
        for (int i = 0; i < 3; i++)
            miss[i] = position[i] - frame.position[i];
        for (int r = 0; r < 3 && r < type->dimension; r++) {
            vector_product(frame.tangent[(r + 1) % 3], frame.tangent[(r + 2) % 3], across);
            const double step = vector_dot(miss, across) / vector_dot(frame.tangent[r], across);
            at[r] += step;
            change += fabs(step);
        }
        if (!(change > accuracy && change < 10))
            return change <= accuracy && is_inside(type, at);
    }
    return false;
}

/* Points are numbered on through the periodic images. */
static double coordinate_of(const struct lattice_points *points, int axis, long index, int *own)
{
    const long count = points->count[axis];
    *own = (int)((index % count + count) % count);
    const long image = (index - *own) / count;
    return points->along[axis][*own] + (double)image * points->period[axis];
}

static long first_beyond(const struct lattice_points *points, int axis, double coordinate)
{
    const double *along = points->along[axis];
    const double period = points->period[axis];
    const double image = period > 0 ? floor((coordinate - along[0]) / period) : 0;
    int low = 0;
    for (int high = points->count[axis]; low < high;) {
        const int middle = (low + high) / 2;
        if (along[middle] + image * period > coordinate)
            high = middle;
        else
            low = middle + 1;
    }
    return low + (long)image * points->count[axis];
}

static void paint_point(const struct painter *self, const struct cell *cell, const int nodes[],
                        const long index[3])
{
    double position[3];
    size_t place = self->points->origin;
    for (int axis = 0; axis < 3; axis++) {
        int own = 0;
        position[axis] = coordinate_of(self->points, axis, index[axis], &own);
        place += (size_t)own * self->points->stride[axis];
    }
    struct shapes shapes;
    if (self->painted[place] || !find_in(cell, position, &shapes))
        return;
    self->painted[place] = true;
    for (int a = 0; a < elements[cell->element].node_count; a++)
        self->values[place] +=
            shapes.value[a] * self->body.phi[self->body.mesh->points[nodes[a]].node];
}

static void paint_cell(const struct painter *self, const struct cell *cell, const int nodes[])
{
    struct bounds bounds = NO_BOUNDS;
    for (int a = 0; a < elements[cell->element].node_count; a++)
        bounds_include(&bounds, cell->nodes[a]);
    /* A curved cell bulges beyond its nodes. */
    const double margin =
        (elements[cell->element].order > 1 ? 0.25 : slack) * bounds_longest_side(&bounds);
    long first[3] = {0}, end[3] = {1, 1, 1};
    for (int axis = 0; axis < 3 && axis < self->body.mesh->space; axis++) {
        const double period = self->points->period[axis];
        if (!isfinite(margin) ||
            (period > 0 && !(fabs(bounds.lower[axis]) + margin < 1e9 * period &&
                             bounds.upper[axis] - bounds.lower[axis] < 2 * period)))
            return;
        first[axis] = first_beyond(self->points, axis, bounds.lower[axis] - margin);
        end[axis] = first_beyond(self->points, axis, bounds.upper[axis] + margin);
    }
    for (long k = first[2]; k < end[2]; k++)
        for (long j = first[1]; j < end[1]; j++)
            for (long i = first[0]; i < end[0]; i++)
                paint_point(self, cell, nodes, (const long[]){i, j, k});
}

static ibcl_status take_likeness(const struct body *body, double t, struct arena *scratch,
                                 struct likeness *likeness)
{
    *likeness = (struct likeness){body->mesh, body_vectors(body, scratch),
                                  ARENA_TAKE(scratch, double, body->nodes.count)};
    TRY(body_read(body, body->nodes.displacement[IBCL_NOW], likeness->moved));
    return split_read(body->split, t, likeness->phi);
}

/* Returns the cell's points. */
static const int *cell_of(const struct likeness *body, ibcl_element element, int number,
                          struct cell *cell)
{
    const int *points = cell_points(&body->mesh->cells, element, number);
    cell_gather(cell, body->mesh, element, points, CONFIGURATION_INITIAL);
    cell_move(cell, body->mesh, points, 1, body->moved[0]);
    return points;
}

ibcl_status overlay_add(const struct body *body, double t, const struct lattice_points *points,
                        double values[])
{
    size_t last = points->origin;
    for (int axis = 0; axis < 3; axis++)
        last += (size_t)(points->count[axis] - 1) * points->stride[axis];
    struct arena scratch = {0};
    struct painter painter = {.points = points, .painted = ARENA_TAKE(&scratch, bool, last + 1)};
    painter.values = values;
    ibcl_status status = take_likeness(body, t, &scratch, &painter.body);
    for (ibcl_element e = 0; e < ELEMENTS_END && status == IBCL_OK; e++) {
        for (int c = 0; c < body->mesh->cells.of[e].count; c++) {
            struct cell cell;
            const int *nodes = cell_of(&painter.body, e, c, &cell);
            paint_cell(&painter, &cell, nodes);
        }
    }
    arena_destroy(&scratch);
    return status;
}

static double integrate(const struct likeness *body, ibcl_element element, struct arena *scratch)
{
    const ibcl_mesh *mesh = body->mesh;
    const struct sampling sampling = sampling_create(scratch, element, 2 * elements[element].order);
    double sum = 0;
    for (int c = 0; c < mesh->cells.of[element].count; c++) {
        struct cell cell;
        double shares[IBCL_MAX_CELL_NODES] = {0};
        const int *points = cell_of(body, element, c, &cell);
        cell_integrate(&cell, &sampling, mesh->space, shares);
        for (int a = 0; a < elements[element].node_count; a++)
            sum += shares[a] * body->phi[mesh->points[points[a]].node];
    }
    return sum;
}

ibcl_status overlay_add_integral(const struct body *body, double t, double *sum)
{
    struct arena scratch = {0};
    struct likeness likeness;
    ibcl_status status = take_likeness(body, t, &scratch, &likeness);
    for (ibcl_element e = 0; e < ELEMENTS_END && status == IBCL_OK; e++) {
        if (body->mesh->cells.of[e].count > 0)
            *sum += integrate(&likeness, e, &scratch);
    }
    arena_destroy(&scratch);
    return status;
}
