#include "mesh/import.h"

#include "base/file.h"
#include "mesh/facets.h"

#include <inttypes.h>
#include <string.h>

/* What a reader's opaque `ibcl_mesh` points to. Each table numbers its keys as the draft does. */
struct import {
    struct draft *draft;
    struct table labels;
    struct table cells[ELEMENT_COUNT]; /* of sorted points */
    int cell_count;
    ibcl_status misuse; /* from a function that cannot return it */
};

static struct import *import_of(ibcl_mesh *mesh)
{
    return (struct import *)(void *)mesh;
}

IBCL_PRINTF(3, 4) static ibcl_status host_fail(const char *path, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    ibcl_status status = fail_at_v((struct origin){path, line}, format, arguments);
    va_end(arguments);
    return status;
}

static ibcl_status host_locate(ibcl_status status, const char *path, int line)
{
    return status_locate(status, (struct origin){path, line});
}

static ibcl_status fail_too_many(const char *things, int limit)
{
    return fail(IBCL_BAD_INPUT, "this mesh has more than the limit of %d %s\n  Use a coarser one.",
                limit, things);
}

static ibcl_status fail_node(int64_t label, const char *fault)
{
    return fail(IBCL_BAD_INPUT,
                "node %" PRId64 " %s\n  Save the mesh again from the program that made it.", label,
                fault);
}

static ibcl_status add_node(ibcl_mesh *mesh, int64_t label, const double position[3])
{
    struct import *self = import_of(mesh);
    if (self->draft->point_count == MESH_MAX_NODES)
        return fail_too_many("nodes", MESH_MAX_NODES);
    if (!isfinite(position[0]) || !isfinite(position[1]) || !isfinite(position[2]))
        return fail_node(label, "has a coordinate that is not a finite number");
    if (table_add(&self->labels, &label) < self->draft->point_count)
        return fail_node(label, "is given twice");
    draft_add_point(self->draft,
                    &(struct mesh_point){.reference = {position[0], position[1], position[2]}});
    return IBCL_OK;
}

static ibcl_status fail_reader(const char *fault)
{
    return fail(IBCL_BAD_INPUT, "the reader plugin gave %s\n  Tell the plugin's author.", fault);
}

static ibcl_status add_cell(ibcl_mesh *mesh, ibcl_element element, const int64_t *labels, int *cell)
{
    struct import *self = import_of(mesh);
    if (element >= ELEMENTS_END)
        return fail_reader("an unknown element");
    if (self->cell_count++ == MESH_MAX_CELLS)
        return fail_too_many("cells", MESH_MAX_CELLS);
    int points[IBCL_MAX_CELL_NODES];
    int sorted[IBCL_MAX_CELL_NODES];
    for (int a = 0; a < elements[element].node_count; a++) {
        sorted[a] = points[a] = table_find(&self->labels, &labels[a]);
        if (points[a] < 0)
            return fail_node(labels[a], "is in a cell but not among the nodes");
    }
    sort_rising(sorted, elements[element].node_count);
    *cell = table_add(&self->cells[element], sorted);
    if (*cell == self->draft->cells.of[element].count)
        draft_add_cell(self->draft, element, points);
    return IBCL_OK;
}

static int add_group(ibcl_mesh *mesh, const char *name, int64_t number)
{
    return draft_add_group(import_of(mesh)->draft, name, number);
}

static void add_to_group(ibcl_mesh *mesh, int group, ibcl_element element, int cell)
{
    struct import *self = import_of(mesh);
    if (group < 0 || group >= self->draft->group_count || element >= ELEMENTS_END || cell < 0 ||
        cell >= self->draft->cells.of[element].count)
        self->misuse = status_first(self->misuse, fail_reader("an unknown group or cell"));
    else
        draft_add_member(self->draft, group, element, cell);
}

ibcl_status import_read(const ibcl_reader *reader, const char *path, struct draft *draft)
{
    static const ibcl_reader_host host = {host_fail, host_locate, add_node,
                                          add_cell,  add_group,   add_to_group};
    struct import self = {.draft = draft, .labels = {.key_size = sizeof(int64_t)}};
    for (int e = 0; e < ELEMENT_COUNT; e++)
        self.cells[e].key_size = (size_t)elements[e].node_count * sizeof(int);
    ibcl_status status = reader->read(&host, path, (ibcl_mesh *)(void *)&self);
    table_destroy(&self.labels);
    for (int e = 0; e < ELEMENT_COUNT; e++)
        table_destroy(&self.cells[e]);
    return host_locate(status_first(status, self.misuse), path, 0);
}

/* Returns the bounds of those that are left. */
static struct bounds drop_unused_points(struct draft *draft)
{
    for (int p = 0; p < draft->point_count; p++)
        draft->points[p].node = NODE_UNUSED;
    for (int e = 0; e < ELEMENT_COUNT; e++) {
        const struct cells *cells = &draft->cells.of[e];
        if (elements[e].dimension == draft->cells.dimension)
            for (int k = 0; k < cells->count * elements[e].node_count; k++)
                draft->points[cells->points[k]].node = cells->points[k];
    }
    struct bounds bounds = NO_BOUNDS;
    for (int p = 0; p < draft->point_count; p++)
        if (draft->points[p].node != NODE_UNUSED)
            bounds_include(&bounds, draft->points[p].reference);
    return bounds;
}

static ibcl_status check_dimension(const struct placement *placement, int dimension,
                                   const struct bounds *bounds)
{
    const struct origin origin = placement_source(placement->body);
    const char *name = path_name(placement->body->geometry.file.path);
    if (dimension == 0)
        return fail_at(origin,
                       "%s has no lines, faces or volume cells\n"
                       "  Mesh the geometry before saving it, and put the body in a group.",
                       name);
    if (dimension > placement->grid->dimension)
        return fail_at(origin,
                       "%s is a 3D mesh, but the case is 2D\n"
                       "  Use a plane mesh, or give the grid three numbers of cells.",
                       name);
    if (placement->grid->dimension == 2 &&
        bounds->upper[2] - bounds->lower[2] > 1e-6 * bounds_longest_side(bounds))
        return fail_at(origin,
                       "%s has z from %g to %g, but the case is 2D\n"
                       "  Use a mesh in a plane of constant z, or give the grid three numbers of "
                       "cells.",
                       name, bounds->lower[2], bounds->upper[2]);
    return IBCL_OK;
}

ibcl_status import_draft(const struct placement *placement, struct draft *draft)
{
    const struct case_geometry *geometry = &placement->body->geometry;
    TRY(import_read(geometry->file.reader, geometry->file.path, draft));
    const struct bounds bounds = drop_unused_points(draft);
    TRY(check_dimension(placement, draft->cells.dimension, &bounds));
    for (int p = 0; p < draft->point_count; p++) {
        struct mesh_point *point = &draft->points[p];
        if (point->node == NODE_UNUSED)
            continue;
        for (int i = 0; i < 3; i++)
            point->reference[i] = i < placement->grid->dimension
                                      ? geometry->scale * point->reference[i] + geometry->shift[i]
                                      : 0;
        TRY(placement_apply(placement, point));
    }
    return IBCL_OK;
}
