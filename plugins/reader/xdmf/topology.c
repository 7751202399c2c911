#include "topology.h"

#include "../common/report.h"
#include "item.h"

#include <inttypes.h>
#include <stdlib.h>

enum { POLYVERTEX = 1, POLYLINE = 2 };

/* The code is for mixed lists. Where the node count is 0, it follows the code there. */
static const struct cell_type {
    const char *name, *alias;
    int code;
    enum form form;
    size_t node_count;
} cell_types[] = {
    {"Tetrahedron", "Tet", 6, FORM_TETRAHEDRON, 4},
    {"Triangle", "Tri", 4, FORM_TRIANGLE, 3},
    {"Quadrilateral", "Quad", 5, FORM_QUADRILATERAL, 4},
    {"Hexahedron", "Hex", 9, FORM_HEXAHEDRON, 8},
    {"Polyvertex", "Vertex", POLYVERTEX, FORM_POINT, 0},
    {"Polyline", "Line", POLYLINE, FORM_LINE, 0},
    {"Polygon", "Polygon", 3, FORM_POLYGON, 0},
    {"Pyramid", "Pyramid", 7, FORM_PYRAMID, 5},
    {"Wedge", "Prism", 8, FORM_PRISM, 6},
    {"Edge_3", "Edge3", 34, FORM_LINE, 3},
    {"Quadrilateral_9", "Quad_9", 35, FORM_QUADRILATERAL, 9},
    {"Triangle_6", "Tri_6", 36, FORM_TRIANGLE, 6},
    {"Quadrilateral_8", "Quad_8", 37, FORM_QUADRILATERAL, 8},
    {"Tetrahedron_10", "Tet_10", 38, FORM_TETRAHEDRON, 10},
    {"Pyramid_13", "Pyramid_13", 39, FORM_PYRAMID, 13},
    {"Wedge_15", "Wedge_15", 40, FORM_PRISM, 15},
    {"Wedge_18", "Wedge_18", 41, FORM_PRISM, 18},
    {"Hexahedron_20", "Hex_20", 48, FORM_HEXAHEDRON, 20},
    {"Hexahedron_24", "Hex_24", 49, FORM_HEXAHEDRON, 24},
    {"Hexahedron_27", "Hex_27", 50, FORM_HEXAHEDRON, 27},
};

#define USE_OTHERS \
    "\n  Use lines, triangles, quadrilaterals, tetrahedra or hexahedra of order 1 or 2."

static struct span type_name(const struct xml_node *node)
{
    const char *name = xml_attribute(node, "TopologyType");
    return span_trimmed(span_of(name != NULL ? name : xml_attribute(node, "Type")));
}

void topology_check(struct task *task, const struct xml_node *node)
{
    const struct span name = type_name(node);
    xml_visit(task, node);
    if (span_starts_with(name, "2D") || span_starts_with(name, "3D"))
        task_fail(task,
                  "this grid is structured (%.*s), and a body needs a list of cells\n"
                  "  Save it as an unstructured grid.",
                  QUOTED(name));
}

static const struct cell_type *type_named(struct task *task, struct span name)
{
    for (size_t k = 0; k < COUNT(cell_types); k++)
        if (span_is(name, cell_types[k].name) || span_is(name, cell_types[k].alias))
            return &cell_types[k];
    task_fail(task, "the mesh has cells of the type \"%.*s\", which ibcl lacks" USE_OTHERS,
              QUOTED(name));
    return cell_types;
}

static const struct cell_type *type_coded(struct task *task, int64_t code)
{
    for (size_t k = 0; k < COUNT(cell_types); k++)
        if (cell_types[k].code == code)
            return &cell_types[k];
    task_fail(task, "the mesh has cells of XDMF's type %" PRId64 ", which ibcl lacks" USE_OTHERS,
              code);
    return cell_types;
}

static void add_cell(struct task *task, struct topology *self, const struct cell_type *type,
                     struct run run)
{
    const int64_t source = (int64_t)self->count++;
    if (type->code == POLYVERTEX || type->code == POLYLINE)
        report_chain(task, &self->cells, source, type->code == POLYLINE ? IBCL_LINE2 : IBCL_POINT1,
                     run);
    else
        report_run(task, &self->cells, source, type->form, run, type->name);
}

static void read_mixed(struct task *task, struct topology *self, struct run run)
{
    const size_t total = self->labels.count;
    for (; run.first < total && task_ok(task); run.first += run.count) {
        const struct cell_type *type = type_coded(task, numbers_integer(run.labels, run.first++));
        run.count = type->node_count;
        if (run.count == 0)
            run.count = run.first < total ? (size_t)numbers_integer(run.labels, run.first++) : 1;
        if (run.count > total - run.first)
            task_fail(task, "the list of cells ends in the middle of one" CUT_SHORT);
        else
            add_cell(task, self, type, run);
    }
}

static void read_uniform(struct task *task, struct topology *self, const struct cell_type *type,
                         size_t row, struct run run)
{
    const size_t least = type->code == POLYLINE ? 2 : 1;
    run.count = type->node_count > 0 ? type->node_count : (row > 0 ? row : least);
    run.count = self->width = xml_count(task, self->node, "NodesPerElement", run.count);
    if (run.count == 0 || self->labels.count % run.count != 0) {
        task_fail(task, "%zu numbers do not make cells of %zu nodes" CUT_SHORT, self->labels.count,
                  run.count);
        return;
    }
    for (; run.first < self->labels.count && task_ok(task); run.first += run.count)
        add_cell(task, self, type, run);
}

void topology_read(struct links *links, const struct xml_node *node, struct topology *topology)
{
    struct task *task = links->task;
    const struct xml_node *item = links_child(links, node, "DataItem");
    xml_visit(task, node);
    const size_t declared = xml_count(task, node, "NumberOfElements", 0);
    task_check_limit(task, declared, "cells", IBCL_MAX_CELLS);
    const bool mixed = span_is(type_name(node), "Mixed");
    const struct cell_type *type = mixed ? NULL : type_named(task, type_name(node));
    topology->node = node;
    /* A cloud of points need not list them. */
    if (item == NULL && type != NULL && type->code == POLYVERTEX)
        return;
    topology->labels = item_read(task, node, item);
    const struct run run = {.labels = &topology->labels,
                            .base = (int64_t)xml_count(task, node, "BaseOffset", 0)};
    if (type == NULL)
        read_mixed(task, topology, run);
    else
        read_uniform(task, topology, type, item_extent(task, item).width, run);
    if (declared > 0 && topology->count != declared)
        task_fail(task, "there are %zu cells, and NumberOfElements is %zu" CUT_SHORT,
                  topology->count, declared);
}

void topology_destroy(struct topology *topology)
{
    free(topology->cells.items);
    numbers_destroy(&topology->labels);
    *topology = (struct topology){0};
}
