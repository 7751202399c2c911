#include "mesh/import.h"

#include "case/encoding.h"
#include "mesh/facets.h"
#include "mesh/labels.h"
#include "mesh/tags.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Wider arrays are listed, but hold nothing that ibcl could use. */
enum { WIDEST_KEPT = 9 };

enum use { USE_NONE, USE_VALUES, USE_TAGS, USE_GLOBAL_IDS };

/* What a reader's opaque `ibcl_mesh` points to. */
struct import {
    struct draft *draft;
    const struct import_wishes *wishes;
    struct labels labels;              /* of the piece at hand */
    struct table cells[ELEMENT_COUNT]; /* of sorted points, numbered as in the draft */
    struct table positions;            /* of the points of earlier pieces */
    int *point_at;                     /* the first point at each of those */
    int earlier_points;
    enum use uses[MESH_MAX_ARRAYS];
    int cell_count, member_count;
    ibcl_status fault; /* from a function that cannot return it */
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
    return fail(IBCL_BAD_INPUT,
                "this mesh has more than the limit of %d %s\n  Save it with fewer of them.", limit,
                things);
}

static ibcl_status fail_node(int64_t label, const char *fault)
{
    return fail(IBCL_BAD_INPUT,
                "node %" PRId64 " %s\n  Save the mesh again from the program that made it.", label,
                fault);
}

static ibcl_status fail_reader(const char *fault)
{
    return fail(IBCL_BAD_INPUT, "the reader plugin gave %s\n  Tell the plugin's author.", fault);
}

static void keep_fault(struct import *self, ibcl_status status)
{
    self->fault = status_first(self->fault, status);
}

static ibcl_status new_point(struct import *self, int64_t label, const double at[3], int *point)
{
    struct draft *draft = self->draft;
    const size_t count = (size_t)draft->point_count;
    if (count == MESH_MAX_NODES)
        return fail_too_many("nodes", MESH_MAX_NODES);
    draft->labels = memory_grow(draft->labels, count, sizeof label);
    draft->labels[count] = label;
    if (draft->global_ids != NULL)
        draft->global_ids = memory_grow(draft->global_ids, count, sizeof label);
    *point = draft_add_point(draft, &(struct mesh_point){.reference = {at[0], at[1], at[2]}});
    return IBCL_OK;
}

/* A piece that repeats the first may have two nodes in one place, which then stay two. */
static int earlier_point(const struct import *self, const double at[3])
{
    const int twin = self->labels.count;
    if (twin < self->earlier_points) {
        const double *other = self->draft->points[twin].reference;
        if (other[0] == at[0] && other[1] == at[1] && other[2] == at[2])
            return twin;
    }
    const int place = table_find(&self->positions, at);
    return place >= 0 ? self->point_at[place] : -1;
}

static ibcl_status add_node(ibcl_mesh *mesh, int64_t label, const double position[3])
{
    struct import *self = import_of(mesh);
    if (!isfinite(position[0]) || !isfinite(position[1]) || !isfinite(position[2]))
        return fail_node(label, "has a coordinate that is not a finite number");
    if (self->draft->placeless)
        return fail_node(label, "comes after the cells");
    if (labels_find(&self->labels, label) >= 0)
        return fail_node(label, "is given twice");
    /* Adding zero clears the sign of a zero. */
    const double at[3] = {position[0] + 0.0, position[1] + 0.0, position[2] + 0.0};
    int point = earlier_point(self, at);
    if (point < 0)
        TRY(new_point(self, label, at, &point));
    labels_add(&self->labels, label, point);
    return IBCL_OK;
}

static void start_piece(ibcl_mesh *mesh)
{
    struct import *self = import_of(mesh);
    labels_destroy(&self->labels);
    for (; self->earlier_points < self->draft->point_count; self->earlier_points++) {
        int known = self->positions.count;
        if (table_add(&self->positions, self->draft->points[self->earlier_points].reference) ==
            known)
            *APPEND(int, self->point_at, known) = self->earlier_points;
    }
}

static ibcl_status find_point(struct import *self, int64_t label, const char *fault, int *point)
{
    struct draft *draft = self->draft;
    *point = labels_find(&self->labels, label);
    if (*point >= 0)
        return IBCL_OK;
    if (!self->wishes->companion || (draft->point_count > 0 && !draft->placeless))
        return fail_node(label, fault);
    draft->placeless = true;
    TRY(new_point(self, label, (const double[3]){0}, point));
    labels_add(&self->labels, label, *point);
    return IBCL_OK;
}

