#include "output/xdmf.h"

/* XDMF orders a cell's nodes as VTK does, and so as we do. */
static const char *const topology_names[ELEMENT_COUNT] = {
    [IBCL_POINT1] = "Polyvertex",     [IBCL_LINE2] = "Polyline",
    [IBCL_LINE3] = "Edge_3",          [IBCL_TRI3] = "Triangle",
    [IBCL_TRI6] = "Triangle_6",       [IBCL_QUAD4] = "Quadrilateral",
    [IBCL_QUAD9] = "Quadrilateral_9", [IBCL_TET4] = "Tetrahedron",
    [IBCL_TET10] = "Tetrahedron_10",  [IBCL_HEX8] = "Hexahedron",
    [IBCL_HEX27] = "Hexahedron_27",
};

/* An array's place in the archive: GROUP/NAME, or GROUP/PART/NAME. */
struct item {
    const char *part, *name;
    bool stored; /* by an earlier part of the grid */
};

static void add_item(struct xdmf_grid *grid, struct item item, struct array array)
{
    struct text path = {0};
    text_add(&path, "/%s/", grid->group);
    if (item.part != NULL)
        text_add(&path, "%s/", item.part);
    text_add(&path, "%s", item.name);
    if (!item.stored && grid->archive != NULL)
        archive_add(grid->archive, path.data, array);

    struct text *xml = &grid->xml;
    text_add(xml, "    <DataItem Format=\"HDF\" NumberType=\"%s\" Precision=\"%zu\" Dimensions=\"",
             array.integers ? "Int" : "Float", array.integers ? sizeof(int) : sizeof(double));
    for (int k = 0; k < array.rank; k++)
        text_add(xml, "%s%zu", k > 0 ? " " : "", array.extent[k]);
    text_add(xml, "\">%s:", grid->archive_name);
    text_add_xml(xml, path.data);
    text_add(xml, "</DataItem>\n");
    text_destroy(&path);
}

/* `array` has the extent of the places alone. */
static void add_field(struct xdmf_grid *grid, const struct field *field, struct item item,
                      struct array array)
{
    const char *type = "Scalar";
    if (field->components > 1) {
        type = field->components == 3 ? "Vector" : "Tensor";
        array.extent[array.rank++] = (size_t)field->components;
    }
    text_add(&grid->xml, "  <Attribute Name=\"%s\" AttributeType=\"%s\" Center=\"%s\">\n",
             field->name, type, field->on_cells ? "Cell" : "Node");
    add_item(grid, item, array);
    text_add(&grid->xml, "  </Attribute>\n");
}

static void open_grid(struct xdmf_grid *grid, const char *name, bool collection)
{
    text_add(&grid->xml, "<Grid Name=\"");
    text_add_xml(&grid->xml, name);
    text_add(&grid->xml, "\" GridType=\"%s\">\n  <Time Value=\"%.17g\"/>\n",
             collection ? "Collection\" CollectionType=\"Spatial" : "Uniform", grid->time);
}

/* XDMF lists a grid's extents from the slowest axis to the fastest: z, y, x. */
void xdmf_store_fluid(struct xdmf_grid *grid, const struct fluid_snapshot *fluid)
{
    static const char *const axis_names[] = {"x", "y", "z"};
    const int dimension = fluid->dimension == 2 ? 2 : 3;
    struct array cells = {.rank = dimension, .divided = true, .held = fluid->layers};
    open_grid(grid, grid->name, false);
    text_add(&grid->xml, "  <Topology TopologyType=\"%dDRectMesh\" Dimensions=\"", dimension);
    for (int k = 0; k < dimension; k++) {
        cells.extent[k] = (size_t)fluid->cells[dimension - 1 - k];
        text_add(&grid->xml, "%s%zu", k > 0 ? " " : "", cells.extent[k] + 1);
    }
    text_add(&grid->xml, "\"/>\n  <Geometry GeometryType=\"%s\">\n",
             dimension == 2 ? "VXVY" : "VXVYVZ");
    for (int axis = 0; axis < dimension; axis++)
        add_item(grid, (struct item){.name = axis_names[axis]},
                 (struct array){fluid->faces[axis], false, 1,
                                .extent = {(size_t)fluid->cells[axis] + 1}});
    text_add(&grid->xml, "  </Geometry>\n");
    for (int k = 0; k < fluid->field_count; k++) {
        const struct field *field = &fluid->fields[k];
        cells.values = field->values;
        add_field(grid, field, (struct item){.name = field->name}, cells);
    }
    text_add(&grid->xml, "</Grid>\n");
}

