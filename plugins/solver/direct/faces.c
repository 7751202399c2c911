#include "faces.h"

#include <stdlib.h>

enum { MOST_ITERATIONS = 2000 };

ibcl_status faces_too_hard(const struct context *context)
{
    return context->host->fail(
        IBCL_BAD_INPUT, "the open patches are too small beside their walls for the direct solver\n"
                        "  Use --precision double or larger patches, or set solver = multigrid.");
}

static ibcl_status apply(const struct faces *self, enum face_operator which, ibcl_buffer *vector)
{
    const struct context *c = self->context;
    const ibcl_items stripes = {{self->most_rows / STRIPE * c->tuning->group, self->set.count}};
    const ibcl_argument set = IBCL_INTS(&self->set);
    const ibcl_argument table = IBCL_BUFFER(self->table[which]);
    const ibcl_argument scalars = IBCL_BUFFER(self->scalars);
    IBCL_TRY(LAUNCH(c, self->transform, stripes, set, table, scalars, IBCL_BUFFER(vector),
                    IBCL_BUFFER(self->halfway), IBCL_BUFFER(self->modes[0]), IBCL_INT(false)));
    IBCL_TRY(LAUNCH(c, self->couple, stripes, set, table, scalars, IBCL_BUFFER(self->modes[0]),
                    IBCL_BUFFER(self->modes[1]), IBCL_REAL(which == OPERATOR ? -1 : 1)));
    return LAUNCH(c, self->transform, stripes, set, table, scalars, IBCL_BUFFER(self->modes[1]),
                  IBCL_BUFFER(self->halfway), IBCL_BUFFER(self->image), IBCL_INT(true));
}

static ibcl_status start(const struct faces *self)
{
    return LAUNCH(self->context, self->start, ITEMS(1), IBCL_INT(self->set.slots),
                  IBCL_BUFFER(self->scalars), IBCL_BUFFER(self->residual),
                  IBCL_BUFFER(self->solution), IBCL_BUFFER(self->direction));
}

static ibcl_status iterate(const struct faces *self)
{
    const struct context *c = self->context;
    IBCL_TRY(apply(self, PRECONDITIONER, self->residual));
    IBCL_TRY(LAUNCH(c, self->turn, ITEMS(1), IBCL_INT(self->set.slots), IBCL_BUFFER(self->scalars),
                    IBCL_BUFFER(self->weights), IBCL_BUFFER(self->residual),
                    IBCL_BUFFER(self->image), IBCL_BUFFER(self->direction)));
    IBCL_TRY(apply(self, OPERATOR, self->direction));
    return LAUNCH(c, self->follow, ITEMS(1), IBCL_INT(self->set.slots), IBCL_BUFFER(self->scalars),
                  IBCL_BUFFER(self->weights), IBCL_BUFFER(self->direction),
                  IBCL_BUFFER(self->image), IBCL_BUFFER(self->residual),
                  IBCL_BUFFER(self->solution), IBCL_REAL(2 * c->tuning->epsilon));
}

ibcl_status faces_solve(const struct faces *self)
{
    IBCL_TRY(start(self));
    for (int k = 0; k < self->iterations; k++)
        IBCL_TRY(iterate(self));
    return IBCL_OK;
}

static ibcl_status count_iterations(struct faces *self)
{
    IBCL_TRY(start(self));
    for (int k = 1; k <= MOST_ITERATIONS; k++) {
        double done = 0;
        IBCL_TRY(iterate(self));
        IBCL_TRY(self->context->calls->read(self->scalars, DONE, 1, &done));
        if (done != 0) {
            self->iterations = k + k / 4 + 2;
            return IBCL_OK;
        }
    }
    return faces_too_hard(self->context);
}

static ibcl_status upload_table(struct faces *self, const ibcl_problem *problem,
                                enum face_operator which)
{
    const struct context *c = self->context;
    double *table = calloc(self->table_size, sizeof *table);
    const bool filled = table != NULL && faces_fill(&self->set, problem, which, table);
    ibcl_status status =
        filled ? c->calls->reals(c->device, self->table_size, table, &self->table[which])
               : out_of_memory(c->host);
    free(table);
    return status;
}

ibcl_status faces_prepare(struct faces *self, const ibcl_problem *problem, ibcl_program *program)
{
    const struct context *c = self->context;
    if (self->table_size > LARGEST_TABLE)
        return c->host->fail(IBCL_BAD_INPUT,
                             "a face with an open patch has too many cells for the direct solver\n"
                             "  Use fewer cells along it, or set solver = multigrid.");
    IBCL_TRY(upload_table(self, problem, OPERATOR));
    IBCL_TRY(upload_table(self, problem, PRECONDITIONER));
    ibcl_buffer **vectors[] = {&self->direction, &self->image,    &self->halfway,
                               &self->modes[0],  &self->modes[1], NULL};
    for (int k = 0; vectors[k] != NULL; k++)
        IBCL_TRY(c->calls->reals(c->device, (size_t)self->set.slots, NULL, vectors[k]));
    IBCL_TRY(c->calls->reals(c->device, SCALARS, NULL, &self->scalars));
    IBCL_TRY(c->calls->kernel(program, "transform_faces", &self->transform));
    IBCL_TRY(c->calls->kernel(program, "couple_faces", &self->couple));
    IBCL_TRY(c->calls->kernel(program, "start_gradients", &self->start));
    IBCL_TRY(c->calls->kernel(program, "turn_direction", &self->turn));
    IBCL_TRY(c->calls->kernel(program, "follow_direction", &self->follow));
    return count_iterations(self);
}
