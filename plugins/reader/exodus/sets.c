/* Side sets and node sets. */
#include "model.h"

#include <inttypes.h>

static const struct block *block_of(const struct model *model, size_t cell)
{
    size_t first = 0;
    for (size_t end = model->block_count; end - first > 1;) {
        const size_t middle = (first + end) / 2;
        *(model->blocks[middle].first <= cell ? &first : &end) = middle;
    }
    return &model->blocks[first];
}

/* ibcl's number for a side of a cell that is not a shell, or -1. */
static int side_of(enum form form, int64_t side)
{
    static const int of_hexahedron[] = {2, 1, 3, 0, 4, 5};
    static const int counts[] = {[FORM_LINE] = 2,
                                 [FORM_TRIANGLE] = 3,
                                 [FORM_QUADRILATERAL] = 4,
                                 [FORM_TETRAHEDRON] = 4,
                                 [FORM_HEXAHEDRON] = 6};
    if (side < 1 || side > counts[form])
        return -1;
    return form == FORM_HEXAHEDRON ? of_hexahedron[side - 1] : (int)side - 1;
}

static void add_side(struct model *model, int group, int64_t number, int64_t side)
{
    struct task *task = &model->task;
    const size_t cell = (size_t)number - 1;
    if (cell >= model->cells.count) {
        task_fail(task, "a side set has element %" PRId64 ", which the mesh lacks" DAMAGED, number);
        return;
    }
    const struct block *block = block_of(model, cell);
    if (block->shell && (side == 1 || side == 2)) {
        const struct reported *whole = (const struct reported *)model->cells.items + cell;
        task->host->add_to_group(task->mesh, group, whole->element, whole->cell);
        return;
    }
    const int own = side_of(block->form, block->shell && side > 2 ? side - 2 : side);
    int64_t labels[IBCL_MAX_CELL_NODES];
    block_labels(block, cell - block->first, labels);
    if (own < 0)
        task_fail(task, "a side set has side %" PRId64 " of element %" PRId64 DAMAGED, side,
                  number);
    else
        task_keep(task,
                  task->host->add_side_to_group(task->mesh, group, block->element, labels, own));
}

static void for_each_side(struct model *model, size_t index, int group,
                          void (*visit)(struct model *model, int group, int64_t cell, int64_t side))
{
    const struct name name = name_of("side_ss%zu", index + 1);
    struct numbers cells = store_read(&model->store, name_of("elem_ss%zu", index + 1).text);
    struct numbers sides = store_read(&model->store, name.text);
    numbers_expect(&model->task, &sides, cells.count, name.text);
    for (size_t k = 0; k < cells.count && task_ok(&model->task); k++)
        visit(model, group, numbers_integer(&cells, k), numbers_integer(&sides, k));
    numbers_destroy(&cells);
    numbers_destroy(&sides);
}

static void read_side_set(struct model *model, size_t index, int group)
{
    for_each_side(model, index, group, add_side);
}

static void read_node_set(struct model *model, size_t index, int group)
{
    struct task *task = &model->task;
    struct numbers nodes = store_read(&model->store, name_of("node_ns%zu", index + 1).text);
    for (size_t k = 0; k < nodes.count && task_ok(task); k++)
        task_keep(task,
                  task->host->add_node_to_group(task->mesh, group, numbers_integer(&nodes, k)));
    numbers_destroy(&nodes);
}

static void note_side(struct model *model, int group, int64_t number, int64_t side)
{
    const size_t cell = (size_t)number - 1;
    (void)group;
    if (cell < model->cells.count && block_of(model, cell)->form == FORM_TRIANGLE &&
        side > model->last_triangle_side)
        model->last_triangle_side = side;
}

static bool is_flat(const struct model *model)
{
    double first[3];
    model_position(model, 1, first);
    for (int64_t label = 2; label <= (int64_t)model->node_count; label++) {
        double position[3];
        model_position(model, label, position);
        if (position[2] != first[2])
            return false;
    }
    return true;
}

/* Cubit, like the standard, takes a triangle with three coordinates for a shell with five sides.
 * libMesh and MOOSE give three coordinates to plane triangles, whose three sides are edges. */
static void find_triangular_shells(struct model *model)
{
    const size_t sets = store_size(&model->store, "ss_prop1");
    bool in_doubt = false;
    for (size_t b = 0; b < model->block_count; b++)
        in_doubt = in_doubt || (model->blocks[b].form == FORM_TRIANGLE && model->dimension == 3);
    for (size_t k = 0; in_doubt && k < sets && task_ok(&model->task); k++)
        for_each_side(model, k, 0, note_side);
    if (!in_doubt || !task_ok(&model->task))
        return;
    const struct name title = store_attribute(&model->store, NULL, "title");
    const bool shells = span_starts_with(span_of(title.text), "cubit") ||
                        model->last_triangle_side > 3 ||
                        (model->last_triangle_side < 3 && !is_flat(model));
    for (size_t b = 0; b < model->block_count; b++)
        if (model->blocks[b].form == FORM_TRIANGLE && shells)
            model->blocks[b].shell = true;
}

void model_read_sets(struct model *model)
{
    static const struct family sides = {"num_side_sets", "ss", "sideset", read_side_set};
    static const struct family nodes = {"num_node_sets", "ns", "nodeset", read_node_set};
    find_triangular_shells(model);
    model_read_family(model, &sides);
    model_read_family(model, &nodes);
}
