#include "solid/body.h"

#include "base/numbers.h"
#include "expr/parse.h"
#include "mesh/geometry.h"
#include "solid/inertia.h"
#include "solid/split.h"

#include <stdlib.h>

#include "kernels/solid/nodes.inc"

ibcl_status body_create_mesh(const struct case_file *input, int index, ibcl_device *device,
                             struct log *log, struct body *body)
{
    *body = (struct body){.input = &input->bodies[index], .pool = input->pool, .device = device};
    TRY(mesh_create(&input->grid, body->input, log, &body->mesh));
    body->cord_section = pow(input->grid.finest, body->mesh->cells.dimension - 1);
    return IBCL_OK;
}

/* The nodes' vectors; and for each node of an elastic cell its number, its share of the force and
 * the place of that share. */
struct room body_room(const struct body *body)
{
    const ibcl_mesh *mesh = body->mesh;
    const double vector = (double)device_real_size(body->device) * mesh->space;
    double shares = 0;
    for (ibcl_element e = 0; e < ELEMENTS_END && body->input->region_count > 0; e++)
        shares += (double)mesh->cells.of[e].count * elements[e].node_count;
    const size_t vectors = COUNT(body->nodes.displacement) + 2;
    return (struct room){(double)vectors * vector * mesh->node_count +
                             shares * (vector + 2 * sizeof(int)),
                         vector * fmax(mesh->node_count, shares)};
}

ibcl_status body_create_nodes(struct body *body)
{
    ibcl_device *device = body->device;
    struct nodes *nodes = &body->nodes;
    nodes->count = body->mesh->node_count;
    nodes->stride = round_up(nodes->count, block_batch(device));
    const size_t size = (size_t)nodes->stride * (size_t)body->mesh->space;
    for (int stage = 0; stage < COUNT(nodes->displacement); stage++)
        TRY(device_reals(device, size, NULL, &nodes->displacement[stage]));
    TRY(device_reals(device, size, NULL, &nodes->velocity));
    TRY(device_reals(device, size, NULL, &nodes->force));
    body->stresses = body->loads =
        assembly_create(&body->arena, device, body->mesh, body->mesh->space);
    TRY(split_announce(body));

    ibcl_program *program = NULL;
    const char *head = text_format(&body->arena, "#define DIMENSION %d", body->mesh->space);
    TRY(device_compile(device, SOURCES(head, nodes_cl), &program));
    TRY(device_kernel(program, "move", &body->move));
    return device_kernel(program, "meet", &body->meet);
}

ibcl_status body_create(const struct case_file *input, int index, ibcl_device *device,
                        struct log *log, struct body *body)
{
    TRY(body_create_mesh(input, index, device, log, body));
    return body_create_nodes(body);
}

void body_destroy(struct body *body)
{
    inertia_destroy(body->inertia);
    mesh_destroy(body->mesh);
    arena_destroy(&body->arena);
}

bool body_is_passive(const struct body *body)
{
    return body->stresses.terms == NULL && body->loads.terms == NULL && body->inertia == NULL;
}

bool body_is_elemental(const struct body *body)
{
    return body->input->coupling == COUPLING_ELEMENTAL && body->mesh->cells.dimension > 0;
}

double body_spacing(const struct body *body)
{
    return body->mesh->cells.dimension > 0 ? geometry_spacing(body->mesh).mean : 1;
}

ibcl_items body_node_items(const struct body *body)
{
    return ITEMS(body->nodes.stride / device_tuning(body->device)->lanes);
}

double (*body_vectors(const struct body *body, struct arena *arena))[3]
{
    return arena_adopt(arena, memory_allocate((size_t)body->nodes.count, sizeof(double[3])));
}

ibcl_status body_read(const struct body *body, ibcl_buffer *buffer, double vectors[][3])
{
    const size_t stride = (size_t)body->nodes.stride;
    double *components = ALLOCATE(double, 3 * stride);
    ibcl_status status = device_read(buffer, 0, stride * (size_t)body->mesh->space, components);
    for (size_t node = 0; node < (size_t)body->nodes.count; node++) {
        for (size_t i = 0; i < 3; i++)
            vectors[node][i] = components[i * stride + node];
    }
    free(components);
    return status;
}

struct deformation body_deformation(const struct body *body, const struct block *block)
{
    return deformation_create(body->pool, body->mesh->space, elements[block->element].dimension,
                              body->input->position[0] != NULL);
}

ibcl_status body_add_source(struct body *body, struct block *block, struct vector force)
{
    const struct deformation state = body_deformation(body, block);
    return assembly_add_source(&body->loads, block, vector_scale(state.weight, force).at);
}

ibcl_status body_add_stress(struct body *body, struct block *block, struct matrix stress)
{
    const struct deformation state = body_deformation(body, block);
    const struct matrix pulled = matrix_product(stress, matrix_transpose(state.metric));
    expr flux[9];
    for (int k = 0; k < state.space * state.dimension; k++)
        flux[k] =
            FORMULA("-a*b", state.weight, pulled.at[k / state.dimension][k % state.dimension]);
    return assembly_add_flux(&body->stresses, block, flux);
}