static ibcl_status add_points(struct import *self, ibcl_element element, const int points[],
                              int *cell)
{
    int sorted[IBCL_MAX_CELL_NODES];
    memcpy(sorted, points, self->cells[element].key_size);
    sort_rising(sorted, elements[element].node_count);
    *cell = table_add(&self->cells[element], sorted);
    if (*cell < self->draft->cells.of[element].count)
        return IBCL_OK;
    draft_add_cell(self->draft, element, points);
    return ++self->cell_count > MESH_MAX_CELLS ? fail_too_many("cells", MESH_MAX_CELLS) : IBCL_OK;
}

static ibcl_status add_cell(ibcl_mesh *mesh, ibcl_element element, const int64_t *labels, int *cell)
{
    struct import *self = import_of(mesh);
    if (element >= ELEMENTS_END)
        return fail_reader("an unknown element");
    int points[IBCL_MAX_CELL_NODES];
    for (int a = 0; a < elements[element].node_count; a++)
        TRY(find_point(self, labels[a], "is in a cell but not among the nodes", &points[a]));
    return add_points(self, element, points, cell);
}

static int add_group(ibcl_mesh *mesh, const char *name, int64_t number)
{
    struct import *self = import_of(mesh);
    if (self->draft->group_count < MESH_MAX_GROUPS)
        return draft_add_group(self->draft, name, number);
    keep_fault(self, fail_too_many("groups", MESH_MAX_GROUPS));
    return 0;
}

static bool is_cell(const struct import *self, ibcl_element element, int cell)
{
    return element < ELEMENTS_END && cell >= 0 && cell < self->draft->cells.of[element].count;
}

static ibcl_status count_member(struct import *self)
{
    if (self->member_count == MESH_MAX_MEMBERS)
        return fail_too_many("entries in its groups and arrays", MESH_MAX_MEMBERS);
    self->member_count++;
    return IBCL_OK;
}

static ibcl_status add_member(struct import *self, int group, struct member member, bool if_free)
{
    if (group < 0 || group >= self->draft->group_count ||
        !is_cell(self, member.element, member.cell))
        return fail_reader("an unknown group or cell");
    TRY(count_member(self));
    struct draft_group *owner = &self->draft->groups[group];
    if (if_free)
        *APPEND(struct member, owner->free_sides, owner->free_side_count) = member;
    else
        draft_add_member(self->draft, group, member.element, member.cell);
    return IBCL_OK;
}

static void add_to_group(ibcl_mesh *mesh, int group, ibcl_element element, int cell)
{
    struct import *self = import_of(mesh);
    if (self->fault == IBCL_OK)
        self->fault = add_member(self, group, (struct member){element, cell}, false);
}

static ibcl_status add_node_to_group(ibcl_mesh *mesh, int group, int64_t label)
{
    struct import *self = import_of(mesh);
    struct member member = {.element = IBCL_POINT1};
    int point = 0;
    TRY(find_point(self, label, "is in a set but not among the nodes", &point));
    TRY(add_points(self, IBCL_POINT1, &point, &member.cell));
    TRY(add_member(self, group, member, false));
    self->draft->groups[group].kind = GROUP_OF_NODES;
    return IBCL_OK;
}

static ibcl_status add_side_to_group(ibcl_mesh *mesh, int group, ibcl_element element,
                                     const int64_t *labels, int side)
{
    if (element >= ELEMENTS_END || side < IBCL_FREE_SIDES || side >= elements[element].facet_count)
        return fail_reader("an unknown element or side");
    const struct element *type = &elements[element];
    for (int s = 0; s < type->facet_count; s++) {
        if (s != side && side != IBCL_FREE_SIDES)
            continue;
        int64_t own[IBCL_MAX_CELL_NODES] = {0};
        for (int a = 0; a < elements[type->facet].node_count; a++)
            own[a] = labels[type->facet_nodes[s][a]];
        struct member member = {.element = type->facet};
        TRY(add_cell(mesh, type->facet, own, &member.cell));
        TRY(add_member(import_of(mesh), group, member, side == IBCL_FREE_SIDES));
    }
    return IBCL_OK;
}

static enum use use_of(const struct import_wishes *wishes, const ibcl_array *array)
{
    if (array->width == 1 && !array->on_cells && text_same(array->name, "GlobalNodeID"))
        return USE_GLOBAL_IDS;
    if (tags_may_be_in(array))
        return USE_TAGS;
    bool wanted = wishes->all_arrays;
    for (int d = 0; d < DIRECTION_COUNT; d++)
        wanted = wanted || (wishes->arrays[d] != NULL && text_same(wishes->arrays[d], array->name));
    return wanted && array->width <= WIDEST_KEPT ? USE_VALUES : USE_NONE;
}

