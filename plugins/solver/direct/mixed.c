#include "mixed.h"

#include "cholesky.h"

#include <stdio.h>
#include <stdlib.h>

#include "plugins/solver/direct/faces.inc"
#include "plugins/solver/direct/gradients.inc"
#include "plugins/solver/direct/mixed.inc"
#include "plugins/solver/direct/slots.inc"
#include "plugins/solver/group.inc"

/* The inverse takes a solve for each point to measure, and points^3 / 2 operations to make. In 3D,
 * iterating on the faces costs little beside a large box, so it takes over sooner. */
static bool suits_inverse(const ibcl_problem *problem, int points)
{
    if (problem->dimension == 2)
        return points <= 2048;
    const ibcl_axis *axis = problem->axis;
    const double size = problem->slab_count > 0 ? (double)axis[2].stride * axis[2].count
                                                : (double)problem->field_size;
    return points <= 1024 && points * size <= 1e8;
}

static int count_even_points(const ibcl_problem *problem, const face *f)
{
    int count = 0;
    for (int point = 0; point < f->count[0] * f->count[1]; point++)
        count += !problem->axis[f->normal].odd[f->side][point];
    return count;
}

static void plan_slots(struct mixed *self, const ibcl_problem *problem)
{
    const face_set *set = &self->faces.set;
    self->face_count = set->count;
    for (int f = 0; f < set->count; f++)
        self->first_slot[f + 1] = self->first_slot[f] + count_even_points(problem, &set->face[f]);
    self->dense = suits_inverse(problem, self->first_slot[set->count]);
    for (int f = 0; !self->dense && f <= set->count; f++)
        self->first_slot[f] = f < set->count ? set->face[f].first : set->slots;
    self->slots = round_up(self->first_slot[set->count], self->context->tuning->lanes);
}

static int find_cell(const ibcl_problem *problem, const int at[3])
{
    int cell = problem->origin;
    for (int a = 0; a < 3; a++) {
        const struct span own = problem_own(problem, a);
        if (at[a] < own.first || at[a] >= own.first + own.count)
            return ELSEWHERE;
        cell += (at[a] - own.first) * problem_axis(problem, a).stride;
    }
    return cell;
}

static void fill_slots(const struct mixed *self, const ibcl_problem *problem, int number,
                       int cells[], double weights[])
{
    const face *f = &self->faces.set.face[number];
    const ibcl_axis *normal = &problem->axis[f->normal];
    const ibcl_axis along = problem_axis(problem, f->axis[0]);
    const ibcl_axis across = problem_axis(problem, f->axis[1]);
    const int layer = f->side * (normal->count - 1);
    int next = self->first_slot[number];
    for (int point = 0; point < along.count * across.count; point++) {
        if (normal->odd[f->side][point])
            continue;
        const int i = point % along.count;
        const int j = point / along.count;
        const int slot = self->dense ? next++ : f->first + j * f->pitch + i;
        const double area = axis_length(&along, i) * axis_length(&across, j);
        const double gain = sqrt(area * axis_leak(normal, f->side));
        int at[3] = {0};
        at[f->normal] = layer;
        at[f->axis[0]] = i;
        at[f->axis[1]] = j;
        cells[slot] = find_cell(problem, at);
        weights[GAIN * self->slots + slot] = gain;
        weights[INVERSE_GAIN * self->slots + slot] = 1 / gain;
        weights[SOURCE * self->slots + slot] = gain / (area * axis_length(normal, layer));
    }
}

static ibcl_status upload_slots(struct mixed *self, const ibcl_problem *problem, int cells[],
                                double weights[])
{
    const struct context *c = self->context;
    const size_t slots = (size_t)self->slots;
    if (cells == NULL || weights == NULL)
        return out_of_memory(c->host);
    for (int f = 0; f < self->face_count; f++)
        fill_slots(self, problem, f, cells, weights);
    IBCL_TRY(c->calls->ints(c->device, slots, cells, &self->cells));
    IBCL_TRY(c->calls->reals(c->device, SLOT_WEIGHTS * slots, weights, &self->weights));
    IBCL_TRY(c->calls->reals(c->device, slots, NULL, &self->u));
    IBCL_TRY(c->calls->reals(c->device, problem->field_size, NULL, &self->y));
    /* The iteration is first tried on this, which is rough and so has a share of every mode. */
    for (int slot = 0; slot < self->slots; slot++)
        weights[GAIN * self->slots + slot] *= sin((double)slot * slot);
    return c->calls->reals(c->device, slots, weights + GAIN * slots, &self->gathered);
}

static ibcl_status gather(const struct mixed *self, ibcl_buffer *to, int row)
{
    const int items = self->slots / self->context->tuning->lanes;
    return LAUNCH(self->context, self->gather, ITEMS(divide_up(items, RUN)), IBCL_INT(self->slots),
                  IBCL_BUFFER(self->cells), IBCL_BUFFER(self->weights), IBCL_BUFFER(self->y),
                  IBCL_BUFFER(to), IBCL_INT(row));
}

static ibcl_status add_up_slabs(const struct mixed *self, ibcl_buffer *gathered, int rows)
{
    if (!self->box->divided)
        return IBCL_OK;
    return self->context->host->combine(gathered, 0, (size_t)rows * (size_t)self->slots, 0);
}

