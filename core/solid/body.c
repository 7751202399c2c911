#include "solid/body.h"

#include "base/numbers.h"
#include "expr/parse.h"

#include <limits.h>
#include <stdlib.h>

#include "kernels/solid/assemble.inc"
#include "kernels/solid/nodes.inc"

ibcl_status body_create(const struct case_file *input, int index, ibcl_device *device,
                        struct log *log, struct body *body)
{
    *body = (struct body){.input = &input->bodies[index], .pool = input->pool, .device = device};
    TRY(mesh_create(&input->grid, body->input, log, &body->mesh));
    struct nodes *nodes = &body->nodes;
    nodes->count = body->mesh->node_count;
    nodes->stride = round_up(nodes->count, block_batch(device));
    const size_t size = (size_t)nodes->stride * (size_t)body->mesh->space;
    for (int stage = 0; stage < COUNT(nodes->displacement); stage++)
        TRY(device_reals(device, size, NULL, &nodes->displacement[stage]));
    TRY(device_reals(device, size, NULL, &nodes->velocity));
    TRY(device_reals(device, size, NULL, &nodes->force));
    body->share_count = (size_t)block_batch(device) * (size_t)body->mesh->space; /* the zeros */

    ibcl_program *program = NULL;
    const char *head = text_format(&body->arena, "#define DIMENSION %d", body->mesh->space);
    TRY(device_compile(device, SOURCES(head, nodes_cl), &program));
    TRY(device_kernel(program, "move", &body->move));
    return device_kernel(program, "collect", &body->collect);
}

void body_destroy(struct body *body)
{
    mesh_destroy(body->mesh);
    free(body->terms);
    arena_destroy(&body->arena);
}

bool body_is_passive(const struct body *body)
{
    return body->term_count == 0;
}

bool body_is_elemental(const struct body *body)
{
    return body->input->coupling == COUPLING_ELEMENTAL && body->mesh->cells.dimension > 0;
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

static ibcl_status add_term(struct body *body, struct block *block, const expr outputs[], int count,
                            bool flux)
{
    struct term *term = APPEND(struct term, body->terms, body->term_count);
    term->first_share = (int)body->share_count;
    body->share_count +=
        (size_t)block->padded * (size_t)(elements[block->element].node_count * body->mesh->space);
    if (body->share_count > INT_MAX)
        return fail_at(section_origin(body->input->section, NULL),
                       "body \"%s\" has too many cells\n  Use a coarser mesh, or several bodies.",
                       body->input->name);
    const char *source = text_format(&body->arena, "#define FLUX %d\n%s", flux, assemble_cl);
    return block_compile(block, outputs, count, source, "assemble", &term->kernel);
}

ibcl_status body_add_source(struct body *body, struct block *block, struct vector force)
{
    const struct deformation state = body_deformation(body, block);
    return add_term(body, block, vector_scale(state.weight, force).at, state.space, false);
}

ibcl_status body_add_stress(struct body *body, struct block *block, struct matrix stress)
{
    const struct deformation state = body_deformation(body, block);
    const struct matrix pulled = matrix_product(stress, matrix_transpose(state.metric));
    expr flux[9];
    for (int k = 0; k < state.space * state.dimension; k++)
        flux[k] =
            FORMULA("-a*b", state.weight, pulled.at[k / state.dimension][k % state.dimension]);
    return add_term(body, block, flux, state.space * state.dimension, true);
}

/* Counts each node's shares in `filled`, and lists them too if there are `sources` to fill. */
static void list_shares(const struct body *body, const int starts[], int filled[], int sources[])
{
    const int batch = block_batch(body->device);
    for (const struct term *term = body->terms; term < body->terms + body->term_count; term++) {
        const struct block *block = term->kernel.block;
        const int width = elements[block->element].node_count;
        for (int k = 0; k < block->cells.count * width; k++) {
            const int cell = k / width;
            const int node = body->mesh->points[block->cells.points[k]].node;
            const int row = filled[node]++;
            if (sources != NULL)
                sources[(size_t)(starts[node / batch] + row) * (size_t)batch +
                        (size_t)(node % batch)] =
                    term->first_share + cell % batch +
                    (cell / batch * width + k % width) * body->mesh->space * batch;
        }
    }
}

ibcl_status body_finish(struct body *body)
{
    const int batch = block_batch(body->device);
    const int batches = body->nodes.stride / batch;
    struct arena scratch = {0};
    int *starts = ARENA_TAKE(&scratch, int, batches + 1);
    int *counts = ARENA_TAKE(&scratch, int, body->nodes.stride);
    list_shares(body, NULL, counts, NULL);
    for (int node = 0; node < body->nodes.stride; node++)
        starts[node / batch + 1] =
            int_max(starts[node / batch + 1], starts[node / batch] + counts[node]);
    const size_t size = (size_t)starts[batches] * (size_t)batch;
    int *sources = ARENA_TAKE(&scratch, int, size);
    list_shares(body, starts, ARENA_TAKE(&scratch, int, body->nodes.stride), sources);

    ibcl_status status = device_ints(body->device, (size_t)batches + 1, starts, &body->starts);
    status = status_first(status, device_ints(body->device, size, sources, &body->sources));
    arena_destroy(&scratch);
    TRY(status);
    return device_reals(body->device, body->share_count, NULL, &body->shares);
}

ibcl_status body_force(const struct body *body, struct moment moment)
{
    if (body_is_passive(body))
        return IBCL_OK;
    device_stage(body->device, "cell forces");
    for (const struct term *term = body->terms; term < body->terms + body->term_count; term++)
        TRY(block_launch(&term->kernel, &body->nodes, moment,
                         IBCL_ARGUMENTS(IBCL_INT(term->first_share), IBCL_BUFFER(body->shares))));
    device_stage(body->device, "nodal forces");
    return LAUNCH(body->collect, body_node_items(body), IBCL_BUFFER(body->starts),
                  IBCL_BUFFER(body->sources), IBCL_BUFFER(body->shares),
                  IBCL_BUFFER(body->nodes.force));
}

ibcl_status body_move(const struct body *body, ibcl_stage to, ibcl_stage from, double dt)
{
    const struct nodes *nodes = &body->nodes;
    device_stage(body->device, "moving nodes");
    return LAUNCH(body->move, body_node_items(body), IBCL_BUFFER(nodes->displacement[from]),
                  IBCL_BUFFER(nodes->velocity), IBCL_REAL(dt),
                  IBCL_BUFFER(nodes->displacement[to]));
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