/* Returns its index, or -1 if there is no room for it. */
static int find_array(struct import *self, const ibcl_array *array)
{
    struct draft *draft = self->draft;
    for (int a = 0; a < draft->array_count; a++) {
        const ibcl_array *known = &draft->arrays[a].about;
        if (known->on_cells == array->on_cells && known->width == array->width &&
            strcmp(known->name, array->name) == 0)
            return a;
    }
    const int index = draft->array_count;
    if (index == MESH_MAX_ARRAYS) {
        keep_fault(self, fail_too_many("arrays", MESH_MAX_ARRAYS));
        return -1;
    }
    struct draft_array *added = APPEND(struct draft_array, draft->arrays, draft->array_count);
    added->about = *array;
    added->about.name = text_format(&draft->names, "%s", array->name);
    self->uses[index] = use_of(self->wishes, array);
    return index;
}

static int add_array(ibcl_mesh *mesh, const ibcl_array *array)
{
    struct import *self = import_of(mesh);
    if (array->name == NULL || array->width < 1)
        return -1;
    struct arena scratch = {0};
    ibcl_array named = *array;
    named.name = encoding_as_name(&scratch, array->name);
    const int index = find_array(self, &named);
    arena_destroy(&scratch);
    return index >= 0 && self->uses[index] != USE_NONE ? index : -1;
}

static void set_global_id(struct draft *draft, int point, double id)
{
    if (draft->global_ids == NULL)
        for (size_t p = 0; p < (size_t)draft->point_count; p++)
            draft->global_ids = memory_grow(draft->global_ids, p, sizeof(int64_t));
    if (draft->global_ids != NULL)
        draft->global_ids[point] = fabs(id) < 0x1p53 ? (int64_t)id : -1;
}

static ibcl_status set_value(struct import *self, int index, bool on_cells, struct member place,
                             const double *value)
{
    struct draft *draft = self->draft;
    if (index < 0 || index >= draft->array_count || draft->arrays[index].about.on_cells != on_cells)
        return fail_reader("an unknown array");
    struct draft_array *array = &draft->arrays[index];
    if (self->uses[index] == USE_TAGS && !tags_may_include(*value)) {
        self->uses[index] = USE_NONE;
        array->count = 0;
    }
    if (self->uses[index] == USE_GLOBAL_IDS)
        set_global_id(draft, place.cell, *value);
    if (self->uses[index] == USE_GLOBAL_IDS || self->uses[index] == USE_NONE)
        return IBCL_OK;
    TRY(count_member(self));
    const size_t width = (size_t)array->about.width;
    array->values = memory_grow(array->values, (size_t)array->count, width * sizeof *value);
    memcpy(array->values + (size_t)array->count * width, value, width * sizeof *value);
    *APPEND(struct member, array->places, array->count) = place;
    return IBCL_OK;
}

static ibcl_status set_node_value(ibcl_mesh *mesh, int array, int64_t label, const double *value)
{
    struct member place = {.element = IBCL_POINT1};
    TRY(find_point(import_of(mesh), label, "has a value but is not among the nodes", &place.cell));
    return set_value(import_of(mesh), array, false, place, value);
}

static void set_cell_value(ibcl_mesh *mesh, int array, ibcl_element element, int cell,
                           const double *value)
{
    struct import *self = import_of(mesh);
    if (self->fault == IBCL_OK)
        self->fault = is_cell(self, element, cell)
                          ? set_value(self, array, true, (struct member){element, cell}, value)
                          : fail_reader("an unknown cell");
}

ibcl_status import_read(const struct case_source *file, const struct import_wishes *wishes,
                        struct draft *draft)
{
    static const ibcl_reader_host host = {host_fail,         host_locate,       add_node,
                                          add_cell,          add_group,         add_to_group,
                                          add_node_to_group, add_side_to_group, start_piece,
                                          add_array,         set_node_value,    set_cell_value};
    struct import self = {
        .draft = draft, .wishes = wishes, .positions = {.key_size = sizeof(double[3])}};
    for (int e = 0; e < ELEMENT_COUNT; e++)
        self.cells[e].key_size = (size_t)elements[e].node_count * sizeof(int);
    ibcl_status status = file->reader->read(&host, file->path, (ibcl_mesh *)(void *)&self);
    labels_destroy(&self.labels);
    table_destroy(&self.positions);
    free(self.point_at);
    for (int e = 0; e < ELEMENT_COUNT; e++)
        table_destroy(&self.cells[e]);
    TRY(host_locate(status_first(status, self.fault), file->path, 0));
    tags_make_groups(draft);
    return IBCL_OK;
}
