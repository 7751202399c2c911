#include "solid/inertia.h"

#include "base/numbers.h"
#include "mesh/geometry.h"
#include "solid/part.h"
#include "solid/tables.h"

#include <string.h>

enum { FORECAST_PLACES = 16 };

/* What a plugin keeps from step to step. */
struct memento {
    const char *name;
    ibcl_buffer *vector;
    struct memento *next;
};

static ibcl_status create_vector(const struct body *body, const double *values,
                                 ibcl_buffer **vector)
{
    return device_reals(body->device, (size_t)body->nodes.stride * (size_t)body->mesh->space,
                        values, vector);
}

static ibcl_status remember(ibcl_body *self, const char *name, ibcl_buffer **vector)
{
    struct memento *found = self->mementos;
    while (found != NULL && strcmp(found->name, name) != 0)
        found = found->next;
    if (found == NULL && self->started)
        return fail(IBCL_RUN_FAILED,
                    "the plugin %s first asked for \"%s\" during a step\n"
                    "  Call remember in its `create`, so that a checkpoint can fill the vector.",
                    self->body->input->mass.plugin->plugin.name, name);
    if (found == NULL) {
        found = ARENA_TAKE(&self->body->arena, struct memento, 1);
        *found =
            (struct memento){text_format(&self->body->arena, "%s", name), NULL, self->mementos};
        self->mementos = found;
        TRY(create_vector(self->body, NULL, &found->vector));
    }
    *vector = found->vector;
    return IBCL_OK;
}

static ibcl_status balance(ibcl_body *self, const ibcl_balance *equation)
{
    return balance_solve(&self->balance, equation);
}

static const ibcl_inertia_host host = {fail, &device_host, remember, balance};

/* The integral of a formula, lumped on each point. */
static ibcl_status lump(const struct body *body, const char *key, expr formula, struct arena *arena,
                        double lumps[])
{
    const ibcl_mesh *mesh = body->mesh;
    struct tape *tape = tape_create(arena, &formula, 1);
    geometry_add_weights(mesh, &mesh->cells, lumps);
    for (int point = 0; point < mesh->point_count; point++) {
        const double *at = mesh->points[point].reference;
        const struct bindings bindings = point_bindings(&mesh->points[point]);
        double value = 0;
        tape_evaluate(tape, &bindings, &value);
        if (!(value >= 0 && isfinite(value)))
            return fail_at(
                section_origin(body->input->section, key),
                "%s is %g at (%g, %g, %g)\n  Keep it finite and at least 0 throughout the body.",
                key, value, at[0], at[1], at[2]);
        lumps[point] *= value;
    }
    return IBCL_OK;
}

static ibcl_status upload_lumps(const struct body *body, const double lumps[], double sums[],
                                ibcl_buffer **buffer)
{
    for (int point = 0; point < body->mesh->point_count; point++)
        sums[body->mesh->points[point].node] += lumps[point];
    return device_reals(body->device, (size_t)body->nodes.stride, sums, buffer);
}

static ibcl_status fail_not_finite(const struct body *body, const char *key,
                                   const struct mesh_point *at)
{
    return fail_at(section_origin(body->input->section, key),
                   "%s is not always a number at (%g, %g, %g)\n" NOT_A_NUMBER_REMEDY, key,
                   at->reference[0], at->reference[1], at->reference[2]);
}

