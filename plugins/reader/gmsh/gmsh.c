/* Gmsh's .msh files: versions 2.2 and 4.1, as text or binary. */
#include "../common/content.h"
#include "../common/report.h"
#include "data.h"
#include "groups.h"

#include <stdio.h>
#include <stdlib.h>

struct reader {
    struct input input;
    struct groups groups;
    struct list cells; /* of struct reported, for data on the elements */
    int version;       /* 2 or 4, once it is known */
    bool has_content;
};

/* For each node in VTK's order, its place in Gmsh's. */
static const int tet10_order[] = {0, 1, 2, 3, 4, 5, 6, 7, 9, 8};
static const int hex27_order[] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  11, 13, 9,  16, 18,
                                  19, 17, 10, 12, 14, 15, 22, 23, 21, 24, 20, 25, 26};

static const struct cell_type {
    int code;
    ibcl_element element;
    int dimension, node_count;
    const int *order; /* NULL where the two agree */
} cell_types[] = {
    {15, IBCL_POINT1, 0, 1, NULL},        {1, IBCL_LINE2, 1, 2, NULL},
    {8, IBCL_LINE3, 1, 3, NULL},          {2, IBCL_TRI3, 2, 3, NULL},
    {9, IBCL_TRI6, 2, 6, NULL},           {3, IBCL_QUAD4, 2, 4, NULL},
    {10, IBCL_QUAD9, 2, 9, NULL},         {4, IBCL_TET4, 3, 4, NULL},
    {11, IBCL_TET10, 3, 10, tet10_order}, {5, IBCL_HEX8, 3, 8, NULL},
    {12, IBCL_HEX27, 3, 27, hex27_order},
};

static const char other_shapes[] = "Mesh the body with tetrahedra or hexahedra alone.";
static const char complete[] = "In Gmsh, set Mesh.SecondOrderIncomplete = 0.";
static const char lower_order[] = "Mesh it with order 1 or 2: gmsh -order 2";

static const struct {
    int code;
    const char *name, *remedy;
} lacking_types[] = {
    {6, "6-node prisms", other_shapes},       {13, "18-node prisms", other_shapes},
    {18, "15-node prisms", other_shapes},     {7, "5-node pyramids", other_shapes},
    {14, "14-node pyramids", other_shapes},   {19, "13-node pyramids", other_shapes},
    {16, "8-node quadrangles", complete},     {17, "20-node hexahedra", complete},
    {26, "4-node lines", lower_order},        {27, "5-node lines", lower_order},
    {28, "6-node lines", lower_order},        {20, "9-node triangles", lower_order},
    {21, "10-node triangles", lower_order},   {23, "15-node triangles", lower_order},
    {25, "21-node triangles", lower_order},   {36, "16-node quadrangles", lower_order},
    {37, "25-node quadrangles", lower_order}, {29, "20-node tetrahedra", lower_order},
    {30, "35-node tetrahedra", lower_order},  {31, "56-node tetrahedra", lower_order},
    {92, "64-node hexahedra", lower_order},   {93, "125-node hexahedra", lower_order},
};

/* After an error it is any type at all. */
static const struct cell_type *read_cell_type(struct input *input)
{
    const int code = input_int(input);
    for (size_t k = 0; k < COUNT(cell_types); k++)
        if (cell_types[k].code == code)
            return &cell_types[k];
    for (size_t k = 0; k < COUNT(lacking_types); k++)
        if (lacking_types[k].code == code)
            task_fail(&input->task, "the mesh has %s, which ibcl lacks\n  %s",
                      lacking_types[k].name, lacking_types[k].remedy);
    task_fail(&input->task,
              "the mesh has cells of Gmsh's type %d, which ibcl lacks\n"
              "  Use lines, triangles, quadrangles, tetrahedra or hexahedra of order 1 or 2.",
              code);
    return cell_types;
}

static int64_t read_label(struct reader *self)
{
    return self->version == 2 && self->input.binary ? input_int(&self->input)
                                                    : input_size(&self->input);
}

static void read_position(struct reader *self, int64_t label)
{
    struct input *input = &self->input;
    double position[3];
    for (int i = 0; i < 3; i++)
        position[i] = input_real(input);
    report_node(&input->task, label, position);
}

static void skip_parameters(struct input *input, int count)
{
    for (int k = 0; k < count && k < 3; k++)
        input_real(input);
}

