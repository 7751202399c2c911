#include "solid/split.h"

#include "base/numbers.h"
#include "mesh/geometry.h"
#include "solid/tables.h"

#include <stdlib.h>

#include "kernels/solid/split.inc"

/* Two updates are at one time if they differ by round-off: by this part of a step. */
static const double same_time = 1e-4;

ibcl_status split_announce(struct body *body)
{
    const ibcl_mesh *mesh = body->mesh;
    if (body->input->split == NULL)
        return IBCL_OK;
    if (mesh->cells.dimension < mesh->space)
        return fail_at(
            section_origin(body->input->section, "split"),
            "body \"%s\" has no volume, and a split needs one for its part of the pressure\n"
            "  Remove split, or give the body a thickness.",
            body->input->name);
    return device_reals(body->device, (size_t)body->nodes.stride, NULL, &body->nodes.field);
}

/* The integral of grad N . grad phi, by a rule that is exact on straight cells. */
static ibcl_status add_stiffness(struct body *body, ibcl_element element, double diagonal[],
                                 ibcl_field *self)
{
    const struct element *type = &elements[element];
    const int degree = type->simplex ? int_max(2 * (type->order - 1), 1) : 2 * type->order;
    struct block *block = NULL;
    TRY(block_create(&body->arena, body->device, body->mesh, element, body->mesh->cells.of[element],
                     degree, &block));
    tables_add_diagonal(block, diagonal);
    const struct deformation state = body_deformation(body, block);
    const struct vector along_element =
        vector_variable(body->pool, FAMILY_FIELD_GRADIENT, state.space);
    const struct vector slope = matrix_apply(matrix_transpose(state.metric), along_element);
    return assembly_add_flux(&self->stiffness, block,
                             vector_scale(state.weight, matrix_apply(state.metric, slope)).at);
}

static ibcl_status create_operator(struct body *body, struct arena *scratch, ibcl_field *self)
{
    const size_t stride = (size_t)body->nodes.stride;
    double *weights = ARENA_TAKE(scratch, double, 2 * stride);
    double *of_points = ARENA_TAKE(scratch, double, body->mesh->point_count);
    geometry_add_weights(body->mesh, &body->mesh->cells, of_points);
    for (int point = 0; point < body->mesh->point_count; point++)
        weights[body->mesh->points[point].node] += of_points[point];
    self->stiffness = assembly_create(&body->arena, body->device, body->mesh, 1);
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        if (body->mesh->cells.of[e].count > 0)
            TRY(add_stiffness(body, e, weights + stride, self));
    }
    for (size_t node = 0; node < (size_t)body->nodes.count; node++)
        weights[stride + node] *= !self->skin.holds[node];
    TRY(assembly_finish(&self->stiffness, &body->nodes));
    return device_reals(body->device, 2 * stride, weights, &self->weights);
}

ibcl_status split_create(struct body *body)
{
    if (body->input->split == NULL)
        return IBCL_OK;
    ibcl_field *self = body->split = ARENA_TAKE(&body->arena, ibcl_field, 1);
    const size_t stride = (size_t)body->nodes.stride;
    self->body = body;
    TRY(skin_create(body, &self->skin));
    struct arena scratch = {0};
    ibcl_status status = create_operator(body, &scratch, self);
    arena_destroy(&scratch);
    TRY(status);
    TRY(conjugate_create(body->device, 1, body->nodes.stride, &self->solver));
    TRY(device_reals(body->device, stride * (size_t)self->skin.integrals.components, NULL,
                     &self->integrals));
    for (int k = 0; k < COUNT(self->older); k++)
        TRY(device_reals(body->device, stride, NULL, &self->older[k]));
    ibcl_program *program = NULL;
    const char *head = text_format(&body->arena, "#define DIMENSION %d", body->mesh->space);
    TRY(device_compile(body->device, SOURCES(head, split_cl), &program));
    TRY(device_kernel(program, "start", &self->start));
    return device_kernel(program, "complete", &self->complete);
}

static ibcl_status apply_stiffness(const void *context)
{
    const ibcl_field *self = context;
    struct nodes nodes = self->body->nodes;
    nodes.field = self->solver.probe;
    return assembly_run(&self->stiffness, &nodes, (struct moment){0}, NULL, self->solver.image);
}

