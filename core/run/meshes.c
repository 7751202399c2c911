#include "run/meshes.h"

#include "base/checksum.h"
#include "mesh/web.h"
#include "run/state.h"
#include "team/collective.h"

#include <string.h>

/* Of an array's largest value. Another machine's sines may differ in their last digits. */
static const double round_off = 1e-12;

struct drawing {
    struct image *image;
    const ibcl_mesh *mesh;
    const char *body;
};

static double *add_array(const struct drawing *self, const char *part, const char *name, int rows,
                         int columns)
{
    const char *path = text_format(&self->image->arena, "meshes/%s/%s/%s", self->body, part, name);
    return image_add(self->image, path, ARRAY_2(rows, columns));
}

static void add_points(const struct drawing *self)
{
    const int count = self->mesh->point_count;
    double *reference = add_array(self, "points", "reference", count, 3);
    double *initial = add_array(self, "points", "initial", count, 3);
    double *nodes = add_array(self, "points", "node", count, 1);
    for (size_t k = 0; k < (size_t)count; k++) {
        const struct mesh_point *point = &self->mesh->points[k];
        memcpy(reference + 3 * k, point->reference, sizeof point->reference);
        memcpy(initial + 3 * k, point->initial, sizeof point->initial);
        nodes[k] = point->node;
    }
}

static void add_cells(const struct drawing *self, const char *part, const struct cell_set *set)
{
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const struct cells *cells = &set->of[e];
        if (cells->count == 0)
            continue;
        double *points =
            add_array(self, part, elements[e].name, cells->count, elements[e].node_count);
        for (size_t k = 0; k < (size_t)cells->count * (size_t)elements[e].node_count; k++)
            points[k] = cells->points[k];
    }
}

/* Only the groups that the case names count, each by the section that names it. */
static void add_group(const struct drawing *self, const char *kind, const char *user,
                      const char *name)
{
    const struct mesh_group *group = NULL;
    if (name != NULL)
        status_destroy(strcmp(kind, "material") == 0 ? mesh_find_region(self->mesh, name, &group)
                                                     : mesh_find_group(self->mesh, name, &group));
    if (group != NULL)
        add_cells(self, text_format(&self->image->arena, "groups/%s.%s", kind, user),
                  &group->cells);
}

static void add_groups(const struct drawing *self, const struct case_file *input, int body)
{
    for (int k = 0; k < input->bodies[body].region_count; k++) {
        const char *group = input->bodies[body].regions[k].group;
        char *label = text_format(&self->image->arena, "%s", group != NULL ? group : "");
        for (char *slash = strchr(label, '/'); slash != NULL; slash = strchr(slash, '/'))
            *slash = '_';
        add_group(self, "material", label, group);
    }
    for (int side = 0; side < WALL_SIDE_COUNT; side++)
        add_group(self, "rule", wall_side_keys[side], input->bodies[body].rule.sides[side]);
    for (int k = 0; k < input->tether_count; k++) {
        if (input->tethers[k].place.body == body)
            add_group(self, "tether", input->tethers[k].name, input->tethers[k].place.on);
    }
    for (int k = 0; k < input->load_count; k++) {
        if (input->loads[k].place.body == body)
            add_group(self, "load", input->loads[k].name, input->loads[k].place.on);
    }
}

static void add_bearings(const struct drawing *self, const char *part,
                         const struct bearings *bearings)
{
    const ibcl_mesh *mesh = self->mesh;
    if (bearings->at_points != NULL)
        memcpy(add_array(self, part, "points", mesh->point_count, 3), bearings->at_points,
               (size_t)mesh->point_count * sizeof(double[3]));
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const int count = mesh->cells.of[e].count;
        if (count > 0 && bearings->in_cells[e] != NULL)
            memcpy(add_array(self, part, elements[e].name, count, 3), bearings->in_cells[e],
                   (size_t)count * sizeof(double[3]));
    }
}

static void add_records(const struct drawing *self, const char *part, enum record_kind kind)
{
    const struct records *file = &self->mesh->web->files[kind];
    const size_t width = (size_t)record_types[kind].width;
    if (file->count == 0)
        return;
    double *nodes = add_array(self, part, "nodes", file->count, (int)width);
    double *stiffness = add_array(self, part, "stiffness", file->count, 1);
    double *values = add_array(self, part, "values", file->count, 3);
    for (size_t k = 0; k < (size_t)file->count; k++) {
        for (size_t a = 0; a < width; a++)
            nodes[k * width + a] = file->all[k].vertex[a];
        stiffness[k] = file->all[k].stiffness;
        memcpy(values + 3 * k, file->all[k].value, sizeof file->all[k].value);
    }
}