/* On the lumped masses, so that a falling body is not strained. */
static ibcl_status add_gravity(struct body *body, const double lumps[],
                               struct forecast *accelerations)
{
    const expr *gravity = body->input->mass.gravity;
    const int count = body->mesh->point_count;
    struct tape *tape = tape_create(&body->arena, gravity, 3);
    const struct cells points = {count, ARENA_TAKE(&body->arena, int, count)};
    double *values = ARENA_TAKE(&body->arena, double, CELL_VALUES *(size_t)count);
    for (int k = 0; k < count; k++) {
        points.points[k] = k;
        values[CELL_VALUES * (size_t)k] = lumps[k];
        const struct mesh_point *at = &body->mesh->points[k];
        if (k % divide_up(count, FORECAST_PLACES) == 0 &&
            !forecast_add(accelerations, tape, forecast_changes(gravity), point_bindings(at)))
            return fail_not_finite(body, "gravity", at);
    }
    struct block *block = NULL;
    TRY(block_create(&body->arena, body->device, body->mesh, IBCL_POINT1, points, 0, &block));
    block->values = values;
    const struct deformation state = body_deformation(body, block);
    struct vector weight =
        vector_scale(expr_variable(body->pool, FAMILY_CELL_VALUE, 0), vector_of(gravity));
    for (int i = 0; i < 3; i++)
        weight.at[i] = deformation_place(&state, weight.at[i]);
    return body_add_source(body, block, weight);
}

static ibcl_status set_velocity(const struct body *body, struct arena *scratch,
                                struct forecast *speeds)
{
    const size_t stride = (size_t)body->nodes.stride;
    struct tape *tape = tape_create(scratch, body->input->mass.velocity, 3);
    double *velocity = ARENA_TAKE(scratch, double, 3 * stride);
    for (size_t node = 0; node < (size_t)body->nodes.count; node++) {
        const struct bindings bindings = point_bindings(&body->mesh->points[node]);
        double own[3];
        tape_evaluate(tape, &bindings, own);
        if (!isfinite(vector_length(own)))
            return fail_not_finite(body, "velocity", &body->mesh->points[node]);
        speeds->peak = fmax(speeds->peak, vector_length(own));
        for (size_t i = 0; i < 3; i++)
            velocity[i * stride + node] = own[i];
    }
    return device_write(body->nodes.velocity, 0, stride * (size_t)body->mesh->space, velocity);
}

static ibcl_status weigh(ibcl_body *self, struct arena *scratch, struct forecast *accelerations)
{
    struct body *body = self->body;
    const struct case_mass *input = &body->input->mass;
    double *masses = ARENA_TAKE(scratch, double, body->mesh->point_count);
    double *drags = ARENA_TAKE(scratch, double, body->mesh->point_count);
    TRY(lump(body, "extra_density", input->density, scratch, masses));
    if (input->damping != NULL)
        TRY(lump(body, "damping", input->damping, scratch, drags));
    TRY(upload_lumps(body, masses, self->mass, &self->view.mass));
    TRY(upload_lumps(body, drags, ARENA_TAKE(scratch, double, body->nodes.stride),
                     &self->view.drag));
    return input->gravity[0] != NULL ? add_gravity(body, masses, accelerations) : IBCL_OK;
}

ibcl_status inertia_create(struct body *body, struct forecast *speeds,
                           struct forecast *accelerations)
{
    if (body->input->mass.plugin == NULL)
        return IBCL_OK;
    const struct nodes *nodes = &body->nodes;
    ibcl_body *self = body->inertia = ARENA_TAKE(&body->arena, ibcl_body, 1);
    *self = (ibcl_body){body,
                        {self, body->mesh->space, nodes->stride, .velocity = nodes->velocity,
                         .force = nodes->force},
                        .balance = balance_outline(body),
                        .mass = ARENA_TAKE(&body->arena, double, nodes->stride),
                        .fluid_mass = ARENA_TAKE(&body->arena, double, nodes->stride),
                        .stiffness = ARENA_TAKE(&body->arena, double, nodes->stride)};
    for (const struct part *part = body->parts; part < body->parts + body->part_count; part++) {
        if (part->material != NULL)
            tables_add_diagonal(part->block, self->stiffness);
    }
    struct arena scratch = {0};
    ibcl_status status = weigh(self, &scratch, accelerations);
    if (status == IBCL_OK && body->input->mass.velocity[0] != NULL)
        status = set_velocity(body, &scratch, speeds);
    arena_destroy(&scratch);
    return status;
}

static const ibcl_nodes *view_of(ibcl_body *self)
{
    self->view.now = self->body->nodes.displacement[IBCL_NOW];
    self->view.next = self->body->nodes.displacement[IBCL_NEXT];
    return &self->view;
}

