#include "mesh/fibers.h"

#include "base/file.h"
#include "base/spelling.h"
#include "mesh/bearings.h"
#include "mesh/import.h"
#include "mesh/match.h"
#include "mesh/placement.h"

#include <stdlib.h>
#include <string.h>

enum { NO_VALUE = -1 };

struct transfer {
    struct origin origin;
    const char *file_name;
    const struct draft *mesh, *file; /* may be the same */
    const struct draft_array *array;
    int *value_of[ELEMENT_COUNT]; /* the array's first for each point or cell of the file */
    struct cell_index cells;      /* those of the file that could be the body's */
    struct bearings *bearings;
};

static bool is_vector(const struct draft_array *array)
{
    return array->about.width == 2 || array->about.width == 3;
}

static ibcl_status fail_no_array(const struct transfer *self, const char *name)
{
    struct spelling spelling = {.wanted = name};
    for (int a = 0; a < self->file->array_count; a++)
        if (is_vector(&self->file->arrays[a]))
            spelling_offer(&spelling, self->file->arrays[a].about.name);
    ibcl_status status =
        fail_at(self->origin, "%s has no array of vectors \"%s\"", self->file_name, name);
    if (spelling.count == 0)
        status = status_append(status, "\n  It has none at all. If they are in another file, name "
                                       "that with fiber_file or sheet_file.");
    return spelling_advise(&spelling, status);
}

/* The exact spelling counts first, and then the order in the file. */
static ibcl_status find_array(struct transfer *self, const char *name)
{
    for (int exact = 1; exact >= 0; exact--) {
        for (int a = 0; a < self->file->array_count; a++) {
            self->array = &self->file->arrays[a];
            const char *own = self->array->about.name;
            if (is_vector(self->array) && (exact ? strcmp(own, name) == 0 : text_same(own, name)))
                return IBCL_OK;
        }
    }
    return fail_no_array(self, name);
}

static void index_values(struct transfer *self)
{
    const struct draft_array *array = self->array;
    for (int e = 0; e < ELEMENT_COUNT; e++) {
        const bool of_points = e == IBCL_POINT1 && !array->about.on_cells;
        const int count = of_points ? self->file->point_count : self->file->cells.of[e].count;
        self->value_of[e] = ALLOCATE(int, count);
        for (int k = 0; k < count; k++)
            self->value_of[e][k] = NO_VALUE;
    }
    for (int k = array->count - 1; k >= 0; k--)
        self->value_of[array->places[k].element][array->places[k].cell] = k;
}

static bool copy_value(const struct transfer *self, struct member place, double vector[3])
{
    const int k = place.cell >= 0 ? self->value_of[place.element][place.cell] : NO_VALUE;
    const size_t width = (size_t)self->array->about.width;
    if (k == NO_VALUE)
        return false;
    vector[2] = 0;
    memcpy(vector, self->array->values + (size_t)k * width, width * sizeof(double));
    bearing_normalise(vector);
    return true;
}

/* A file may have values at the corners alone. */
static bool copy_to_points(const struct transfer *self, struct member cell, const int partners[])
{
    const struct element *type = &elements[cell.element];
    const int *points = cell_points(&self->mesh->cells, cell.element, cell.cell);
    for (int a = 0; a < type->node_count; a++) {
        double *vector = self->bearings->at_points[points[a]];
        if (copy_value(self, (struct member){IBCL_POINT1, partners[a]}, vector))
            continue;
        if (a < type->corner_count)
            return false;
        double between[3];
        bearings_at(self->bearings, &self->mesh->cells, cell.element, cell.cell,
                    element_shapes(element_linear(cell.element), type->nodes[a]).value, between);
        memcpy(vector, between, sizeof between);
    }
    return true;
}

