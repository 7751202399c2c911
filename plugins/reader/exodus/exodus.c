/* Exodus II, in any of netCDF's formats. */
#include "model.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct name names_get(const struct names *names, size_t k)
{
    const size_t width = names->count > 0 ? names->letters.count / names->count : 0;
    if (width == 0 || names->letters.type.size != 1)
        return (struct name){0};
    const char *row = (const char *)names->letters.data + k * width;
    const struct span name = span_trimmed((struct span){row, row + strnlen(row, width)});
    return name_of("%.*s", (int)(span_length(name) < NAME_SIZE ? span_length(name) : NAME_SIZE),
                   name.at);
}

/* Blocks and both kinds of set are numbered apart, so one without a name gets such as sideset_1. */
void model_read_family(struct model *model, const struct family *family)
{
    struct task *task = &model->task;
    const size_t count = store_length(&model->store, family->dimension);
    const struct name variable = name_of("%s_prop1", family->prefix);
    struct numbers ids = store_read(&model->store, variable.text);
    struct names names = {store_read(&model->store, name_of("%s_names", family->prefix).text),
                          count};
    numbers_expect(task, &ids, count, variable.text);
    for (size_t k = 0; k < count && task_ok(task); k++) {
        const int64_t id = numbers_integer(&ids, k);
        struct name name = names_get(&names, k);
        if (name.text[0] == '\0')
            name = name_of("%s_%" PRId64, family->noun, id);
        family->fill(model, k, task->host->add_group(task->mesh, name.text, id));
    }
    numbers_destroy(&ids);
    numbers_destroy(&names.letters);
}

void model_position(const struct model *model, int64_t label, double position[3])
{
    const size_t n = (size_t)label - 1;
    for (size_t i = 0; i < 3; i++) {
        position[i] = 0;
        if (i < model->dimension && n < model->node_count)
            position[i] = model->axes[i].count == model->node_count
                              ? numbers_real(&model->axes[i], n)
                              : numbers_real(model->axes, i * model->node_count + n);
    }
}

static void read_nodes(struct model *model)
{
    struct task *task = &model->task;
    const struct store *store = &model->store;
    model->dimension = store_length(store, "num_dim");
    model->node_count = store_length(store, "num_nodes");
    if (model->dimension < 1 || model->dimension > 3 || model->node_count == 0)
        task_fail(task, "this netCDF file has no Exodus II mesh\n"
                        "  Mesh the geometry before saving it, and put the body in a block.");
    task_check_limit(task, model->node_count, "nodes", IBCL_MAX_NODES);
    const bool together = store_size(store, "coord") > 0;
    for (size_t i = 0; i < (together ? 1 : model->dimension) && task_ok(task); i++) {
        const struct name name = name_of("coord%.*s", !together, &"xyz"[i]);
        model->axes[i] = store_read(store, name.text);
        numbers_expect(task, &model->axes[i], model->node_count * (together ? model->dimension : 1),
                       name.text);
    }
    for (int64_t label = 1; label <= (int64_t)model->node_count && task_ok(task); label++) {
        double position[3];
        model_position(model, label, position);
        report_node(task, label, position);
    }
}

static ibcl_status read_exodus(const ibcl_reader_host *host, const char *path, ibcl_mesh *mesh)
{
    struct model model = {.task = {.host = host, .mesh = mesh}};
    model.store = store_open(&model.task, path);
    read_nodes(&model);
    model_read_blocks(&model);
    model_read_sets(&model);
    model_read_variables(&model);
    store_close(&model.store);
    for (size_t b = 0; b < model.block_count; b++)
        numbers_destroy(&model.blocks[b].labels);
    for (size_t i = 0; i < 3; i++)
        numbers_destroy(&model.axes[i]);
    free(model.cells.items);
    return task_finish(&model.task);
}

IBCL_EXPORT const ibcl_reader ibcl_descriptor = {
    IBCL_READER_PLUGIN,
    .plugin.name = "exodus",
    .plugin.summary = "Exodus II, with its blocks, side sets, node sets and variables",
    .extensions = ".e .exo .ex2 .exii .exoii .g .gen",
    .read = read_exodus,
};
