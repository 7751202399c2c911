#include "mesh/web.h"

#include "base/numbers.h"
#include "base/table.h"
#include "mesh/numbering.h"
#include "mesh/placement.h"
#include "mesh/point_files.h"

#include <string.h>

/* Vertices that are closer than this part of their coordinates are in one place. */
static const double round_off = 1e-11;

/* Vertices that are further apart than this part of a period are joined across the periodic face.
 */
static const double longest_span = 0.8;

struct junction {
    int stand_in;             /* itself, or a vertex in the same place that a spring joins it to */
    int degree, neighbour[2]; /* the first two */
    double nearest;
    bool sprung, visited;
};

/* The draft's first points are the vertices. Until they are numbered, s1 holds the index of each.
 */
struct weaving {
    struct web *web;
    struct arena scratch;
    struct draft draft;
    struct table segments; /* of two vertices, rising */
    struct junction *junctions;
    int vertex_count;
};

/* What takes `to` to its image that is nearest to `from`. Returns whether that is anything. */
static bool find_shift(const struct web *web, const double from[3], const double to[3],
                       double shift[3])
{
    for (int i = 0; i < 3; i++) {
        const double periods = web->period[i] > 0 ? (from[i] - to[i]) / web->period[i] : 0;
        shift[i] = fabs(periods) > longest_span + round_off ? web->period[i] * round(periods) : 0;
    }
    return vector_length(shift) > 0;
}

/* Its reference follows only if that has the same seam, which it need not under `position`. */
static struct mesh_point image_near(const struct web *web, const struct mesh_point *from,
                                    const struct mesh_point *to)
{
    struct mesh_point image = *to;
    double shift[3];
    find_shift(web, from->initial, to->initial, shift);
    for (int i = 0; i < 3; i++) {
        const double apart = to->reference[i] - from->reference[i];
        image.initial[i] += shift[i];
        image.reference[i] += fabs(apart + shift[i]) < fabs(apart) ? shift[i] : 0;
    }
    return image;
}

void web_arm(const ibcl_mesh *mesh, int from, int to, double arm[3])
{
    const struct mesh_point *start = &mesh->points[from];
    const struct mesh_point end = image_near(mesh->web, start, &mesh->points[to]);
    for (int i = 0; i < 3; i++)
        arm[i] = end.initial[i] - start->initial[i];
}

static ibcl_status place_vertices(struct weaving *self, const struct placement *placement)
{
    struct bounds bounds = NO_BOUNDS;
    for (int v = 0; v < self->vertex_count; v++) {
        struct mesh_point point = {0};
        memcpy(point.reference, self->web->files[RECORD_VERTEX].all[v].value,
               sizeof point.reference);
        TRY(placement_apply(placement, &point));
        bounds_include(&bounds, point.initial);
        point.map[0] = self->junctions[v].stand_in = v;
        draft_add_point(&self->draft, &point);
    }
    return placement_check(placement, &bounds);
}

static bool coincide(const struct weaving *self, int from, int to)
{
    const struct mesh_point *points = self->draft.points;
    const struct mesh_point end = image_near(self->web, &points[from], &points[to]);
    const double size = vector_length(points[from].reference) + vector_length(points[to].reference);
    return vector_distance(points[from].reference, end.reference) <= round_off * size;
}

static int stand_in_for(struct junction junctions[], int vertex)
{
    while (junctions[vertex].stand_in != vertex)
        vertex = junctions[vertex].stand_in = junctions[junctions[vertex].stand_in].stand_in;
    return vertex;
}

/* A spring of no length makes no cell. It leaves no gap either, as where a ring's last vertex
 * repeats its first. */
static void find_stand_ins(struct weaving *self)
{
    const struct records *springs = &self->web->files[RECORD_SPRING];
    for (int k = 0; k < springs->count; k++) {
        const int from = stand_in_for(self->junctions, springs->all[k].vertex[0]);
        const int to = stand_in_for(self->junctions, springs->all[k].vertex[1]);
        if (coincide(self, from, to))
            self->junctions[int_max(from, to)].stand_in = int_min(from, to);
    }
}

