/* The layout of mixed faces, and the tables that faces.cl reads. */
#include "faces.h"

#include <stdlib.h>

/* To whole pairs of vectors and whole stripes. */
static int pad(const struct faces *self, int count)
{
    const int pair = 2 * self->context->tuning->lanes;
    return round_up(count, pair > STRIPE ? pair : STRIPE);
}

static void plan_basis(struct faces *self, int axis, int count)
{
    basis *b = &self->set.basis[axis];
    if (b->count > 0)
        return;
    *b = (basis){.count = count, .pitch = pad(self, count)};
    b->eigenvalues = reserve(&self->table_size, (size_t)b->pitch);
    for (int k = 0; k < 2; k++)
        b->matrix[k] = reserve(&self->table_size, (size_t)b->pitch * (size_t)b->pitch);
}

static void plan_face(struct faces *self, const ibcl_problem *problem, int normal, int side)
{
    face_set *set = &self->set;
    const int number = set->count++;
    face *f = &set->face[number];
    *f = (face){normal, side, {normal == 0 ? 1 : 0, normal == 2 ? 1 : 2}, .first = set->slots};
    for (int k = 0; k < 2; k++) {
        f->count[k] = problem_axis(problem, f->axis[k]).count;
        plan_basis(self, f->axis[k], f->count[k]);
    }
    f->pitch = set->basis[f->axis[0]].pitch;
    f->rows = round_up(f->count[1], STRIPE);
    const bool paired = problem->axis[normal].end[1 - side] == IBCL_END_MIXED;
    f->opposite = paired ? number + 1 - 2 * side : number;
    f->symbols = reserve(&self->table_size, 2 * (size_t)f->rows * (size_t)f->pitch);
    f->trace = reserve(&self->table_size, (size_t)pad(self, problem->axis[normal].count));
    set->slots += f->rows * f->pitch;
    self->most_rows = f->rows > self->most_rows ? f->rows : self->most_rows;
}

void faces_plan(struct faces *self, const struct context *context, const ibcl_problem *problem)
{
    *self = (struct faces){.context = context};
    for (int normal = 0; normal < problem->dimension; normal++)
        for (int side = 0; side < 2; side++)
            if (problem->axis[normal].end[side] == IBCL_END_MIXED)
                plan_face(self, problem, normal, side);
}

static bool fill_basis(const basis *b, const ibcl_axis *axis, double offset, double table[])
{
    size_t size = 0;
    transform whole = dense_plan_unfolded(axis, &size);
    whole.eigenvalues = reserve(&size, (size_t)axis->count);
    double *found = calloc(size, sizeof *found);
    const bool filled = found != NULL && dense_fill(&whole, axis, found);
    for (int mode = 0; filled && mode < b->pitch; mode++) {
        const int nearest = mode < b->count ? mode : b->count - 1;
        table[b->eigenvalues + mode] = found[whole.eigenvalues + nearest] + offset;
        for (int point = 0; mode < b->count && point < b->count; point++)
            table[b->matrix[0] + mode * b->pitch + point] =
                table[b->matrix[1] + point * b->pitch + mode] =
                    found[whole.matrix[2] + matrix_entry(b->count, point, mode)] *
                    (axis->length != NULL ? sqrt(axis->length[point]) : 1);
    }
    free(found);
    return filled;
}

/* For a unit source at one end of the axis, and `eigenvalue` on the diagonal: x at that end, and at
 * the other. Coming from the other end, `admittance` is that of all the cells passed. */
static void respond(const ibcl_axis *axis, int side, double eigenvalue, double response[2])
{
    double admittance = axis_leak(axis, 1 - side);
    double passed = 1;
    for (int k = 0; k < axis->count; k++) {
        const int i = side == 1 ? k : axis->count - 1 - k;
        if (k > 0) {
            const double share = 1 / (1 + admittance * axis_gap(axis, i + 1 - side));
            admittance *= share;
            passed = passed > 1e-20 ? passed * share : 0; /* subnormal numbers are slow */
        }
        admittance += eigenvalue * axis_length(axis, i);
    }
    response[0] = 1 / (admittance + axis_leak(axis, side));
    response[1] = passed * response[0];
}

static void fill_face(const face_set *set, const face *f, const ibcl_axis *mixed,
                      const ibcl_axis *normal, double offset, double table[])
{
    const double leak = axis_leak(mixed, f->side);
    const double other_leak =
        mixed->end[1 - f->side] == IBCL_END_MIXED ? axis_leak(mixed, 1 - f->side) : 0;
    const double *along = &table[set->basis[f->axis[0]].eigenvalues];
    const double *across = &table[set->basis[f->axis[1]].eigenvalues];
    for (int j = 0; j < f->count[1]; j++)
        for (int i = 0; i < f->count[0]; i++) {
            double response[2];
            respond(normal, f->side, along[i] + across[j] + offset, response);
            table[f->symbols + j * f->pitch + i] = leak * response[0];
            table[f->symbols + (f->rows + j) * f->pitch + i] =
                sqrt(leak * other_leak) * response[1];
        }
    const basis *b = &set->basis[f->normal];
    const int layer = f->side * (normal->count - 1);
    for (int mode = 0; mode < b->count; mode++)
        table[f->trace + mode] =
            sqrt(leak / axis_length(normal, layer)) * table[b->matrix[0] + mode * b->pitch + layer];
}

/* The box with even faces may be singular, so each of its axes has its eigenvalues raised by a
 * fraction of the least that a wave in the box can have. */
bool faces_fill(const face_set *set, const ibcl_problem *problem, enum face_operator which,
                double table[])
{
    ibcl_axis axes[3];
    double longest = 0;
    for (int a = 0; a < 3; a++) {
        const ibcl_axis axis = problem_axis(problem, a);
        axes[a] = axis_unmixed(&axis, which == OPERATOR ? IBCL_END_ODD : IBCL_END_EVEN);
        longest = fmax(longest, a < problem->dimension ? axis_extent(&axis) : 0);
    }
    const double offset = which == OPERATOR ? 0 : 1 / (longest * longest);
    for (int a = 0; a < 3; a++)
        if (set->basis[a].count > 0 && !fill_basis(&set->basis[a], &axes[a], offset, table))
            return false;
    for (const face *f = set->face; f < set->face + set->count; f++)
        fill_face(set, f, &problem->axis[f->normal], &axes[f->normal], offset, table);
    return true;
}
