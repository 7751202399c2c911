#include "mesh/point_files.h"

#include "base/file.h"
#include "base/numbers.h"
#include "base/table.h"
#include "mesh/cell.h"
#include "mesh/turn.h"

#include <dirent.h>
#include <string.h>
#include <unistd.h>

enum { MOST_REPEATS_SHOWN = 5 };

/* For IBAMR, and for either IB2d. */
static const char *const extensions[RECORD_KIND_COUNT][2] = {
    [RECORD_SPRING] = {"spring", "spring"},
    [RECORD_BEAM] = {"beam", "nonInv_beam"},
    [RECORD_TORSION] = {NULL, "beam"},
    [RECORD_TARGET] = {"target", "target"},
};

static const char no_counterpart[] = "The body will not behave as it does there.";

static const struct {
    const char *extension, *content, *remedy;
} unread[] = {
    {"mass", "masses", "To give the body a mass, use extra_density."},
    {"anchor", "anchors", "To hold vertices, use a [tether] or a .target file."},
    {"tracer", "tracers", "A body of vertices alone follows the flow."},
    {"source", "sources", "To add fluid, use source in [fluid]."},
    {"inst", "instruments", "To measure a flow, use a [monitor]."},
    {"user_force", "forces of one's own", "To add a force, use a [load]."},
    {"xspring", "springs between structures", "Put the structures in one set of files."},
    {"d_spring", "damped springs", no_counterpart},
    {"porous", "porous points", no_counterpart},
    {"poroelastic", "poroelastic points", no_counterpart},
    {"rod", "rods", no_counterpart},
    {"director", "directors", no_counterpart},
    {"muscle", "muscles", no_counterpart},
    {"muscle_Hill", "muscles", no_counterpart},
    {"coagulation", "bonds between cells", no_counterpart},
    {"concentration", "concentrations", no_counterpart},
};

static const struct {
    const char *key;
    enum record_kind kinds[2];
    int value; /* its place among a record's; negative for the stiffness */
} uniforms[UNIFORM_COUNT] = {
    [UNIFORM_SPRING_STIFFNESS] = {"spring_stiffness", {RECORD_SPRING, RECORD_SPRING}, -1},
    [UNIFORM_REST_LENGTH] = {"rest_length", {RECORD_SPRING, RECORD_SPRING}, SPRING_REST},
    [UNIFORM_BEAM_STIFFNESS] = {"beam_stiffness", {RECORD_BEAM, RECORD_TORSION}, -1},
    [UNIFORM_TARGET_STIFFNESS] = {"target_stiffness", {RECORD_TARGET, RECORD_TARGET}, -1},
    [UNIFORM_TARGET_DAMPING] = {"target_damping", {RECORD_TARGET, RECORD_TARGET}, TARGET_DAMPING},
};

/* The file of that stem whose extension is this one in any letter case; or NULL. */
static const char *find_sibling(struct arena *arena, const char *stem, const char *extension)
{
    const char *path = text_format(arena, "%s.%s", stem, extension);
    if (access(path, F_OK) == 0)
        return path;
    DIR *folder = opendir(path_beside(arena, stem, "."));
    if (folder == NULL)
        return NULL;
    const char *found = NULL;
    for (const struct dirent *item; found == NULL && (item = readdir(folder)) != NULL;) {
        if (text_starts_with(item->d_name, path_name(stem)) &&
            text_same(item->d_name, path_name(path)))
            found = path_beside(arena, stem, item->d_name);
    }
    closedir(folder);
    return found;
}

static void warn_of_unread(const struct case_points *points, struct arena *arena, struct log *log)
{
    for (int k = 0; k < COUNT(unread); k++) {
        const char *path = find_sibling(arena, points->stem, unread[k].extension);
        if (path != NULL)
            log_warn(log, (struct origin){path, 0}, "this file of %s is not read\n  %s",
                     unread[k].content, unread[k].remedy);
    }
    const char *path = find_sibling(arena, points->stem, extensions[RECORD_BEAM][1]);
    if (path != NULL && points->dialect == DIALECT_IBAMR)
        log_warn(log, (struct origin){path, 0},
                 "this file is not read, as the dialect ibamr has its beams in a .beam file\n"
                 "  If the files are for IB2d, set dialect = ib2d or pyib2d.");
}

