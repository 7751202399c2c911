#include "cells.h"

#include "../common/report.h"

#include <inttypes.h>

enum code {
    EMPTY = 0,
    POLY_VERTEX = 2,
    POLY_LINE = 4,
    TRIANGLE_STRIP = 6,
    POLYGON = 7,
    PIXEL = 8,
    VOXEL = 11,
    LAGRANGE_HEXAHEDRON = 72
};

/* A node count of 0 stands for any. */
static const struct cell_type {
    int code;
    enum form form;
    size_t node_count;
    const char *name;
} cell_types[] = {
    {10, FORM_TETRAHEDRON, 4, "VTK_TETRA"},
    {5, FORM_TRIANGLE, 3, "VTK_TRIANGLE"},
    {POLYGON, FORM_POLYGON, 0, "VTK_POLYGON"},
    {12, FORM_HEXAHEDRON, 8, "VTK_HEXAHEDRON"},
    {9, FORM_QUADRILATERAL, 4, "VTK_QUAD"},
    {1, FORM_POINT, 1, "VTK_VERTEX"},
    {3, FORM_LINE, 2, "VTK_LINE"},
    {PIXEL, FORM_QUADRILATERAL, 4, "VTK_PIXEL"},
    {VOXEL, FORM_HEXAHEDRON, 8, "VTK_VOXEL"},
    {13, FORM_PRISM, 0, "VTK_WEDGE"},
    {14, FORM_PYRAMID, 0, "VTK_PYRAMID"},
    {15, FORM_POLYHEDRON, 0, "VTK_PENTAGONAL_PRISM"},
    {16, FORM_POLYHEDRON, 0, "VTK_HEXAGONAL_PRISM"},
    {21, FORM_LINE, 3, "VTK_QUADRATIC_EDGE"},
    {22, FORM_TRIANGLE, 6, "VTK_QUADRATIC_TRIANGLE"},
    {23, FORM_QUADRILATERAL, 8, "VTK_QUADRATIC_QUAD"},
    {24, FORM_TETRAHEDRON, 10, "VTK_QUADRATIC_TETRA"},
    {25, FORM_HEXAHEDRON, 20, "VTK_QUADRATIC_HEXAHEDRON"},
    {26, FORM_PRISM, 0, "VTK_QUADRATIC_WEDGE"},
    {27, FORM_PYRAMID, 0, "VTK_QUADRATIC_PYRAMID"},
    {28, FORM_QUADRILATERAL, 9, "VTK_BIQUADRATIC_QUAD"},
    {29, FORM_HEXAHEDRON, 27, "VTK_TRIQUADRATIC_HEXAHEDRON"},
    {30, FORM_QUADRILATERAL, 6, "VTK_QUADRATIC_LINEAR_QUAD"},
    {31, FORM_PRISM, 0, "VTK_QUADRATIC_LINEAR_WEDGE"},
    {32, FORM_PRISM, 0, "VTK_BIQUADRATIC_QUADRATIC_WEDGE"},
    {33, FORM_HEXAHEDRON, 24, "VTK_BIQUADRATIC_QUADRATIC_HEXAHEDRON"},
    {34, FORM_TRIANGLE, 7, "VTK_BIQUADRATIC_TRIANGLE"},
    {35, FORM_LINE, 4, "VTK_CUBIC_LINE"},
    {37, FORM_PYRAMID, 0, "VTK_TRIQUADRATIC_PYRAMID"},
    {42, FORM_POLYHEDRON, 0, "VTK_POLYHEDRON"},
    {68, FORM_LINE, 0, "VTK_LAGRANGE_CURVE"},
    {69, FORM_TRIANGLE, 0, "VTK_LAGRANGE_TRIANGLE"},
    {70, FORM_QUADRILATERAL, 0, "VTK_LAGRANGE_QUADRILATERAL"},
    {71, FORM_TETRAHEDRON, 0, "VTK_LAGRANGE_TETRAHEDRON"},
    {LAGRANGE_HEXAHEDRON, FORM_HEXAHEDRON, 0, "VTK_LAGRANGE_HEXAHEDRON"},
    {73, FORM_PRISM, 0, "VTK_LAGRANGE_WEDGE"},
    {74, FORM_PYRAMID, 0, "VTK_LAGRANGE_PYRAMID"},
};

static const struct cell_type *find_type(struct task *task, int64_t code)
{
    for (size_t k = 0; k < COUNT(cell_types); k++)
        if (cell_types[k].code == code)
            return &cell_types[k];
    task_fail(task,
              "the mesh has cells of VTK's type %" PRId64 ", which ibcl lacks\n"
              "  Use lines, triangles, quadrilaterals, tetrahedra or hexahedra of order 1 or 2.",
              code);
    return cell_types;
}

