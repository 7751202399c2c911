/* Element blocks. */
#include "model.h"

/* A type is known by the beginning of its name, and then by the number of its nodes. */
static const struct {
    const char *prefix;
    enum form form;
    bool shell;
} types[] = {
    {"HEX", FORM_HEXAHEDRON, false},
    {"TET", FORM_TETRAHEDRON, false},
    {"QUAD", FORM_QUADRILATERAL, false},
    {"SHELL", FORM_QUADRILATERAL, true},
    {"TRISHELL", FORM_TRIANGLE, true},
    {"TRI", FORM_TRIANGLE, false},
    {"BAR", FORM_LINE, true},
    {"BEAM", FORM_LINE, true},
    {"TRUSS", FORM_LINE, true},
    {"ROD", FORM_LINE, true},
    {"EDGE", FORM_LINE, false},
    {"LINE", FORM_LINE, false},
    {"SPHERE", FORM_POINT, false},
    {"CIRCLE", FORM_POINT, false},
    {"POINT", FORM_POINT, false},
    {"WEDGE", FORM_PRISM, false},
    {"PYRAMID", FORM_PYRAMID, false},
    {"NSIDED", FORM_POLYGON, false},
    {"NFACED", FORM_POLYHEDRON, false},
};

/* For each node in VTK's order, its place in that of Exodus. */
static const int hex27_order[] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 16, 17,
                                  18, 19, 12, 13, 14, 15, 23, 24, 25, 26, 21, 22, 20};

void block_labels(const struct block *block, size_t cell, int64_t labels[IBCL_MAX_CELL_NODES])
{
    for (int a = 0; a < block->node_count; a++)
        labels[a] = numbers_integer(&block->labels, cell * (size_t)block->node_count + (size_t)a);
    report_reorder(labels, block->order, block->node_count);
}

/* A shell in a plane is a line, and one in space may be a triangle. */
static void find_type(struct model *model, const char *name, size_t node_count, struct block *block)
{
    size_t k = 0;
    while (k < COUNT(types) && !span_starts_with(span_trimmed(span_of(name)), types[k].prefix))
        k++;
    if (k == COUNT(types) || types[k].form >= FORM_POLYGON) {
        task_fail(
            &model->task,
            "the mesh has cells of the type \"%.40s\", which ibcl lacks\n"
            "  Use lines, triangles, quadrilaterals, tetrahedra or hexahedra of order 1 or 2.",
            name);
        return;
    }
    block->form = types[k].form;
    block->shell = types[k].shell;
    if (block->shell && block->form == FORM_QUADRILATERAL && (node_count < 4 || node_count == 6))
        block->form = node_count == 2 || model->dimension == 2 ? FORM_LINE : FORM_TRIANGLE;
    block->element = report_element(&model->task, block->form, (int64_t)node_count, name);
    block->node_count = (int)node_count;
}

/* meshio keeps VTK's order, in which the middle of the cell comes last and not 21st. */
static bool has_middle_last(const struct model *model, const struct block *block)
{
    int64_t labels[IBCL_MAX_CELL_NODES] = {0};
    double x[IBCL_MAX_CELL_NODES][3];
    block_labels(block, 0, labels);
    for (int a = 0; a < IBCL_MAX_CELL_NODES; a++)
        model_position(model, labels[a], x[a]);
    double gain = 0;
    for (int i = 0; i < 3; i++) {
        double middle = 0;
        for (int a = 20; a < 27; a++)
            middle += x[a][i] / 7;
        gain += pow(x[20][i] - middle, 2) - pow(x[26][i] - middle, 2);
    }
    return gain > 0;
}

static void read_block(struct model *model, size_t index, int group)
{
    struct task *task = &model->task;
    const struct store *store = &model->store;
    const struct name variable = name_of("connect%zu", index + 1);
    struct block *block = &model->blocks[model->block_count++];
    block->first = model->cells.count;
    block->count = store_length(store, name_of("num_el_in_blk%zu", index + 1).text);
    if (block->count == 0)
        return;
    task_check_limit(task, block->count, "cells", IBCL_MAX_CELLS);
    const bool by_faces = store_size(store, name_of("facconn%zu", index + 1).text) > 0 &&
                          store_size(store, variable.text) == 0;
    find_type(model, by_faces ? "NFACED" : store_attribute(store, variable.text, "elem_type").text,
              store_length(store, name_of("num_nod_per_el%zu", index + 1).text), block);
    block->labels = store_read(store, variable.text);
    if (!numbers_expect(task, &block->labels, block->count * (size_t)block->node_count,
                        variable.text))
        return;
    if (block->element == IBCL_HEX27 && !has_middle_last(model, block))
        block->order = hex27_order;
    for (size_t c = 0; c < block->count && task_ok(task); c++) {
        int64_t labels[IBCL_MAX_CELL_NODES];
        block_labels(block, c, labels);
        const struct reported cell = {(int64_t)model->cells.count, block->element,
                                      report_cell(task, block->element, labels)};
        task_append(task, &model->cells, &cell, sizeof cell);
        if (task_ok(task))
            task->host->add_to_group(task->mesh, group, cell.element, cell.cell);
    }
}

void model_read_blocks(struct model *model)
{
    static const struct family blocks = {"num_el_blk", "eb", "block", read_block};
    model->blocks =
        task_take(&model->task, store_size(&model->store, "eb_prop1"), sizeof *model->blocks);
    model_read_family(model, &blocks);
}