/* IB2d can run these to change the records in time. */
static void warn_of_scripts(const struct case_points *points, struct arena *arena, struct log *log)
{
    static const char *const scripts[] = {"update_Springs", "update_Beams", "update_nonInv_Beams",
                                          "update_Target_Point_Positions"};
    for (int k = 0; k < COUNT(scripts) && points->dialect != DIALECT_IBAMR; k++) {
        const char *path = find_sibling(arena, path_beside(arena, points->stem, scripts[k]),
                                        points->dialect == DIALECT_IB2D ? "m" : "py");
        if (path != NULL)
            log_warn(log, (struct origin){path, 0},
                     "this script is not run, and the point files' values stay as they are\n"
                     "  To move vertices, use a [tether] whose target depends on t.");
    }
}

static void warn_of_repeats(const struct records *springs, struct log *log)
{
    struct table pairs = {.key_size = sizeof(int[2])};
    struct arena scratch = {0};
    int *first_lines = ARENA_TAKE(&scratch, int, springs->count);
    int repeats = 0;
    for (int k = 0; k < springs->count; k++) {
        const struct record *spring = &springs->all[k];
        const int *ends = spring->vertex;
        int *first = &first_lines[table_add(
            &pairs, (int[]){int_min(ends[0], ends[1]), int_max(ends[0], ends[1])})];
        if (*first == 0)
            *first = spring->line;
        else if (++repeats <= MOST_REPEATS_SHOWN)
            log_warn(log, (struct origin){springs->path, spring->line},
                     "the spring on line %d repeats the one on line %d, and both act\n"
                     "  If that is not meant, remove one and lower the count.",
                     spring->line, *first);
    }
    if (repeats > MOST_REPEATS_SHOWN)
        log_warn(log, (struct origin){springs->path, 0}, "%d springs in all repeat an earlier one",
                 repeats);
    table_destroy(&pairs);
    arena_destroy(&scratch);
}

static ibcl_status check_plane(const struct records *vertices)
{
    struct bounds bounds = NO_BOUNDS;
    for (int k = 0; k < vertices->count; k++)
        bounds_include(&bounds, vertices->all[k].value);
    const struct record *first = vertices->all;
    for (const struct record *vertex = first; vertex < first + vertices->count; vertex++) {
        if (fabs(vertex->value[2] - first->value[2]) > 1e-6 * bounds_longest_side(&bounds))
            return fail_at(
                (struct origin){vertices->path, vertex->line},
                "this vertex has z = %g and the first has %g, but the case is 2D\n"
                "  Use vertices in a plane of constant z, or give the grid three numbers "
                "of cells.",
                vertex->value[2], first->value[2]);
    }
    return IBCL_OK;
}

static void transform(const struct case_geometry *geometry, int space, struct records files[])
{
    const struct turn turn = turn_of(geometry->rotate, space);
    const double scale = geometry->scale;
    for (enum record_kind kind = 0; kind < RECORD_KIND_COUNT; kind++) {
        for (int k = 0; k < files[kind].count; k++) {
            double *value = files[kind].all[k].value;
            if (kind == RECORD_SPRING)
                value[SPRING_REST] *= scale;
            if (kind == RECORD_TORSION)
                value[TORSION_REST] *= scale * scale;
            if (kind != RECORD_VERTEX && kind != RECORD_BEAM)
                continue;
            turn_vector(&turn, value);
            for (int i = 0; i < space; i++)
                value[i] = scale * value[i] + (kind == RECORD_VERTEX ? geometry->shift[i] : 0);
        }
    }
}