/* Sets phi to its boundary values and a guess, and fills in the solver's system. */
static ibcl_status pose(const ibcl_field *self, const ibcl_equation *equation)
{
    const struct body *body = self->body;
    const struct conjugate *solver = &self->solver;
    const double *times = self->times;
    const double onward =
        self->updates > 2 ? fmin((times[0] - times[1]) / (times[1] - times[2]), 2) : 0;
    const double terms[] = {equation->identity, equation->laplacian, equation->old_identity,
                            equation->old_laplacian, onward};
    TRY(LAUNCH(self->start, body_node_items(body), IBCL_REALS(terms, COUNT(terms)),
               ROWS_ARGUMENTS(&self->skin.neighbourhood), IBCL_BUFFER(self->integrals),
               IBCL_BUFFER(body->nodes.force), IBCL_BUFFER(self->weights),
               IBCL_BUFFER(self->older[0]), IBCL_BUFFER(self->older[1]),
               IBCL_BUFFER(body->nodes.field), IBCL_BUFFER(solver->probe)));
    TRY(apply_stiffness(self));
    return LAUNCH(self->complete, body_node_items(body), IBCL_REALS(terms, COUNT(terms)),
                  IBCL_BUFFER(self->weights), IBCL_BUFFER(self->older[0]),
                  IBCL_BUFFER(body->nodes.field), IBCL_BUFFER(solver->image),
                  IBCL_BUFFER(solver->residual), IBCL_BUFFER(solver->shift),
                  IBCL_BUFFER(solver->inverse));
}

static ibcl_status solve(ibcl_field *self, const ibcl_equation *equation)
{
    const struct body *body = self->body;
    const char *name = body->input->split->plugin.name;
    if (!(equation->identity >= 0 && equation->laplacian >= 0 &&
          equation->identity + equation->laplacian > 0))
        return fail(IBCL_RUN_FAILED,
                    "the split %s posed an equation that cannot be solved\n  See <ibcl/split.h>.",
                    name);
    TRY(pose(self, equation));
    const struct system system = {
        apply_stiffness,
        self,
        equation->laplacian,
        body->nodes.field,
        .relative = fmax(equation->tolerance, 20 * device_tuning(body->device)->epsilon),
        .expected = self->updates > 2 ? self->iterations : 0,
        .most = equation->most_iterations};
    struct outcome outcome;
    TRY(conjugate_solve(&self->solver, &system, &outcome));
    self->iterations = outcome.iterations;
    /* A stress that is not finite is the guards' to report. */
    if (outcome.converged || !outcome.finite)
        return IBCL_OK;
    return fail(
        IBCL_RUN_FAILED,
        "the %s split of body \"%s\" did not converge in %d iterations at t = %g\n"
        "  Allow it more iterations or a wider tolerance: `ibcl plugins %s` lists its keys.",
        name, body->input->name, outcome.iterations, self->times[0], name);
}

static void note_time(ibcl_field *self, struct moment moment)
{
    if (self->updates > 0 && moment.time <= self->times[0] + same_time * moment.nominal_step)
        return;
    ibcl_buffer *spare = self->older[1];
    self->older[1] = self->older[0];
    self->older[0] = self->body->nodes.field;
    self->body->nodes.field = spare;
    self->times[2] = self->times[1];
    self->times[1] = self->times[0];
    self->times[0] = moment.time;
    self->updates = int_min(self->updates + 1, COUNT(self->times));
}

ibcl_status split_update(ibcl_field *split, struct moment moment)
{
    static const ibcl_split_host host = {fail, solve};
    const struct body *body = split->body;
    device_stage(body->device, "split");
    note_time(split, moment);
    TRY(assembly_run(&split->skin.integrals, &body->nodes, moment, NULL, split->integrals));
    return body->input->split->update(&host, split, body->input->split_parameters,
                                      split->updates > 1 ? split->times[0] - split->times[1] : 0);
}

ibcl_status split_read(const ibcl_field *split, double t, double phi[])
{
    const size_t count = (size_t)split->body->nodes.count;
    TRY(device_read(split->body->nodes.field, 0, count, phi));
    if (split->updates < 2)
        return IBCL_OK;
    const double onward = (t - split->times[0]) / (split->times[0] - split->times[1]);
    double *old = ALLOCATE(double, count);
    ibcl_status status = device_read(split->older[0], 0, count, old);
    for (size_t node = 0; node < count; node++)
        phi[node] += onward * (phi[node] - old[node]);
    free(old);
    return status;
}

void split_declare(ibcl_field *split, struct ledger *ledger)
{
    const struct body *body = split->body;
    ledger_group(ledger, "bodies/%s/split", body->input->name);
    ledger_buffer(ledger, "phi", body->nodes.field, body_placing(body, 1));
    ledger_buffer(ledger, "phi_1", split->older[0], body_placing(body, 1));
    ledger_buffer(ledger, "phi_2", split->older[1], body_placing(body, 1));
    ledger_doubles(ledger, "times", ARRAY_1(COUNT(split->times)), split->times);
    ledger_int(ledger, "updates", &split->updates);
    ledger_int(ledger, "iterations", &split->iterations);
}
