#include "picture/paint.h"

#include "base/numbers.h"
#include "picture/shell.h"

#include <stdlib.h>

enum { MOST_CORNERS = 12, MOST_IMAGES = 3 };

/* In pixels, at the default width. */
static const double outline_width = 1, curve_width = 3;

static const struct ink outline_ink = {NULL, 0x202020, 1};
static const uint32_t plain_color = 0xd8d4cc;

struct painter {
    const struct framing *framing;
    const struct camera *camera;
    struct raster raster;
    double pen; /* what widths are multiplied by */
    const struct figure *figure;
    double shift[3]; /* to the periodic image at hand */
};

/* With two corners it is a line, and with one a dot. */
struct polygon {
    struct vertex corners[MOST_CORNERS];
    int count;
};

static struct ink ink_of(const struct painter *self, double light)
{
    const struct legend *legend = &self->framing->color;
    return (struct ink){legend->label != NULL ? &legend->palette : NULL, plain_color, light};
}

static struct vertex vertex_of(const struct painter *self, struct piece piece, int point)
{
    const struct figure *figure = self->figure;
    double position[3];
    for (int i = 0; i < 3; i++)
        position[i] = figure->positions[point][i] + self->shift[i];
    struct vertex vertex = camera_project(self->camera, position);
    if (figure->on_points != NULL)
        vertex.value = figure->on_points[point];
    else if (figure->on_cells[piece.element] != NULL)
        vertex.value = figure->on_cells[piece.element][piece.cell];
    return vertex;
}

static struct polygon whole_polygon(const struct painter *self, struct piece piece)
{
    int points[MAX_FACET_NODES];
    struct polygon polygon = {.count = shell_outline(self->figure->shell, piece, points)};
    for (int k = 0; k < polygon.count; k++)
        polygon.corners[k] = vertex_of(self, piece, points[k]);
    return polygon;
}

static void add_crossing(const struct painter *self, struct piece piece, int from, int to,
                         struct polygon *polygon)
{
    const int normal = self->framing->normal;
    const double level = self->framing->at - self->shift[normal];
    const double a = self->figure->positions[from][normal] - level;
    const double b = self->figure->positions[to][normal] - level;
    if ((a > 0) == (b > 0) || polygon->count == MOST_CORNERS)
        return;
    const struct vertex u = vertex_of(self, piece, from), v = vertex_of(self, piece, to);
    const double share = a / (a - b);
    polygon->corners[polygon->count++] =
        (struct vertex){u.x + share * (v.x - u.x), u.y + share * (v.y - u.y), 0,
                        u.value + share * (v.value - u.value)};
}

static struct vertex middle_of(const struct polygon *polygon)
{
    struct vertex middle = {0};
    for (const struct vertex *v = polygon->corners; v < polygon->corners + polygon->count; v++)
        middle = (struct vertex){middle.x + v->x / polygon->count, middle.y + v->y / polygon->count,
                                 middle.depth + v->depth / polygon->count,
                                 middle.value + v->value / polygon->count};
    return middle;
}

static void sort_round_middle(struct polygon *polygon)
{
    const struct vertex middle = middle_of(polygon);
    struct vertex *v = polygon->corners;
    for (int k = 1; k < polygon->count; k++) {
        const struct vertex moved = v[k];
        const double angle = atan2(moved.y - middle.y, moved.x - middle.x);
        int j = k;
        for (; j > 0 && atan2(v[j - 1].y - middle.y, v[j - 1].x - middle.x) > angle; j--)
            v[j] = v[j - 1];
        v[j] = moved;
    }
}

/* Where a piece in 3D meets the slice. */
static struct polygon section_of(const struct painter *self, struct piece piece)
{
    struct polygon polygon = {.count = 0};
    const struct element *element = &elements[piece.element];
    if (piece_dimension(piece) < 3) {
        int points[MAX_FACET_NODES];
        const int count = shell_outline(self->figure->shell, piece, points);
        for (int k = piece_dimension(piece) == 2 ? 0 : 1; k < count; k++)
            add_crossing(self, piece, points[(k + count - 1) % count], points[k], &polygon);
        return polygon;
    }
    const int *cell = self->figure->shell->cells[piece.element] +
                      (size_t)piece.cell * (size_t)element->node_count;
    for (const int(*edge)[3] = element->edges; edge < element->edges + element->edge_count;
         edge++) {
        const int middle = cell[(*edge)[element->order == 2 ? 2 : 1]];
        add_crossing(self, piece, cell[(*edge)[0]], middle, &polygon);
        add_crossing(self, piece, middle, cell[(*edge)[1]], &polygon);
    }
    sort_round_middle(&polygon);
    return polygon;
}