static void add_mesh(const ibcl_run *run, int body, struct image *image)
{
    static const char *const links[RECORD_KIND_COUNT] = {NULL, "springs", "beams", "torsions",
                                                         "targets"};
    const struct drawing self = {image, run->bodies[body].mesh, run->input->bodies[body].name};
    add_points(&self);
    add_cells(&self, "cells", &self.mesh->cells);
    add_groups(&self, run->input, body);
    /* Those of a rule follow from its groups, by an iteration whose last digits may vary. */
    if (run->input->bodies[body].rule.kind == RULE_NONE) {
        add_bearings(&self, "fibers", &self.mesh->bearings[DIRECTION_FIBER]);
        add_bearings(&self, "sheets", &self.mesh->bearings[DIRECTION_SHEET]);
    }
    for (enum record_kind kind = RECORD_SPRING; kind < RECORD_KIND_COUNT; kind++) {
        if (self.mesh->web != NULL)
            add_records(&self, links[kind], kind);
    }
}

void meshes_save(const ibcl_run *run, struct image *image)
{
    for (int b = 0; b < run->body_count; b++)
        add_mesh(run, b, image);
}

ibcl_status meshes_compare_ranks(const ibcl_run *run)
{
    struct team *team = device_team(run->device);
    for (int b = 0; b < run->body_count && team != NULL; b++) {
        struct image image = {0};
        uint32_t sum = 0;
        add_mesh(run, b, &image);
        for (const struct image_item *item = image.items; item < image.items + image.count; item++)
            sum = checksum_numbers(sum, item->values, item->values ? array_size(item->shape) : 0);
        image_destroy(&image);
        double ends[] = {sum, -(double)sum};
        TRY(team_combine(team, ends, 0, COUNT(ends)));
        if (ends[0] != -ends[1])
            return fail_at(section_origin(run->input->bodies[b].section, NULL),
                           "the ranks have different meshes for body \"%s\"\n"
                           "  Give every machine the same files and plugins.",
                           run->input->bodies[b].name);
    }
    return IBCL_OK;
}

static bool agree(const struct image_item *item, const struct image_item *other)
{
    const size_t size = array_size(item->shape);
    if (item->values == NULL || other == NULL || other->values == NULL ||
        array_size(other->shape) != size)
        return false;
    double largest = 0, gap = 0;
    for (size_t k = 0; k < size; k++) {
        largest = fmax(largest, fabs(item->values[k]));
        gap = fmax(gap, fabs(item->values[k] - other->values[k]));
    }
    return gap <= round_off * largest;
}

/* What follows `prefix` in the name of the first array that `other` lacks; or NULL. */
static const char *first_unmatched(const struct image *image, const struct image *other,
                                   const char *prefix)
{
    for (int k = 0; k < image->count; k++) {
        const struct image_item *item = &image->items[k];
        if (text_starts_with(item->name, prefix) && !agree(item, image_find(other, item->name)))
            return item->name + strlen(prefix);
    }
    return NULL;
}

static ibcl_status check_mesh(const ibcl_run *run, int body, const struct image *earlier)
{
    const struct case_body *input = &run->input->bodies[body];
    struct image now = {0};
    add_mesh(run, body, &now);
    const char *prefix = text_format(&now.arena, "meshes/%s/", input->name);
    const char *part = first_unmatched(&now, earlier, prefix);
    if (part == NULL)
        part = first_unmatched(earlier, &now, prefix);
    ibcl_status status = IBCL_OK;
    if (part != NULL)
        status = fail_at(section_origin(input->section, case_geometry_key(&input->geometry)),
                         "cannot resume, as the mesh of body \"%s\" has changed in its %.*s\n"
                         "  Put the earlier mesh back, or start afresh, without --resume.",
                         input->name, (int)strcspn(part, "/"), part);
    image_destroy(&now);
    return status;
}

ibcl_status meshes_check(const ibcl_run *run, const struct image *image)
{
    for (int b = 0; b < run->body_count; b++)
        TRY(check_mesh(run, b, image));
    return IBCL_OK;
}