static int read_cell(struct reader *self, const struct cell_type *type, int64_t label)
{
    struct task *task = &self->input.task;
    int64_t labels[IBCL_MAX_CELL_NODES] = {0};
    for (int a = 0; a < type->node_count; a++)
        labels[a] = read_label(self);
    report_reorder(labels, type->order, type->node_count);
    const struct reported cell = {label, type->element, report_cell(task, type->element, labels)};
    task_append(task, &self->cells, &cell, sizeof cell);
    return cell.cell;
}

/* Version 2 has each section's count on a line of text. */
static int64_t read_count_line(struct input *input, int numbers_each)
{
    const int64_t count = input_plausible(input, input_text_integer(input), numbers_each);
    input_line(input);
    return count;
}

static void read_nodes_2(struct reader *self)
{
    struct input *input = &self->input;
    const bool parametric = span_is(span_of(input->section), "ParametricNodes");
    const int64_t count = read_count_line(input, 4);
    task_check_limit(&input->task, (uint64_t)count, "nodes", IBCL_MAX_NODES);
    for (int64_t n = 0; n < count && input_ok(input); n++) {
        read_position(self, read_label(self));
        if (parametric) {
            const int dimension = input_int(input);
            input_int(input);
            skip_parameters(input, dimension < 3 ? dimension : 0);
        }
    }
}

/* The first tag is the physical group. */
static void read_tagged_cell(struct reader *self, const struct cell_type *type, int64_t label,
                             int64_t tag_count)
{
    struct key physical = {type->dimension, tag_count > 0 ? input_int(&self->input) : 0};
    for (int64_t k = 1; k < tag_count && input_ok(&self->input); k++)
        input_int(&self->input);
    groups_add(&self->groups, physical, type->element, read_cell(self, type, label));
}

/* Text gives each cell its label, type and number of tags. Binary gives the last two for a run. */
static void read_elements_2(struct reader *self)
{
    struct input *input = &self->input;
    int64_t left = read_count_line(input, 3);
    task_check_limit(&input->task, (uint64_t)left, "cells", IBCL_MAX_CELLS);
    while (left > 0 && input_ok(input)) {
        const int64_t label = input->binary ? 0 : read_label(self);
        const struct cell_type *type = read_cell_type(input);
        const int64_t run = input->binary ? input_plausible(input, input_int(input), 2) : 1;
        const int64_t tag_count = input_plausible(input, input_int(input), 1);
        for (int64_t n = 0; n < run && input_ok(input); n++, left--)
            read_tagged_cell(self, type, input->binary ? read_label(self) : label, tag_count);
    }
    self->has_content = true;
}

/* Version 4 begins with the number of blocks and of items, and the least and greatest label. */
static int64_t read_block_count(struct input *input, const char *things, int limit)
{
    const int64_t blocks = input_plausible(input, input_size(input), 4);
    const int64_t count = input_plausible(input, input_size(input), 2);
    task_check_limit(&input->task, (uint64_t)count, things, limit);
    input_size(input);
    input_size(input);
    return blocks;
}

/* All of a block's labels come before its positions. */
static void read_node_block(struct reader *self)
{
    struct input *input = &self->input;
    const int dimension = input_int(input);
    input_int(input);
    const bool parametric = input_int(input) != 0;
    const int64_t count = input_plausible(input, input_size(input), 4);
    task_check_limit(&input->task, (uint64_t)count, "nodes", IBCL_MAX_NODES);
    int64_t *labels = task_allocate(&input->task, (size_t)count, sizeof *labels);
    for (int64_t n = 0; n < count && input_ok(input); n++)
        labels[n] = read_label(self);
    for (int64_t n = 0; n < count && input_ok(input); n++) {
        read_position(self, labels[n]);
        skip_parameters(input, parametric ? dimension : 0);
    }
    free(labels);
}

static void read_nodes_4(struct reader *self)
{
    const int64_t blocks = read_block_count(&self->input, "nodes", IBCL_MAX_NODES);
    for (int64_t b = 0; b < blocks && input_ok(&self->input); b++)
        read_node_block(self);
}

static void read_elements_4(struct reader *self)
{
    struct input *input = &self->input;
    const int64_t blocks = read_block_count(input, "cells", IBCL_MAX_CELLS);
    for (int64_t b = 0; b < blocks && input_ok(input); b++) {
        struct key entity = {.dimension = input_int(input)};
        entity.tag = input_int(input);
        const struct cell_type *type = read_cell_type(input);
        const int64_t count = input_plausible(input, input_size(input), 1 + type->node_count);
        for (int64_t n = 0; n < count && input_ok(input); n++) {
            const int cell = read_cell(self, type, read_label(self));
            groups_add_by_entity(&self->groups, entity, type->element, cell);
        }
    }
    self->has_content = true;
}

static void read_names(struct reader *self)
{
    groups_read_names(&self->groups);
}