ibcl_status body_finish(struct body *body)
{
    if (body_is_passive(body))
        return IBCL_OK;
    TRY(assembly_finish(&body->stresses, &body->nodes));
    return assembly_finish(&body->loads, &body->nodes);
}

ibcl_status body_update_split(const struct body *body, struct moment moment)
{
    device_stage(body->device, "loads and tethers");
    TRY(assembly_run(&body->loads, &body->nodes, moment, NULL, body->nodes.force));
    return split_update(body->split, moment);
}

ibcl_status body_probe_force(const struct body *body, struct moment moment)
{
    const struct nodes *nodes = &body->nodes;
    const bool loaded = body->loads.terms != NULL, stressed = body->stresses.terms != NULL;
    if (loaded) {
        device_stage(body->device, "loads and tethers");
        TRY(assembly_run_own(&body->loads, nodes, moment, NULL, nodes->force));
    }
    if (stressed) {
        device_stage(body->device, "stresses");
        TRY(assembly_run_own(&body->stresses, nodes, moment, loaded ? nodes->force : NULL,
                             nodes->force));
    }
    return loaded || stressed ? assembly_add_up(&body->loads, nodes, nodes->force) : IBCL_OK;
}

ibcl_status body_force(const struct body *body, struct moment moment)
{
    const struct nodes *nodes = &body->nodes;
    if (body->split == NULL)
        return body_probe_force(body, moment);
    TRY(body_update_split(body, moment));
    device_stage(body->device, "stresses");
    return assembly_run(&body->stresses, nodes, moment, nodes->force, nodes->force);
}

ibcl_status body_move(const struct body *body, ibcl_stage to, ibcl_stage from, double dt)
{
    const struct nodes *nodes = &body->nodes;
    device_stage(body->device, "moving nodes");
    return LAUNCH(body->move, body_node_items(body), IBCL_BUFFER(nodes->displacement[from]),
                  IBCL_BUFFER(nodes->velocity), IBCL_REAL(dt),
                  IBCL_BUFFER(nodes->displacement[to]));
}

ibcl_status body_meet(const struct body *body, ibcl_stage stage, ibcl_buffer *lead)
{
    ibcl_buffer *const *displacement = body->nodes.displacement;
    return LAUNCH(body->meet, body_node_items(body), IBCL_BUFFER(displacement[stage]),
                  IBCL_BUFFER(lead), IBCL_INT(stage == IBCL_NEXT),
                  IBCL_BUFFER(displacement[IBCL_HALF]));
}

ibcl_status body_keep_impulse(struct body *body)
{
    const size_t size = (size_t)body->nodes.stride * (size_t)body->mesh->space;
    if (body->impulse != NULL)
        return IBCL_OK;
    TRY(device_reals(body->device, size, NULL, &body->no_impulse));
    return device_reals(body->device, size, NULL, &body->impulse);
}

ibcl_status body_add_impulse(struct body *body, double dt)
{
    if (body->impulse == NULL)
        return IBCL_OK;
    ibcl_buffer *before = body->pushed ? body->impulse : body->no_impulse;
    body->pushed = true;
    device_stage(body->device, "monitors");
    return LAUNCH(body->move, body_node_items(body), IBCL_BUFFER(before),
                  IBCL_BUFFER(body->nodes.force), IBCL_REAL(dt), IBCL_BUFFER(body->impulse));
}

void body_advance(struct body *body)
{
    ibcl_buffer **displacement = body->nodes.displacement;
    ibcl_buffer *old = displacement[IBCL_NOW];
    displacement[IBCL_NOW] = displacement[IBCL_NEXT];
    displacement[IBCL_NEXT] = old;
}

struct placing body_placing(const struct body *body, int components)
{
    const size_t stride = (size_t)body->nodes.stride;
    return (struct placing){ARRAY_2(components, body->nodes.count),
                            .span = (size_t)components * stride, .row = stride};
}

/* The padding of nodes that read the flow by themselves moves with the last of them. There is an
 * impulse only while a monitor asks for it. */
void body_declare(const struct body *body, struct ledger *ledger)
{
    const struct placing vector = body_placing(body, body->mesh->space);
    struct placing moving = vector;
    moving.repeats = body->inertia == NULL && !body_is_elemental(body);
    ledger_group(ledger, "bodies/%s", body->input->name);
    ledger_buffer(ledger, "displacement", body->nodes.displacement[IBCL_NOW], moving);
    ledger_buffer(ledger, "displacement_before", body->nodes.displacement[IBCL_NEXT], moving);
    ledger_buffer(ledger, "velocity", body->nodes.velocity, moving);
    ledger_buffer(ledger, "force", body->nodes.force, vector);
    ledger->optional = true;
    if (body->impulse != NULL)
        ledger_buffer(ledger, "impulse", body->impulse, vector);
    ledger->optional = false;
    if (body->split != NULL)
        split_declare(body->split, ledger);
    if (body->inertia != NULL)
        inertia_declare(body->inertia, ledger);
}
