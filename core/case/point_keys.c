#include "case/point_keys.h"

#include "case/values.h"

#include <math.h>
#include <string.h>

static const char vertex_ending[] = ".vertex";

const struct word dialect_words[] = {
    {"ibamr", DIALECT_IBAMR}, {"ib2d", DIALECT_IB2D}, {"pyib2d", DIALECT_PYIB2D}, {NULL, 0}};

const struct word from_file_words[] = {{"file", UNIFORM_NONE}, {NULL, 0}};

const char *dialect_name(enum dialect dialect)
{
    return dialect_words[dialect].name;
}

bool point_keys_is_vertex_file(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot != NULL && text_same(dot, vertex_ending);
}

static ibcl_status read_point_files(struct reading *reading, const struct key *key,
                                    struct entry *entry, void *target)
{
    struct case_geometry *geometry = target;
    struct entry whole = *entry;
    if (!point_keys_is_vertex_file(entry->text))
        entry_give(reading->arena, &whole,
                   text_format(reading->arena, "%s%s", entry_as_typed(entry), vertex_ending));
    TRY(path_type.read(reading, key, &whole, (void *)&geometry->file.path));
    const char *path = entry->text = geometry->file.path;
    geometry->points.stem =
        text_format(reading->arena, "%.*s", (int)(strlen(path) - strlen(vertex_ending)), path);
    return IBCL_OK;
}

const struct value_type point_files_type = {"a path", false, read_point_files};

ibcl_status point_keys_complete(const struct case_file *file, struct case_body *body)
{
    struct case_points *points = &body->geometry.points;
    points->force_factor = 1;
    if (points->dialect == DIALECT_IBAMR)
        return IBCL_OK;
    const struct origin origin = section_origin(body->section, "dialect");
    if (file->grid.dimension != 2)
        return fail_at(origin,
                       "the dialect %s is for 2D, and this case is 3D\n"
                       "  Files with three coordinates are in the dialect ibamr.",
                       dialect_name(points->dialect));
    if (file->vacuum)
        return fail_at(
            origin,
            "the dialect %s scales its forces by the grid's spacing, and there is no grid\n"
            "  Add [grid] and [fluid].",
            dialect_name(points->dialect));
    const double *spacing = file->grid.spacing;
    points->force_factor =
        (points->dialect == DIALECT_IB2D ? fmin(spacing[0], spacing[1]) : spacing[0]) / 2;
    return IBCL_OK;
}