/* The cells of one element, which follow `first_cell` others, with all of the body's points. */
static void add_cells(struct xdmf_grid *grid, const struct body_snapshot *body, int element,
                      size_t first_cell)
{
    const struct cells *cells = &body->mesh->cells.of[element];
    const size_t count = (size_t)cells->count, points = (size_t)body->mesh->point_count;
    const size_t nodes = (size_t)elements[element].node_count;
    const char *part = elements[element].name;
    text_add(&grid->xml,
             "  <Topology TopologyType=\"%s\" NumberOfElements=\"%zu\" NodesPerElement=\"%zu\">\n",
             topology_names[element], count, nodes);
    add_item(grid, (struct item){part, "cells", false},
             (struct array){cells->points, true, 2, .extent = {count, nodes}});
    text_add(&grid->xml, "  </Topology>\n  <Geometry GeometryType=\"XYZ\">\n");
    add_item(grid, (struct item){NULL, "position", first_cell > 0},
             (struct array){body->positions, false, 2, .extent = {points, 3}});
    text_add(&grid->xml, "  </Geometry>\n");
    for (int k = 0; k < body->field_count; k++) {
        const struct field *field = &body->fields[k];
        const size_t skipped = first_cell * (size_t)field->components;
        if (field->on_cells)
            add_field(grid, field, (struct item){part, field->name, false},
                      (struct array){field->values + skipped, false, 1, .extent = {count}});
        else
            add_field(grid, field, (struct item){NULL, field->name, first_cell > 0},
                      (struct array){field->values, false, 1, .extent = {points}});
    }
}

/* Readers disagree on the Mixed topology, so a body of several elements has a grid for each. */
void xdmf_store_body(struct xdmf_grid *grid, const struct body_snapshot *body)
{
    const struct cells *cells = body->mesh->cells.of;
    int kinds = 0;
    for (int element = 0; element < ELEMENT_COUNT; element++)
        kinds += cells[element].count > 0;
    open_grid(grid, grid->name, kinds > 1);
    size_t first_cell = 0;
    for (int element = 0; element < ELEMENT_COUNT; element++) {
        if (cells[element].count == 0)
            continue;
        if (kinds > 1)
            open_grid(grid, elements[element].name, false);
        add_cells(grid, body, element, first_cell);
        if (kinds > 1)
            text_add(&grid->xml, "</Grid>\n");
        first_cell += (size_t)cells[element].count;
    }
    text_add(&grid->xml, "</Grid>\n");
}

struct journal xdmf_series(const char *path)
{
    return (struct journal){.path = path, .tail = "</Grid>\n</Domain>\n</Xdmf>\n"};
}

ibcl_status xdmf_series_add(struct journal *series, const struct xdmf_grid *grid)
{
    struct text entry = {0};
    if (series->length == 0)
        text_add(&entry,
                 "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Xdmf Version=\"3.0\">\n<Domain>\n"
                 "<Grid Name=\"series\" GridType=\"Collection\" CollectionType=\"Temporal\">\n");
    text_add(&entry, "%s", text_string(&grid->xml));
    ibcl_status status = journal_add(series, &entry);
    text_destroy(&entry);
    return status;
}