static void read_entities(struct reader *self)
{
    groups_read_entities(&self->groups,
                         span_is(span_of(self->input.section), "PartitionedEntities"));
}

static void fail_version(struct input *input, double version)
{
    task_fail(&input->task,
              "this is version %.1f of Gmsh's format; ibcl reads 2.2 and 4.1\n"
              "  Convert it with: gmsh OLD.msh -save -format msh41 -o NEW.msh",
              version);
}

/* A binary file shows its byte order with the number 1. */
static void start_binary(struct reader *self, int64_t width)
{
    struct input *input = &self->input;
    input_line(input);
    input->binary = true;
    input->task.line = 0;
    input->size_width = (size_t)width;
    const int one = input_int(input);
    input->swapped = one == 1 << 24;
    if ((one != 1 && !input->swapped) || (width != 8 && (width != 4 || self->version == 2)))
        task_fail(&input->task, "the binary numbers of this file are of an unknown kind\n"
                                "  Save it again from Gmsh, as text.");
}

static void read_format(struct reader *self)
{
    struct input *input = &self->input;
    input->binary = input->swapped = false;
    const double version = input_real(input);
    if (!(version >= 2 && version <= 2.2) && version != 4.1)
        fail_version(input, version);
    self->version = version < 4 ? 2 : 4;
    const bool binary = input_text_integer(input) != 0;
    const int64_t width = input_text_integer(input);
    if (binary)
        start_binary(self, width);
}

static const struct {
    const char *name;
    int version; /* 0 for any */
    void (*read)(struct reader *self);
} sections[] = {
    {"MeshFormat", 0, read_format},
    {"PhysicalNames", 0, read_names},
    {"Nodes", 2, read_nodes_2},
    {"ParametricNodes", 2, read_nodes_2},
    {"Elements", 2, read_elements_2},
    {"Entities", 4, read_entities},
    {"PartitionedEntities", 4, read_entities},
    {"Nodes", 4, read_nodes_4},
    {"Elements", 4, read_elements_4},
};

/* A file may hold a view alone, for a mesh that is in another. */
static void read_section(struct reader *self, struct span name)
{
    struct input *input = &self->input;
    (void)snprintf(input->section, sizeof input->section, "%.*s", QUOTED(name));
    input_line(input);
    if (span_is(name, "NodeData") || span_is(name, "ElementData")) {
        self->has_content = self->has_content || span_is(name, "NodeData");
        data_read(input, span_is(name, "NodeData") ? NULL : &self->cells);
        return;
    }
    for (size_t k = 0; k < COUNT(sections); k++) {
        if (span_is(name, sections[k].name) &&
            (sections[k].version == 0 || sections[k].version == self->version)) {
            sections[k].read(self);
            input_end_section(input);
            return;
        }
    }
    input_skip_section(input);
}

/* As in Gmsh, words between the sections are ignored. */
static void read_sections(struct reader *self)
{
    struct input *input = &self->input;
    for (struct span word = input_word(input); word.at < word.end; word = input_word(input)) {
        if (span_is(word, "$NOD"))
            fail_version(input, 1);
        else if (*word.at == '$')
            read_section(self, (struct span){word.at + 1, word.end});
        else if (self->version == 0)
            break;
    }
    if (self->version == 0)
        task_fail(&input->task,
                  "this is not a Gmsh mesh: it does not begin with $MeshFormat\n"
                  "  Other programs use .msh too. Convert the file to Gmsh's format.");
    else if (!self->has_content)
        task_fail(&input->task,
                  "the file ends without $Elements\n"
                  "  If it is not cut short, mesh the geometry before saving: gmsh -3");
}

static ibcl_status read_gmsh(const ibcl_reader_host *host, const char *path, ibcl_mesh *mesh)
{
    struct reader self = {.input.task = {.host = host, .mesh = mesh}, .groups.input = &self.input};
    struct task *task = &self.input.task;
    struct content content = content_open(task, path);
    content_as_text(task, &content);
    self.input.rest = content.bytes;
    task->line = 1;
    read_sections(&self);
    content_close(&content);
    if (task_ok(task))
        groups_report(&self.groups);
    groups_destroy(&self.groups);
    free(self.cells.items);
    return task_finish(task);
}

IBCL_EXPORT const ibcl_reader ibcl_descriptor = {
    IBCL_READER_PLUGIN,
    .plugin.name = "gmsh",
    .plugin.summary = "Gmsh meshes, versions 2.2 and 4.1, text or binary",
    .extensions = ".msh .msh2 .msh22 .msh4 .msh41",
    .read = read_gmsh,
};
