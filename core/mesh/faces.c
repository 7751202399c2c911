#include "mesh/faces.h"

#include "base/file.h"
#include "mesh/facets.h"
#include "mesh/import.h"
#include "mesh/match.h"
#include "mesh/placement.h"

#include <stdlib.h>
#include <string.h>

struct attachment {
    const struct case_body *body;
    struct draft *draft;
    ibcl_mesh view;
    struct facets facets;
    struct cell_index cells; /* all that have been added, and the body's once one is asked for */
    bool has_body_cells;
    int first_group;
};

/* A cell of the file, with the mesh's points. */
struct guest {
    ibcl_element element;
    int points[IBCL_MAX_CELL_NODES];
};

/* Makes it the mesh's own cell or facet, with the mesh's order of element; false if it is none. */
static bool translate(struct attachment *self, const struct draft *file, const int partners[],
                      struct member cell, struct guest *guest)
{
    const struct element *type = &elements[cell.element];
    const int *points = cell_points(&file->cells, cell.element, cell.cell);
    guest->element = cell.element;
    for (int a = 0; a < type->node_count; a++) {
        guest->points[a] = partners[points[a]];
        if (guest->points[a] == NO_PARTNER && a < type->corner_count)
            return false;
        if (guest->points[a] == NO_PARTNER)
            guest->element = element_linear(cell.element);
    }
    const int dimension = self->view.cells.dimension;
    if (type->dimension >= dimension) {
        if (!self->has_body_cells)
            cell_index_add_all(&self->cells, &self->view.cells, dimension);
        self->has_body_cells = true;
        return cell_index_find(&self->cells, cell.element, guest->points) != NULL;
    }
    if (type->dimension == dimension - 1) {
        const struct facet *facet = facets_find(&self->facets, guest->points, type->corner_count);
        if (facet == NULL)
            return false;
        guest->element = elements[facet->element].facet;
    }
    return true;
}

/* A facet keeps the way that the file has it face, where it has all its nodes there. */
static struct member admit(struct attachment *self, const struct draft *file, const int partners[],
                           struct member cell)
{
    struct guest guest = {0};
    translate(self, file, partners, cell, &guest);
    const struct member *known = cell_index_find(&self->cells, guest.element, guest.points);
    if (known != NULL)
        return *known;
    const struct element *type = &elements[guest.element];
    bool complete = type->order <= elements[cell.element].order;
    for (int a = 0; a < type->node_count; a++)
        complete = complete && guest.points[a] != NO_PARTNER;
    if (!complete)
        facet_points(&self->view, facets_find(&self->facets, guest.points, type->corner_count),
                     guest.points);
    const struct member added = {guest.element,
                                 draft_add_cell(self->draft, guest.element, guest.points)};
    cell_index_add(&self->cells, guest.element, guest.points, added);
    return added;
}

/* The first point of a cell that is not on the mesh; NO_PARTNER if all are. */
static int find_stray(struct attachment *self, const struct draft *file, const int partners[])
{
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        for (int c = 0; c < file->cells.of[e].count; c++) {
            struct guest guest = {0};
            if (!translate(self, file, partners, (struct member){e, c}, &guest))
                return *cell_points(&file->cells, e, c);
        }
    }
    return NO_PARTNER;
}

static int group_called(struct attachment *self, const char *name, int64_t number,
                        enum group_kind kind)
{
    struct draft *draft = self->draft;
    for (int g = self->first_group; g < draft->group_count; g++) {
        const struct draft_group *group = &draft->groups[g];
        if (group->number == number && group->kind == kind &&
            text_same(group->name != NULL ? group->name : "", name != NULL ? name : ""))
            return g;
    }
    const int added = draft_add_group(draft, name, number);
    draft->groups[added].kind = kind;
    return added;
}

static void copy_groups(struct attachment *self, const struct draft *file, const int partners[])
{
    for (int g = 0; g < file->group_count; g++) {
        const struct draft_group *source = &file->groups[g];
        const int index = group_called(self, source->name, source->number, source->kind);
        for (int m = 0; m < source->member_count; m++) {
            const struct member cell = admit(self, file, partners, source->members[m]);
            draft_add_member(self->draft, index, cell.element, cell.cell);
        }
        struct draft_group *group = &self->draft->groups[index];
        for (int m = 0; m < source->free_side_count; m++)
            *APPEND(struct member, group->free_sides, group->free_side_count) =
                admit(self, file, partners, source->free_sides[m]);
    }
}

/* Unless the file already has a group of its own name. */
static void add_whole_file(struct draft *file, const char *path)
{
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    const char *stem = text_trimmed(&file->names, name, dot ? (size_t)(dot - name) : strlen(name));
    for (int g = 0; g < file->group_count; g++)
        if (file->groups[g].name != NULL && text_same(file->groups[g].name, stem))
            return;
    const int group = draft_add_group(file, stem, -1);
    for (ibcl_element e = 0; e < ELEMENTS_END; e++)
        for (int c = 0;
             elements[e].dimension == file->cells.dimension && c < file->cells.of[e].count; c++)
            draft_add_member(file, group, e, c);
}

static ibcl_status fail_stray(const struct attachment *self, const char *path,
                              const struct draft *file, int point)
{
    ibcl_status status = fail_at(section_origin(self->body->section, "faces"),
                                 "%s has a cell that is not on the mesh, at ", path_name(path));
    status =
        file->placeless
            ? status_append(status, "its node %lld", (long long)file->labels[point])
            : status_append(status, "%s", position_text(file->points[point].reference, 3).text);
    return status_append(status,
                         "\n  Its nodes must have the positions or the numbers of those in %s.\n"
                         "  Save both files from the same mesh.",
                         path_name(self->body->geometry.file.path));
}

static ibcl_status attach(struct attachment *self, const struct case_source *source,
                          struct draft *file)
{
    static int *(*const ways[])(const struct pair *) = {match_by_position, match_by_number};
    TRY(import_read(source, &(struct import_wishes){.companion = true}, file));
    if (file->cells.dimension == 0 && file->cells.of[IBCL_POINT1].count == 0)
        return fail_at(section_origin(self->body->section, "faces"),
                       "%s has no cells\n  Leave it out.", path_name(source->path));
    add_whole_file(file, source->path);
    int first_stray = NO_PARTNER;
    for (int k = 0; k < COUNT(ways); k++) {
        int *partners = ways[k](&(struct pair){.mesh = self->draft, .companion = file});
        if (partners == NULL)
            continue;
        const int stray = find_stray(self, file, partners);
        if (stray == NO_PARTNER)
            copy_groups(self, file, partners);
        free(partners);
        if (stray == NO_PARTNER)
            return IBCL_OK;
        first_stray = first_stray == NO_PARTNER ? stray : first_stray;
    }
    return fail_stray(self, source->path, file, first_stray);
}

ibcl_status faces_attach(const struct case_body *body, struct draft *draft)
{
    if (body->geometry.face_count == 0)
        return IBCL_OK;
    struct attachment self = {
        .body = body, .draft = draft, .view = draft_view(draft), .first_group = draft->group_count};
    self.facets = facets_list(&self.view);
    ibcl_status status = IBCL_OK;
    for (int k = 0; k < body->geometry.face_count && status == IBCL_OK; k++) {
        struct draft file = {0};
        status = attach(&self, &body->geometry.faces[k], &file);
        draft_destroy(&file);
    }
    cell_index_destroy(&self.cells);
    free(self.facets.all);
    return status;
}
