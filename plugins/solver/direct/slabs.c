#include "slabs.h"

/* The reals of one slab's share of the joints, with so many values for each. */
static size_t share_size(const struct slabs *self, int values)
{
    return (size_t)values * (size_t)self->joints.share;
}

ibcl_status slabs_prepare(struct slabs *self, const ibcl_problem *problem, ibcl_program *program)
{
    const struct context *c = self->context;
    const int last = problem->dimension - 1, count = problem->slab_count;
    self->joints = (joints){
        count, round_up(divide_up(self->last.count, count), c->tuning->lanes * c->tuning->group)};
    self->link = axis_link(&problem->axis[last], problem_own(problem, last).first);
    const size_t size = (size_t)count * share_size(self, JOINT_TERMS);
    IBCL_TRY(c->calls->reals(c->device, size, NULL, &self->joint_pivots));
    IBCL_TRY(c->calls->reals(c->device, size, NULL, &self->sent));
    IBCL_TRY(c->calls->reals(c->device, size, NULL, &self->received));
    IBCL_TRY(c->calls->reals(c->device, 1, NULL, &self->mean));
    IBCL_TRY(c->calls->kernel(program, "factorise_slab", &self->factorise));
    IBCL_TRY(c->calls->kernel(program, "factorise_joints", &self->factorise_joints));
    IBCL_TRY(c->calls->kernel(program, "condense", &self->condense));
    IBCL_TRY(c->calls->kernel(program, "solve_joints", &self->solve_joints));
    IBCL_TRY(c->calls->kernel(program, "expand", &self->expand));
    return c->calls->kernel(program, "center", &self->center);
}

#define SLAB_ARGUMENTS(self)                                                       \
    IBCL_INTS(&(self)->last), IBCL_INTS(&(self)->joints), IBCL_REAL((self)->link), \
        IBCL_BUFFER((self)->table), IBCL_BUFFER((self)->pivots)

static ibcl_items joint_items(const struct slabs *self)
{
    return ITEMS(self->joints.share / self->context->tuning->lanes);
}

ibcl_status slabs_factorise(const struct slabs *self, double shift)
{
    const struct context *c = self->context;
    IBCL_TRY(LAUNCH(c, self->factorise, ITEMS(self->last.count / c->tuning->lanes),
                    SLAB_ARGUMENTS(self), IBCL_REAL(shift), IBCL_BUFFER(self->sent)));
    IBCL_TRY(c->host->deal(self->sent, self->received, share_size(self, JOINT_TERMS)));
    return LAUNCH(c, self->factorise_joints, joint_items(self), IBCL_INTS(&self->joints),
                  IBCL_BUFFER(self->received), IBCL_BUFFER(self->joint_pivots));
}

static ibcl_status remove_mean(const struct slabs *self, ibcl_buffer *modes)
{
    for (int found = 0; found < 2; found++) {
        IBCL_TRY(LAUNCH(self->context, self->center, ITEMS(1), IBCL_INTS(&self->last),
                        IBCL_BUFFER(self->table), IBCL_BUFFER(modes), IBCL_BUFFER(self->mean),
                        IBCL_INT(found)));
        if (!found)
            IBCL_TRY(self->context->host->combine(self->mean, 0, 1, 0));
    }
    return IBCL_OK;
}

ibcl_status slabs_solve(const struct slabs *self, double scale, bool singular, ibcl_buffer *modes)
{
    const struct context *c = self->context;
    const ibcl_items strips = ITEMS(self->last.count / c->tuning->lanes / plan_strip(c->tuning));
    if (singular)
        IBCL_TRY(remove_mean(self, modes));
    IBCL_TRY(LAUNCH(c, self->condense, strips, SLAB_ARGUMENTS(self), IBCL_BUFFER(modes),
                    IBCL_REAL(scale), IBCL_BUFFER(self->sent)));
    IBCL_TRY(c->host->deal(self->sent, self->received, share_size(self, JOINT_VALUES)));
    IBCL_TRY(LAUNCH(c, self->solve_joints, joint_items(self), IBCL_INTS(&self->joints),
                    IBCL_BUFFER(self->joint_pivots), IBCL_BUFFER(self->received),
                    IBCL_BUFFER(self->sent)));
    IBCL_TRY(c->host->deal(self->sent, self->received, share_size(self, JOINT_VALUES)));
    IBCL_TRY(LAUNCH(c, self->expand, strips, SLAB_ARGUMENTS(self), IBCL_BUFFER(modes),
                    IBCL_REAL(scale), IBCL_BUFFER(self->received)));
    return singular ? remove_mean(self, modes) : IBCL_OK;
}