ibcl_status inertia_start(struct body *body)
{
    ibcl_body *self = body->inertia;
    if (self == NULL)
        return IBCL_OK;
    for (int node = 0; node < body->nodes.count; node++) {
        const double *at = body->mesh->points[node].reference;
        if (self->mass[node] + self->fluid_mass[node] == 0)
            return fail_at(section_origin(body->input->section, "extra_density"),
                           "body \"%s\" has no mass at (%g, %g, %g)\n"
                           "  In vacuum, keep extra_density positive throughout.",
                           body->input->name, at[0], at[1], at[2]);
    }
    TRY(device_reals(body->device, (size_t)body->nodes.stride, self->fluid_mass,
                     &self->view.fluid_mass));
    TRY(create_vector(body, NULL, &self->view.flow));
    TRY(remember(self, "ibcl lead", &self->view.lead));
    TRY(balance_start(&self->balance, self->stiffness));
    const struct case_mass *input = &body->input->mass;
    TRY(input->plugin->create(&host, body->device, view_of(self), input->parameters, &self->state));
    self->started = true;
    return IBCL_OK;
}

void inertia_destroy(ibcl_body *inertia)
{
    if (inertia != NULL && inertia->state != NULL)
        inertia->body->input->mass.plugin->destroy(inertia->state);
}

void inertia_declare(ibcl_body *inertia, struct ledger *ledger)
{
    const struct body *body = inertia->body;
    ledger_group(ledger, "bodies/%s/inertia", body->input->name);
    ledger_int(ledger, "iterations", &inertia->balance.iterations);
    ledger_int(ledger, "first_iterations", &inertia->balance.first_iterations);
    ledger_group(ledger, "bodies/%s/inertia/remembered", body->input->name);
    for (const struct memento *kept = inertia->mementos; kept != NULL; kept = kept->next)
        ledger_buffer(ledger, kept->name, kept->vector, body_placing(body, body->mesh->space));
}

ibcl_status inertia_step(ibcl_body *inertia, const ibcl_step *step)
{
    const struct body *body = inertia->body;
    device_stage(body->device, "massive nodes");
    inertia->balance.nominal_step = step->nominal;
    TRY(body->input->mass.plugin->step(inertia->state, view_of(inertia), step));
    return body_meet(body, IBCL_NEXT, inertia->view.lead);
}

/* The top of the spectrum is about twice the diagonal. */
double inertia_frequency(const ibcl_body *inertia, double modulus)
{
    const struct body *body = inertia->body;
    double most = 0;
    for (int node = 0; node < body->nodes.count; node++) {
        const double links = body->link_stiffness != NULL ? body->link_stiffness[node] : 0;
        most = fmax(most, (modulus * inertia->stiffness[node] + links) /
                              (inertia->mass[node] + inertia->fluid_mass[node]));
    }
    return sqrt(2 * most);
}

ibcl_status inertia_measure(const ibcl_body *inertia, struct inertia_figures *figures)
{
    const struct body *body = inertia->body;
    struct arena scratch = {0};
    double(*velocity)[3] = body_vectors(body, &scratch);
    double(*force)[3] = body_vectors(body, &scratch);
    ibcl_status status = body_read(body, body->nodes.velocity, velocity);
    status = status_first(status, body_read(body, body->nodes.force, force));
    *figures = (struct inertia_figures){0};
    double fluid = 0;
    for (int node = 0; node < body->nodes.count; node++) {
        const double own = inertia->fluid_mass[node];
        figures->kinetic_energy +=
            inertia->mass[node] * vector_dot(velocity[node], velocity[node]) / 2;
        figures->max_speed = fmax(figures->max_speed, vector_length(velocity[node]));
        figures->push += own > 0 ? vector_dot(force[node], force[node]) / own : 0;
        fluid += own;
    }
    figures->push = fluid > 0 ? sqrt(figures->push / fluid) : 0;
    arena_destroy(&scratch);
    return status;
}
