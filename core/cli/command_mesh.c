#include "cli/commands.h"

#include "base/numbers.h"
#include "case/point_keys.h"
#include "mesh/geometry.h"
#include "mesh/point_files.h"
#include "mesh/saved.h"

#include <inttypes.h>

static void print_counts(const int counts[ELEMENT_COUNT])
{
    static const char *const point_nouns[] = {"point", "points"};
    const char *separator = "";
    for (int e = 0; e < ELEMENT_COUNT; e++) {
        if (counts[e] > 0) {
            printf("%s %d %s", separator, counts[e],
                   e == IBCL_POINT1 ? point_nouns[counts[e] > 1] : elements[e].name);
            separator = ",";
        }
    }
    printf("%s\n", separator[0] == '\0' ? " none" : "");
}

static void print_body(const struct draft *draft, const struct bounds *bounds)
{
    static const char *const nouns[] = {"points", "a curve", "a surface"};
    const int dimension = draft->cells.dimension;
    const int space =
        bounds->upper[2] - bounds->lower[2] > 1e-6 * bounds_longest_side(bounds) ? 3 : 2;
    printf("dimension: %d", dimension);
    if (dimension < space)
        printf(" (%s in %s)", nouns[dimension], space == 3 ? "space" : "a plane");
    int nodes = 0;
    for (int p = 0; p < draft->point_count; p++)
        nodes += draft->points[p].node != NODE_UNUSED;
    printf("\nnodes: %d\n", nodes);
    if (nodes < draft->point_count)
        printf("  %d more are in no cell of the body\n", draft->point_count - nodes);
    int counts[ELEMENT_COUNT];
    for (int e = 0; e < ELEMENT_COUNT; e++)
        counts[e] = elements[e].dimension == dimension ? draft->cells.of[e].count : 0;
    printf("cells:");
    print_counts(counts);
}

/* `seen` has, for each cell, the last group that counted it, from 1 on. */
static void print_group(const struct draft *draft, int index, int *const seen[ELEMENT_COUNT])
{
    const struct draft_group *group = &draft->groups[index];
    int counts[ELEMENT_COUNT] = {0};
    for (int m = 0; m < group->member_count; m++) {
        int *last = &seen[group->members[m].element][group->members[m].cell];
        counts[group->members[m].element] += *last != index + 1;
        *last = index + 1;
    }
    printf("  %s", group->name != NULL ? group->name : "");
    if (group->number >= 0)
        printf(group->name != NULL ? " (%" PRId64 ")" : "%" PRId64, group->number);
    printf(group->kind == GROUP_OF_NODES ? ", a node set:" : ":");
    print_counts(counts);
}

static void print_groups(const struct draft *draft)
{
    struct arena scratch = {0};
    int *seen[ELEMENT_COUNT];
    for (int e = 0; e < ELEMENT_COUNT; e++)
        seen[e] = ARENA_TAKE(&scratch, int, draft->cells.of[e].count);
    printf("groups:%s\n", draft->group_count == 0 ? " none" : "");
    for (int g = 0; g < draft->group_count; g++)
        print_group(draft, g, seen);
    arena_destroy(&scratch);
}

static void print_arrays(const struct draft *draft)
{
    printf("arrays:%s\n", draft->array_count == 0 ? " none" : "");
    for (int a = 0; a < draft->array_count; a++) {
        const ibcl_array *array = &draft->arrays[a].about;
        printf("  %s: %d %s%s for each %s\n", array->name, array->width,
               array->integer ? "integer" : "number", array->width == 1 ? "" : "s",
               array->on_cells ? "cell" : "node");
    }
}

/* Two triangles. If they face opposite ways the cell is concave, and one is the dent in the other.
 */
static double quad_area(const ibcl_mesh *mesh, const int points[])
{
    double normal[2][3];
    for (int half = 0; half < 2; half++) {
        struct frame frame = {0};
        for (int k = 0; k < 6; k++)
            frame.tangent[k / 3][k % 3] = mesh->points[points[1 + half + k / 3]].reference[k % 3] -
                                          mesh->points[points[0]].reference[k % 3];
        frame_normal(&frame, 2, normal[half]);
    }
    const double sign = vector_dot(normal[0], normal[1]) < 0 ? -1 : 1;
    return fabs(sqrt(vector_dot(normal[0], normal[0])) +
                sign * sqrt(vector_dot(normal[1], normal[1]))) /
           2;
}

/* A quad4 that is not flat has no one area. This is the one that VTK, and so ParaView, gives it. */
static double measure_of(const ibcl_mesh *mesh)
{
    struct cell_set others = mesh->cells;
    others.of[IBCL_QUAD4].count = 0;
    double measure = others.dimension > 0 ? geometry_measure(mesh, &others) : 0;
    for (int c = 0; c < mesh->cells.of[IBCL_QUAD4].count; c++)
        measure += quad_area(mesh, cell_points(&mesh->cells, IBCL_QUAD4, c));
    return measure;
}

static void print_sizes(const struct draft *draft, const struct bounds *bounds)
{
    const ibcl_mesh view = draft_view(draft);
    printf("bounding box:");
    for (int i = 0; i < 3; i++)
        printf("%s %c %.7g .. %.7g", i > 0 ? "," : "", "xyz"[i], bounds -> lower[i],
               bounds -> upper[i]);
    const struct node_spacing spacing = geometry_spacing(&view);
    if (spacing.most > 0)
        printf("\nspacing: %.3g (%.3g to %.3g)", spacing.mean, spacing.least, spacing.most);
    printf("\nmeasure: %.12g\n", measure_of(&view));
}

/* A file without cells may still be of use for its arrays. */
static ibcl_status keep_bare_points(const char *path, struct draft *draft, struct bounds *bounds)
{
    if (draft->point_count == 0 ||
        (draft->array_count == 0 && draft->cells.of[IBCL_POINT1].count == 0))
        return fail_at((struct origin){path, 0},
                       "this file has no cells\n  Mesh the geometry before saving it.");
    for (int p = 0; p < draft->point_count; p++) {
        draft->points[p].node = p;
        bounds_include(bounds, draft->points[p].reference);
    }
    return IBCL_OK;
}

static ibcl_status read_file(const struct registry *registry, const char *path, struct log *log,
                             struct draft *draft, struct bounds *bounds)
{
    struct case_source file = {.path = path};
    if (point_keys_is_vertex_file(path))
        return point_files_read_vertices(path, log, draft);
    TRY(registry_find_reader(registry, path, &file.reader));
    return saved_read(&file, draft, bounds);
}

static ibcl_status describe(const struct registry *registry, const char *path, struct log *log,
                            struct draft *draft)
{
    struct bounds bounds = NO_BOUNDS;
    TRY(read_file(registry, path, log, draft, &bounds));
    if (draft->cells.dimension == 0)
        TRY(keep_bare_points(path, draft, &bounds));
    print_body(draft, &bounds);
    print_groups(draft);
    print_arrays(draft);
    print_sizes(draft, &bounds);
    if (point_keys_is_vertex_file(path))
        puts("Springs, beams and targets need a dialect: `ibcl check` counts them for a case.");
    return IBCL_OK;
}

ibcl_status command_mesh(struct request *request)
{
    struct registry *registry = registry_open(request->log);
    struct draft draft = {0};
    ibcl_status status = describe(registry, request->operands[0], request->log, &draft);
    draft_destroy(&draft);
    registry_destroy(registry);
    return status;
}