/* `partners` is NULL within one file. Numbers alone are trusted only if the cells agree too. */
static bool copy_to_cell(const struct transfer *self, struct member cell, const int partners[],
                         bool by_number)
{
    const int *points = cell_points(&self->mesh->cells, cell.element, cell.cell);
    int theirs[IBCL_MAX_CELL_NODES] = {0};
    for (int a = 0; a < elements[cell.element].node_count; a++)
        theirs[a] = partners != NULL ? partners[points[a]] : points[a];
    const bool on_cells = self->array->about.on_cells;
    const struct member *same = &cell;
    if (partners != NULL && (on_cells || (by_number && self->cells.keys.count > 0)))
        same = cell_index_find(&self->cells, cell.element, theirs);
    if (same == NULL)
        return false;
    return on_cells ? copy_value(self, *same, self->bearings->in_cells[cell.element][cell.cell])
                    : copy_to_points(self, cell, theirs);
}

/* Returns the first point of a cell that is left without a value, or NO_PARTNER. */
static int copy_all(const struct transfer *self, const int partners[], bool by_number)
{
    const ibcl_mesh view = draft_view(self->mesh);
    bearings_destroy(self->bearings);
    if (!self->array->about.on_cells)
        self->bearings->at_points = memory_allocate((size_t)view.point_count, sizeof(double[3]));
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const int count = view.cells.of[e].count;
        if (self->array->about.on_cells && count > 0)
            self->bearings->in_cells[e] = memory_allocate((size_t)count, sizeof(double[3]));
        for (int c = 0; c < count; c++)
            if (!copy_to_cell(self, (struct member){e, c}, partners, by_number))
                return *cell_points(&view.cells, e, c);
    }
    return NO_PARTNER;
}

static int copy_matched(struct transfer *self)
{
    static int *(*const ways[])(const struct pair *) = {match_by_position, match_by_number};
    cell_index_add_all(&self->cells, &self->file->cells, self->mesh->cells.dimension);
    int first_gap = NO_PARTNER;
    for (int k = 0; k < COUNT(ways); k++) {
        int *partners = ways[k](&(struct pair){self->mesh, self->file, .from_mesh = true});
        if (partners == NULL)
            continue;
        const int gap = copy_all(self, partners, ways[k] == match_by_number);
        free(partners);
        if (gap == NO_PARTNER)
            return gap;
        first_gap = first_gap == NO_PARTNER ? gap : first_gap;
    }
    return first_gap;
}

static ibcl_status transfer(struct transfer *self, const char *name)
{
    TRY(find_array(self, name));
    index_values(self);
    const int gap = self->file == self->mesh ? copy_all(self, NULL, false) : copy_matched(self);
    for (int e = 0; e < ELEMENT_COUNT; e++)
        free(self->value_of[e]);
    cell_index_destroy(&self->cells);
    if (gap == NO_PARTNER)
        return IBCL_OK;
    return fail_at(self->origin,
                   "the array \"%s\" of %s has no value for the mesh's cell at %s\n"
                   "  Save it on the whole of the same mesh, with zeros where it does not matter.",
                   name, self->file_name, position_text(self->mesh->points[gap].reference, 3).text);
}

ibcl_status fibers_attach(const struct case_body *body, struct draft *draft)
{
    static const char *const keys[DIRECTION_COUNT] = {"fiber_array", "sheet_array"};
    ibcl_status status = IBCL_OK;
    for (int d = 0; d < DIRECTION_COUNT && status == IBCL_OK; d++) {
        const struct case_array *array = &body->geometry.arrays[d];
        const bool apart = array->file.path != NULL;
        struct draft file = {0};
        struct transfer self = {.origin = section_origin(body->section, keys[d]),
                                .file_name =
                                    path_name(apart ? array->file.path : body->geometry.file.path),
                                .mesh = draft,
                                .file = apart ? &file : draft,
                                .bearings = &draft->bearings[d]};
        if (apart)
            status = import_read(
                &array->file, &(struct import_wishes){.arrays = {array->name}, .companion = true},
                &file);
        if (status == IBCL_OK && array->name != NULL)
            status = transfer(&self, array->name);
        draft_destroy(&file);
    }
    return status;
}