static ibcl_status set_uniform(const struct case_body *body, enum uniform uniform, struct log *log,
                               struct records files[])
{
    const double given = body->geometry.points.uniform[uniform];
    const int place = uniforms[uniform].value;
    const enum record_kind *kinds = uniforms[uniform].kinds;
    const char *key = uniforms[uniform].key;
    const char *things = record_types[kinds[0]].plural;
    bool any = false;
    bool acts = given != UNIFORM_NONE || place >= 0;
    for (enum record_kind kind = kinds[0]; kind <= kinds[1]; kind++) {
        for (int k = 0; k < files[kind].count; k++) {
            struct record *record = &files[kind].all[k];
            if (given != UNIFORM_NONE)
                *(place < 0 ? &record->stiffness : &record->value[place]) = given;
            any = true;
            acts = acts || record->stiffness > 0;
        }
    }
    if (any && !acts)
        log_warn(log, section_origin(body->section, "points"),
                 "the %s of body \"%s\" all have a stiffness of 0 in their file\n  Give them one "
                 "with %s.",
                 things, body->name, key);
    if (any || given == UNIFORM_NONE)
        return IBCL_OK;
    return fail_at(section_origin(body->section, key),
                   "%s is given, but body \"%s\" has no %s\n"
                   "  List them in %s.%s, or remove the key.",
                   key, body->name, things, path_name(body->geometry.points.stem),
                   extensions[kinds[0]][0]);
}

static void apply_factor(double factor, struct records files[])
{
    for (enum record_kind kind = RECORD_SPRING; kind < RECORD_KIND_COUNT; kind++) {
        for (int k = 0; k < files[kind].count; k++)
            files[kind].all[k].stiffness *= factor;
    }
    for (int k = 0; k < files[RECORD_TARGET].count; k++)
        files[RECORD_TARGET].all[k].value[TARGET_DAMPING] *= factor;
}

ibcl_status point_files_read(const struct case_body *body, int space, struct arena *arena,
                             struct log *log, struct records files[RECORD_KIND_COUNT])
{
    const struct case_points *points = &body->geometry.points;
    for (enum record_kind kind = 0; kind < RECORD_KIND_COUNT; kind++) {
        const char *extension = extensions[kind][points->dialect != DIALECT_IBAMR];
        files[kind] =
            (struct records){.path = kind == RECORD_VERTEX ? body->geometry.file.path : NULL};
        if (extension != NULL)
            files[kind].path = find_sibling(arena, points->stem, extension);
        const struct record_format format = {kind, points->dialect, space,
                                             files[RECORD_VERTEX].count};
        if (files[kind].path != NULL)
            TRY(records_read(format, arena, log, &files[kind]));
    }
    if (space == 2)
        TRY(check_plane(&files[RECORD_VERTEX]));
    warn_of_repeats(&files[RECORD_SPRING], log);
    warn_of_unread(points, arena, log);
    warn_of_scripts(points, arena, log);
    transform(&body->geometry, space, files);
    for (enum uniform uniform = 0; uniform < UNIFORM_COUNT; uniform++)
        TRY(set_uniform(body, uniform, log, files));
    apply_factor(points->force_factor, files);
    return IBCL_OK;
}

ibcl_status point_files_read_vertices(const char *path, struct log *log, struct draft *draft)
{
    struct arena scratch = {0};
    struct records vertices = {.path = path};
    const struct record_format format = {RECORD_VERTEX, DIALECT_IBAMR, .space = 2};
    ibcl_status status = records_read(format, &scratch, log, &vertices);
    for (int k = 0; k < vertices.count; k++) {
        struct mesh_point point = {0};
        memcpy(point.reference, vertices.all[k].value, sizeof point.reference);
        draft_add_cell(draft, IBCL_POINT1, (int[]){draft_add_point(draft, &point)});
    }
    arena_destroy(&scratch);
    return status;
}