static void add_segment(struct weaving *self, const int ends[2])
{
    const int from = stand_in_for(self->junctions, ends[0]);
    const int to = stand_in_for(self->junctions, ends[1]);
    if (coincide(self, from, to))
        return;
    const struct mesh_point *start = &self->draft.points[from];
    const struct mesh_point end = image_near(self->web, start, &self->draft.points[to]);
    const int before = self->segments.count;
    if (table_add(&self->segments, (int[]){int_min(from, to), int_max(from, to)}) < before)
        return;
    const double length = vector_distance(start->initial, end.initial);
    for (int side = 0; side < 2; side++) {
        struct junction *junction = &self->junctions[side == 0 ? from : to];
        junction->nearest = junction->degree > 0 ? fmin(junction->nearest, length) : length;
        if (junction->degree < 2)
            junction->neighbour[junction->degree] = side == 0 ? to : from;
        self->web->branches |= ++junction->degree > 2;
    }
    draft_add_cell(&self->draft, IBCL_LINE2, (int[]){from, to});
}

static void add_segments(struct weaving *self)
{
    const struct records *files = self->web->files;
    for (int k = 0; k < files[RECORD_SPRING].count; k++)
        add_segment(self, files[RECORD_SPRING].all[k].vertex);
    for (int v = 0; v < self->vertex_count; v++)
        self->junctions[v].sprung = self->junctions[stand_in_for(self->junctions, v)].degree > 0;
    for (enum record_kind kind = RECORD_BEAM; kind <= RECORD_TORSION; kind++) {
        for (int k = 0; k < 2 * files[kind].count; k++) {
            const int *ends = files[kind].all[k / 2].vertex + k % 2;
            if (!self->junctions[ends[0]].sprung || !self->junctions[ends[1]].sprung)
                add_segment(self, ends);
        }
    }
}

/* Follows a chain from a vertex, taking each next one to its nearest image, and moves them there if
 * asked to. Returns how many that is; or 0 unless it is a loop that ends where it began. */
static int follow_loop(struct weaving *self, int first, bool move)
{
    struct mesh_point *points = self->draft.points;
    struct mesh_point reached = points[first];
    int moved = 0;
    int before = self->junctions[first].neighbour[1];
    for (int v = first; self->junctions[v].degree == 2 && (move || !self->junctions[v].visited);) {
        struct junction *junction = &self->junctions[v];
        const int next = junction->neighbour[junction->neighbour[0] == before];
        junction->visited = true;
        reached = image_near(self->web, &reached, &points[next]);
        const bool shifted = vector_distance(reached.initial, points[next].initial) > 0;
        if (next == first)
            return shifted ? 0 : moved;
        moved += shifted;
        if (move)
            points[next] = reached;
        before = v;
        v = next;
    }
    return 0;
}

/* A loop that a periodic face has cut in two must be in one piece to have an inside. */
static void mend_loops(struct weaving *self, const struct case_body *body, struct log *log)
{
    int moved = 0;
    for (int v = 0; v < self->vertex_count; v++) {
        if (follow_loop(self, v, false) > 0)
            moved += follow_loop(self, v, true);
    }
    if (moved > 0)
        log_note(log, "body %s: %d vertices are moved by a period, to have a loop in one piece",
                 body->name, moved);
}

/* A segment that crosses a periodic face ends on a second point of its node. */
static void add_images(struct weaving *self)
{
    struct draft *draft = &self->draft;
    for (int c = 0; c < draft->cells.of[IBCL_LINE2].count; c++) {
        int *ends = cell_points(&draft->cells, IBCL_LINE2, c);
        const struct mesh_point image =
            image_near(self->web, &draft->points[ends[0]], &draft->points[ends[1]]);
        if (vector_distance(image.initial, draft->points[ends[1]].initial) == 0)
            continue;
        ends[1] = draft_add_point(draft, &image);
        draft->points[ends[1]].node = image.node;
        self->web->crossings++;
    }
}