static const int *order_of(const struct piece *piece, int code, size_t node_count)
{
    static const int by_rows[] = {0, 1, 3, 2, 4, 5, 7, 6};
    static const int old_lagrange[] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13,
                                       14, 15, 16, 17, 19, 18, 20, 21, 22, 23, 24, 25, 26};
    if (code == LAGRANGE_HEXAHEDRON && node_count == 27 && piece->old_lagrange_order)
        return old_lagrange;
    return code == PIXEL || code == VOXEL ? by_rows : NULL;
}

static void add_plain_cell(struct piece *piece, int64_t source, int64_t code, struct run run)
{
    struct task *task = piece->task;
    const struct cell_type *type = find_type(task, code);
    if (type->node_count > 0 && run.count != type->node_count)
        task_fail(task, "a %s has %zu nodes" DAMAGED, type->name, run.count);
    const ibcl_element element = report_element(task, type->form, (int64_t)run.count, type->name);
    if (!task_ok(task))
        return;
    int64_t labels[IBCL_MAX_CELL_NODES];
    for (size_t a = 0; a < run.count; a++)
        labels[a] = numbers_integer(run.labels, run.first + a);
    report_reorder(labels, order_of(piece, type->code, run.count), (int)run.count);
    report_listed_cell(task, &piece->cells, source, element, labels);
}

static void add_cell(struct piece *piece, int64_t code, struct run run)
{
    const int64_t source = (int64_t)piece->cell_count++;
    if (code == POLY_VERTEX)
        report_chain(piece->task, &piece->cells, source, IBCL_POINT1, run);
    else if (code == POLY_LINE)
        report_chain(piece->task, &piece->cells, source, IBCL_LINE2, run);
    else if (code == TRIANGLE_STRIP)
        report_chain(piece->task, &piece->cells, source, IBCL_TRI3, run);
    else if (code != EMPTY)
        add_plain_cell(piece, source, code, run);
}

static struct numbers read_named(const struct piece *piece, const struct xml_node *section,
                                 const char *name, size_t count)
{
    for (const struct xml_node *array = section != NULL ? section->first_child : NULL;
         array != NULL; array = array->next)
        if (span_is(span_of(xml_attribute(array, "Name")), name))
            return array_read(piece->task, piece->encoding, array, count);
    xml_visit(piece->task, piece->node);
    task_fail(piece->task, "the cells have no array \"%s\"" DAMAGED, name);
    return (struct numbers){0};
}

/* Each offset is where a cell ends. Returns the last. */
static size_t check_offsets(struct task *task, const struct numbers *offsets)
{
    int64_t end = 0;
    for (size_t c = 0; c < offsets->count && task_ok(task); c++) {
        const int64_t start = end;
        end = numbers_integer(offsets, c);
        if (end < start || end > (int64_t)IBCL_MAX_CELLS * IBCL_MAX_CELL_NODES)
            task_fail(task, "the offsets of the cells go from %" PRId64 " to %" PRId64 DAMAGED,
                      start, end);
    }
    return task_ok(task) ? (size_t)end : 0;
}

/* In the order in which cell data list them. Only the last has an array of types. */
static const struct section {
    const char *tag, *count;
    enum code code;
} sections[] = {{"Verts", "NumberOfVerts", POLY_VERTEX},
                {"Lines", "NumberOfLines", POLY_LINE},
                {"Polys", "NumberOfPolys", POLYGON},
                {"Strips", "NumberOfStrips", TRIANGLE_STRIP},
                {"Cells", "NumberOfCells", EMPTY}};

static void read_section(struct piece *piece, const struct section *section, size_t count)
{
    struct task *task = piece->task;
    const struct xml_node *node = xml_child(piece->node, section->tag);
    struct numbers offsets = read_named(piece, node, "offsets", count);
    const size_t total = check_offsets(task, &offsets);
    struct numbers types = {0};
    if (section->code == EMPTY)
        types = read_named(piece, node, "types", count);
    struct numbers labels = read_named(piece, node, "connectivity", total);
    struct run run = {.labels = &labels};
    for (size_t c = 0; c < count && task_ok(task); c++) {
        run.first += run.count;
        run.count = (size_t)numbers_integer(&offsets, c) - run.first;
        add_cell(piece, section->code == EMPTY ? numbers_integer(&types, c) : section->code, run);
    }
    numbers_destroy(&offsets);
    numbers_destroy(&types);
    numbers_destroy(&labels);
}

void piece_read_cells(struct piece *piece)
{
    for (size_t k = 0; k < COUNT(sections); k++) {
        xml_visit(piece->task, piece->node);
        const size_t count = xml_count(piece->task, piece->node, sections[k].count, 0);
        task_check_limit(piece->task, count, "cells", IBCL_MAX_CELLS);
        if (count > 0 && task_ok(piece->task))
            read_section(piece, &sections[k], count);
    }
}
