#include "solid/assembly.h"

#include "base/numbers.h"
#include "device/relay.h"

#include <assert.h>
#include <limits.h>

#include "kernels/solid/assemble.inc"
#include "kernels/solid/collect.inc"

/* This rank's cells or links of a term. */
struct members {
    struct cells cells;
    int width;
};

static struct members members_of(const struct assembly *self, const struct term *term)
{
    const struct block *block = term->kernel.block;
    const struct members all =
        term->links != NULL ? (struct members){term->links->cells, term->links->width}
                            : (struct members){block->cells, elements[block->element].node_count};
    return (struct members){block_own_cells(self->device, all.cells, all.width), all.width};
}

struct assembly assembly_create(struct arena *arena, ibcl_device *device, const ibcl_mesh *mesh,
                                int components)
{
    const size_t zeros = (size_t)block_batch(device) * (size_t)components;
    return (struct assembly){arena, device, mesh, components, .share_count = zeros};
}

static ibcl_status add_term(struct assembly *self, struct term term)
{
    const struct members members = members_of(self, &term);
    term.first_share = (int)self->share_count;
    term.next = self->terms;
    self->terms = ARENA_TAKE(self->arena, struct term, 1);
    *self->terms = term;
    self->share_count += (size_t)round_up(members.cells.count, block_batch(self->device)) *
                         (size_t)(members.width * self->components);
    if (self->share_count <= INT_MAX)
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT,
                "a body has too many cells\n  Use a coarser mesh, or several bodies.");
}

static ibcl_status add_block(struct assembly *self, struct block *block, const expr outputs[],
                             bool flux)
{
    const char *source = text_format(self->arena, "#define FLUX %d\n#define COMPONENTS %d\n%s",
                                     flux, self->components, assemble_cl);
    const int count = self->components * (flux ? elements[block->element].dimension : 1);
    struct term term = {0};
    TRY(block_compile(block, outputs, count, source, "assemble", &term.kernel));
    return add_term(self, term);
}

ibcl_status assembly_add_source(struct assembly *assembly, struct block *block, const expr source[])
{
    return add_block(assembly, block, source, false);
}

ibcl_status assembly_add_flux(struct assembly *assembly, struct block *block, const expr flux[])
{
    return add_block(assembly, block, flux, true);
}

ibcl_status assembly_add_links(struct assembly *assembly, const struct links *links)
{
    assert(links != NULL);
    return add_term(assembly, (struct term){.links = links});
}

/* Counts each node's shares in `filled`, and lists them too if there are `sources` to fill. */
static void list_shares(const struct assembly *self, const int starts[], int filled[],
                        int sources[])
{
    const int batch = block_batch(self->device), team = device_tuning(self->device)->group;
    for (const struct term *term = self->terms; term != NULL; term = term->next) {
        const struct members members = members_of(self, term);
        const int width = members.width;
        for (int k = 0; k < members.cells.count * width; k++) {
            const int cell = k / width;
            const int node = self->mesh->points[members.cells.points[k]].node;
            const int row = filled[node]++;
            if (sources != NULL)
                sources[(size_t)(starts[node / team] + row) * (size_t)team +
                        (size_t)(node % team)] =
                    term->first_share + cell % batch +
                    (cell / batch * width + k % width) * self->components * batch;
        }
    }
}

ibcl_status assembly_finish(struct assembly *assembly, const struct nodes *nodes)
{
    ibcl_device *device = assembly->device;
    const int team = device_tuning(device)->group;
    const int teams = nodes->stride / team;
    struct arena scratch = {0};
    int *starts = ARENA_TAKE(&scratch, int, teams + 1);
    int *counts = ARENA_TAKE(&scratch, int, nodes->stride);
    list_shares(assembly, NULL, counts, NULL);
    for (int node = 0; node < nodes->stride; node++)
        starts[node / team + 1] =
            int_max(starts[node / team + 1], starts[node / team] + counts[node]);
    const size_t size = (size_t)starts[teams] * (size_t)team;
    int *sources = ARENA_TAKE(&scratch, int, size);
    list_shares(assembly, starts, ARENA_TAKE(&scratch, int, nodes->stride), sources);

    ibcl_status status = device_ints(device, (size_t)teams + 1, starts, &assembly->starts);
    status = status_first(status, device_ints(device, size, sources, &assembly->sources));
    arena_destroy(&scratch);
    TRY(status);
    TRY(device_reals(device, assembly->share_count, NULL, &assembly->shares));
    ibcl_program *program = NULL;
    const char *head = text_format(assembly->arena, "#define COMPONENTS %d", assembly->components);
    TRY(device_compile(device, SOURCES(head, collect_cl), &program));
    return device_kernel(program, "collect", &assembly->collect);
}

ibcl_status assembly_run_own(const struct assembly *assembly, const struct nodes *nodes,
                             struct moment moment, ibcl_buffer *base, ibcl_buffer *sum)
{
    for (const struct term *term = assembly->terms; term != NULL; term = term->next) {
        if (term->links != NULL)
            TRY(links_launch(term->links, nodes, moment.stage, term->first_share,
                             assembly->shares));
        else
            TRY(block_launch(
                &term->kernel, nodes, moment,
                IBCL_ARGUMENTS(IBCL_INT(term->first_share), IBCL_BUFFER(assembly->shares))));
    }
    return LAUNCH(assembly->collect, ITEMS(nodes->stride / device_tuning(assembly->device)->lanes),
                  IBCL_BUFFER(assembly->starts), IBCL_BUFFER(assembly->sources),
                  IBCL_BUFFER(assembly->shares), IBCL_BUFFER(base), IBCL_BUFFER(sum));
}

ibcl_status assembly_add_up(const struct assembly *assembly, const struct nodes *nodes,
                            ibcl_buffer *sum)
{
    return relay_combine(sum, 0, (size_t)assembly->components * (size_t)nodes->stride, 0);
}

ibcl_status assembly_run(const struct assembly *assembly, const struct nodes *nodes,
                         struct moment moment, ibcl_buffer *base, ibcl_buffer *sum)
{
    const bool leads = team_leads(device_team(assembly->device));
    TRY(assembly_run_own(assembly, nodes, moment, leads ? base : NULL, sum));
    return assembly_add_up(assembly, nodes, sum);
}
