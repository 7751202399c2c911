/* VTK's XML files of unstructured grids and polygonal data, and the parallel ones that list them.
 */
#include "cells.h"

#include "../common/report.h"

#include <stdlib.h>

enum { WIDEST_LISTED = 1 << 20 };

static void read_points(const struct piece *piece, size_t count)
{
    struct task *task = piece->task;
    const struct xml_node *array = xml_child(xml_child(piece->node, "Points"), "DataArray");
    const size_t width = xml_count(task, array, "NumberOfComponents", 3);
    if (count > 0 && (array == NULL || width < 2 || width > 3))
        task_fail(task, "the piece has no points with two or three coordinates" DAMAGED);
    struct numbers points = array_read(task, piece->encoding, array, count * width);
    for (size_t n = 0; n < count && task_ok(task); n++) {
        double position[3] = {0};
        for (size_t i = 0; i < width; i++)
            position[i] = numbers_real(&points, n * width + i);
        report_node(task, (int64_t)n, position);
    }
    numbers_destroy(&points);
}

static void read_arrays(const struct piece *piece, bool on_cells, size_t count)
{
    struct task *task = piece->task;
    const struct xml_node *data = xml_child(piece->node, on_cells ? "CellData" : "PointData");
    for (const struct xml_node *node = data != NULL ? data->first_child : NULL; node != NULL;
         node = node->next) {
        struct number_type type = {0};
        const size_t width = xml_count(task, node, "NumberOfComponents", 1);
        if (!array_type(node, &type) || width > WIDEST_LISTED)
            continue;
        const ibcl_array array = {xml_attribute(node, "Name"), on_cells, (int)width,
                                  type.kind != NUMBER_REAL};
        const int index = report_array(task, &array);
        if (index < 0)
            continue;
        struct numbers values = array_read(task, piece->encoding, node, count * width);
        if (on_cells)
            report_cell_values(task, index, array.width, &values, &piece->cells);
        else
            report_node_values(task, index, array.width, &values);
        numbers_destroy(&values);
    }
}

static void read_piece(struct piece piece)
{
    struct task *task = piece.task;
    xml_visit(task, piece.node);
    const size_t count = xml_count(task, piece.node, "NumberOfPoints", 0);
    task_check_limit(task, count, "nodes", IBCL_MAX_NODES);
    task->host->start_piece(task->mesh);
    read_points(&piece, count);
    piece_read_cells(&piece);
    read_arrays(&piece, false, count);
    read_arrays(&piece, true, piece.cell_count);
    free(piece.cells.items);
}

static const struct xml_node *find_child(const struct xml_node *root, const char *one,
                                         const char *other)
{
    return xml_child(root, xml_child(root, one) != NULL ? one : other);
}

static void read_serial(struct task *task, const struct xml_file *file)
{
    const struct xml_node *root = file->top->first_child;
    const struct xml_node *data = find_child(root, "UnstructuredGrid", "PolyData");
    xml_visit(task, root);
    if (!xml_is(root, "VTKFile") || data == NULL) {
        task_fail(task,
                  "this is not a VTK file of an UnstructuredGrid or of PolyData: it holds %.40s\n"
                  "  Save the mesh as .vtu or .vtp, in ParaView after Merge Blocks.",
                  root->first_child != NULL ? root->first_child->name : root->name);
        return;
    }
    double version = 0;
    const bool versioned = span_to_real(span_of(xml_attribute(root, "version")), &version);
    const struct encoding encoding = encoding_of(task, file);
    for (const struct xml_node *node = data->first_child; node != NULL && task_ok(task);
         node = node->next)
        if (xml_is(node, "Piece"))
            read_piece((struct piece){task, &encoding, node,
                                      .old_lagrange_order = !versioned || version < 2.1});
}

static void read_listed(struct task *task, const struct xml_node *data)
{
    for (const struct xml_node *node = data->first_child; node != NULL; node = node->next) {
        if (!xml_is(node, "Piece") || xml_attribute(node, "Source") == NULL)
            continue;
        xml_visit(task, node);
        const char *path = content_find(task, span_of(xml_attribute(node, "Source")));
        struct xml_file file = xml_open(task, path, "AppendedData");
        if (file.top != NULL)
            read_serial(task, &file);
        xml_close(&file);
    }
}

static ibcl_status read_vtk(const ibcl_reader_host *host, const char *path, ibcl_mesh *mesh)
{
    struct task task = {.host = host, .mesh = mesh};
    struct xml_file file = xml_open(&task, path, "AppendedData");
    if (file.top != NULL) {
        const struct xml_node *list =
            find_child(file.top->first_child, "PUnstructuredGrid", "PPolyData");
        if (list != NULL)
            read_listed(&task, list);
        else
            read_serial(&task, &file);
    }
    xml_close(&file);
    return task_finish(&task);
}

IBCL_EXPORT const ibcl_reader ibcl_descriptor = {
    IBCL_READER_PLUGIN,
    .plugin.name = "vtk",
    .plugin.summary = "VTK's XML files of unstructured grids and polygonal data",
    .extensions = ".vtu .vtp .pvtu .pvtp",
    .read = read_vtk,
};