static void renumber(struct weaving *self, ibcl_mesh *mesh)
{
    int *nodes = ARENA_TAKE(&self->scratch, int, self->vertex_count);
    struct cells *lone = &mesh->cells.of[IBCL_POINT1];
    *lone = (struct cells){0, ARENA_TAKE(&mesh->arena, int, self->vertex_count)};
    for (int node = 0; node < mesh->node_count; node++) {
        const int vertex = (int)mesh->points[node].map[0];
        nodes[vertex] = node;
        if (self->junctions[vertex].degree == 0)
            lone->points[lone->count++] = node;
        self->web->widest_gap = fmax(self->web->widest_gap, self->junctions[vertex].nearest);
    }
    for (int point = 0; point < mesh->point_count; point++)
        mesh->points[point].map[0] = 0;
    for (enum record_kind kind = RECORD_SPRING; kind < RECORD_KIND_COUNT; kind++) {
        const struct records *file = &self->web->files[kind];
        for (int k = 0; k < file->count; k++) {
            for (int a = 0; a < record_types[kind].width; a++)
                file->all[k].vertex[a] = nodes[file->all[k].vertex[a]];
        }
    }
}

static double mean_length(const ibcl_mesh *mesh)
{
    const int count = mesh->cells.of[IBCL_LINE2].count;
    double mean = 0;
    for (int c = 0; c < count; c++) {
        const int *ends = cell_points(&mesh->cells, IBCL_LINE2, c);
        mean += vector_distance(mesh->points[ends[0]].reference, mesh->points[ends[1]].reference) /
                count;
    }
    return mean;
}

static ibcl_status weave(struct weaving *self, const struct case_grid *grid,
                         const struct case_body *body, struct log *log, ibcl_mesh *mesh)
{
    TRY(point_files_read(body, mesh->space, &mesh->arena, log, self->web->files));
    self->vertex_count = self->web->files[RECORD_VERTEX].count;
    self->junctions = ARENA_TAKE(&self->scratch, struct junction, self->vertex_count);
    const struct placement placement = placement_create(&self->scratch, grid, body);
    TRY(place_vertices(self, &placement));
    find_stand_ins(self);
    add_segments(self);
    if (mesh->space == 2 && !self->web->branches)
        mend_loops(self, body, log);
    add_images(self);
    numbering_apply(&self->draft, mesh);
    renumber(self, mesh);
    mesh->lone_length = mesh->cells.dimension > 0 ? mean_length(mesh) : grid->finest;
    return IBCL_OK;
}

ibcl_status web_create(const struct case_grid *grid, const struct case_body *body, struct log *log,
                       ibcl_mesh *mesh)
{
    struct weaving self = {ARENA_TAKE(&mesh->arena, struct web, 1),
                           .segments = {.key_size = sizeof(int[2])}};
    mesh->web = self.web;
    for (int i = 0; i < grid->dimension; i++)
        self.web->period[i] = grid->periodic[i] ? grid->upper[i] - grid->lower[i] : 0;
    ibcl_status status = weave(&self, grid, body, log, mesh);
    table_destroy(&self.segments);
    draft_destroy(&self.draft);
    arena_destroy(&self.scratch);
    return status;
}

void web_describe(const struct web *web, const struct case_body *body, struct text *text)
{
    const struct case_points *points = &body->geometry.points;
    text_add(text, "  dialect %s, force factor %.10g", dialect_name(points->dialect),
             points->force_factor);
    for (enum record_kind kind = RECORD_SPRING; kind < RECORD_KIND_COUNT; kind++) {
        const int count = web->files[kind].count;
        if (count > 0)
            text_add(text, "; %d %s", count,
                     count == 1 ? record_types[kind].singular : record_types[kind].plural);
    }
    if (web->crossings > 0)
        text_add(text, "; %d across a periodic face", web->crossings);
    text_add(text, "\n");
}