/* Row by row, the response of the box to a source in one slot. */
static ibcl_status measure_responses(const struct mixed *self, size_t field_size)
{
    const struct context *c = self->context;
    ibcl_buffer *source = NULL;
    IBCL_TRY(c->calls->reals(c->device, field_size, NULL, &source));
    for (int slot = 0; slot < self->first_slot[self->face_count]; slot++) {
        IBCL_TRY(LAUNCH(c, self->set_source, ITEMS(1), IBCL_INT(self->slots),
                        IBCL_BUFFER(self->cells), IBCL_BUFFER(self->weights), IBCL_BUFFER(source),
                        IBCL_INT(slot)));
        IBCL_TRY(box_solve(self->box, 0, 1, source, self->y));
        IBCL_TRY(gather(self, self->inverse, slot));
    }
    return add_up_slabs(self, self->inverse, self->slots);
}

static ibcl_status invert_responses(const struct mixed *self, double matrix[])
{
    const struct context *c = self->context;
    const size_t slots = (size_t)self->slots;
    if (matrix == NULL)
        return out_of_memory(c->host);
    IBCL_TRY(c->calls->read(self->inverse, 0, slots * slots, matrix));
    for (size_t i = 0; i < slots; i++)
        for (size_t j = 0; j <= i; j++) {
            /* Along a narrow box, responses fade to subnormal numbers, which are slow. */
            const double response = (matrix[i * slots + j] + matrix[j * slots + i]) / 2;
            matrix[i * slots + j] = (i == j) - (fabs(response) > 1e-30 ? response : 0);
        }
    if (!cholesky_invert(matrix, slots))
        return faces_too_hard(c);
    return c->calls->write(self->inverse, 0, slots * slots, matrix);
}

static ibcl_status prepare_inverse(struct mixed *self, size_t field_size)
{
    const struct context *c = self->context;
    const size_t size = (size_t)self->slots * (size_t)self->slots;
    IBCL_TRY(c->calls->reals(c->device, size, NULL, &self->inverse));
    IBCL_TRY(measure_responses(self, field_size));
    double *matrix = calloc(size, sizeof *matrix);
    ibcl_status status = invert_responses(self, matrix);
    free(matrix);
    return status;
}

static ibcl_status compile(struct mixed *self, ibcl_program **program)
{
    const struct context *c = self->context;
    char sizes[64];
    (void)snprintf(sizes, sizeof sizes, "#define REGISTERS %d", c->tuning->registers);
    const char *const sources[] = {sizes,    group_cl,     slots_cl, mixed_cl,
                                   faces_cl, gradients_cl, NULL};
    IBCL_TRY(c->calls->compile(c->device, sources, program));
    IBCL_TRY(c->calls->kernel(*program, "gather_slots", &self->gather));
    IBCL_TRY(c->calls->kernel(*program, "scatter_slots", &self->scatter));
    IBCL_TRY(c->calls->kernel(*program, "multiply_slots", &self->multiply));
    return c->calls->kernel(*program, "set_source", &self->set_source);
}

ibcl_status mixed_prepare(struct mixed *self, struct box *box, const ibcl_problem *problem)
{
    *self = (struct mixed){.box = box, .context = &box->shared->context};
    faces_plan(&self->faces, self->context, problem);
    plan_slots(self, problem);
    int *cells = calloc((size_t)self->slots, sizeof *cells);
    double *weights = calloc(SLOT_WEIGHTS * (size_t)self->slots, sizeof *weights);
    ibcl_status status = upload_slots(self, problem, cells, weights);
    free(cells);
    free(weights);
    IBCL_TRY(status);
    ibcl_program *program = NULL;
    IBCL_TRY(compile(self, &program));
    if (self->dense)
        return prepare_inverse(self, problem->field_size);
    self->faces.weights = self->weights;
    self->faces.residual = self->gathered;
    self->faces.solution = self->u;
    return faces_prepare(&self->faces, problem, program);
}

ibcl_status mixed_solve(const struct mixed *self, double scale, ibcl_buffer *field)
{
    const struct context *c = self->context;
    IBCL_TRY(box_solve(self->box, 0, 1, field, self->y));
    IBCL_TRY(gather(self, self->gathered, 0));
    IBCL_TRY(add_up_slabs(self, self->gathered, 1));
    if (self->dense)
        IBCL_TRY(LAUNCH(c, self->multiply, ITEMS(divide_up(self->slots, RUN) * c->tuning->group),
                        IBCL_INT(self->slots), IBCL_BUFFER(self->inverse),
                        IBCL_BUFFER(self->gathered), IBCL_BUFFER(self->u)));
    else
        IBCL_TRY(faces_solve(&self->faces));
    /* One face at a time, as a cell on an edge has a slot in two. */
    for (int f = 0; f < self->face_count; f++) {
        const int first = self->first_slot[f];
        const int end = self->first_slot[f + 1];
        IBCL_TRY(LAUNCH(c, self->scatter, ITEMS(divide_up(end - first, RUN * c->tuning->lanes)),
                        IBCL_INT(self->slots), IBCL_BUFFER(self->cells), IBCL_BUFFER(self->weights),
                        IBCL_BUFFER(self->u), IBCL_BUFFER(field), IBCL_INT(first), IBCL_INT(end)));
    }
    return box_solve(self->box, 0, scale, field, field);
}