/* Either side is lit, by a lamp above the viewer's left shoulder. */
static double light_on(const struct vertex v[3])
{
    static const double lamp[3] = {-0.33, -0.47, 0.82};
    const double a[3] = {v[1].x - v[0].x, v[1].y - v[0].y, v[1].depth - v[0].depth};
    const double b[3] = {v[2].x - v[0].x, v[2].y - v[0].y, v[2].depth - v[0].depth};
    double normal[3];
    vector_product(a, b, normal);
    const double facing = copysign(1, normal[2]) * vector_dot(normal, lamp) / vector_length(normal);
    return 0.42 + 0.58 * clamp(facing, 0, 1);
}

static void fill(struct painter *self, const struct polygon *polygon)
{
    const bool shaded = self->framing->picture->view == VIEW_SHADED;
    const struct vertex middle = middle_of(polygon);
    for (int k = 0; k < polygon->count; k++) {
        const struct vertex fan[3] = {middle, polygon->corners[k],
                                      polygon->corners[(k + 1) % polygon->count]};
        raster_triangle(&self->raster, fan, ink_of(self, shaded ? light_on(fan) : 1));
    }
}

static void stroke(struct painter *self, const struct polygon *polygon, double width,
                   struct ink ink)
{
    for (int k = polygon->count > 1; k < polygon->count; k++)
        raster_line(&self->raster, polygon->corners[int_max(k - 1, 0)], polygon->corners[k],
                    self->pen * width, ink);
}

static struct polygon polygon_of(const struct painter *self, struct piece piece)
{
    const struct framing *framing = self->framing;
    return framing->dimension == 3 && framing->picture->view == VIEW_SLICE
               ? section_of(self, piece)
               : whole_polygon(self, piece);
}

/* Solid cells, then all outlines, and then thin bodies over theirs. */
static void paint_flat(struct painter *self)
{
    const struct shell *shell = self->figure->shell;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const int count = elements[e].dimension == self->framing->dimension ? shell->counts[e] : 0;
        for (struct piece piece = {e, 0, -1}; piece.cell < count; piece.cell++) {
            const struct polygon polygon = polygon_of(self, piece);
            fill(self, &polygon);
        }
    }
    for (int k = 0; k < 2 * shell->piece_count; k++) {
        const struct piece piece = shell->pieces[k % shell->piece_count];
        const struct polygon polygon = polygon_of(self, piece);
        if (k < shell->piece_count)
            stroke(self, &polygon, piece.side < 0 ? curve_width + 2 * outline_width : outline_width,
                   outline_ink);
        else if (piece.side < 0)
            stroke(self, &polygon, curve_width, ink_of(self, 1));
    }
}

static void paint_shaded(struct painter *self)
{
    const struct shell *shell = self->figure->shell;
    for (int k = 0; k < shell->piece_count; k++) {
        const struct polygon polygon = whole_polygon(self, shell->pieces[k]);
        if (piece_dimension(shell->pieces[k]) == 2)
            fill(self, &polygon);
        else
            stroke(self, &polygon, curve_width, ink_of(self, 0.7));
    }
}

/* A body keeps its own coordinates as it crosses a periodic face. */
static void paint_images(struct painter *self)
{
    const struct framing *framing = self->framing;
    struct box box = EMPTY_BOX;
    figure_bound(self->figure, &box);
    double first[3] = {0};
    int counts[3] = {1, 1, 1};
    for (int i = 0; i < 3; i++) {
        if (framing->periods[i] == 0)
            continue;
        first[i] = ceil((framing->window.lower[i] - box.upper[i]) / framing->periods[i]);
        const double last = floor((framing->window.upper[i] - box.lower[i]) / framing->periods[i]);
        counts[i] = (int)clamp(last - first[i] + 1, 0, MOST_IMAGES);
    }
    for (int k = 0; k < counts[0] * counts[1] * counts[2]; k++) {
        for (int i = 0, rest = k; i < 3; rest /= counts[i++])
            self->shift[i] = (first[i] + rest % counts[i]) * framing->periods[i];
        paint_flat(self);
    }
}

void paint_bodies(const struct framing *framing, const struct camera *camera,
                  const struct scene *scene, struct pixels pixels)
{
    struct painter self = {
        framing, camera,
        raster_create(pixels.width, pixels.height, framing->picture->view == VIEW_SHADED),
        .pen = fmax(framing->picture->width / 960.0, 0.7)};
    for (int k = 0; k < scene->figure_count; k++) {
        self.figure = &scene->figures[k];
        if (framing->picture->view == VIEW_SHADED)
            paint_shaded(&self);
        else
            paint_images(&self);
    }
    raster_lay_over(&self.raster, pixels);
    raster_destroy(&self.raster);
}
