#include "report/stage.h"

#include "base/numbers.h"
#include "output/stored.h"
#include "picture/shell.h"

struct reader {
    struct stage *stage;
    struct stored *file;
    struct arena *arena;
};

static double von_mises(const double s[9])
{
    const double mean = (s[0] + s[4] + s[8]) / 3;
    double sum = 0;
    for (int k = 0; k < 9; k++)
        sum += pow(s[k] - (k % 4 == 0 ? mean : 0), 2);
    return sqrt(1.5 * sum);
}

static double length_of(const double v[])
{
    return vector_length(v);
}

/* A quantity is a measure of an array's rows, or else one of their components. */
static const struct {
    const char *array;
    int width, component;
    double (*measure)(const double row[]);
} sources[SHOWN_COUNT] = {
    [SHOW_SPEED] = {"velocity", 3, 0, length_of},
    [SHOW_VORTICITY] = {"vorticity", 3, NORMAL_AUTO, NULL},
    [SHOW_PRESSURE] = {"pressure", 1, 0, NULL},
    [SHOW_U] = {"velocity", 3, 0, NULL},
    [SHOW_V] = {"velocity", 3, 1, NULL},
    [SHOW_W] = {"velocity", 3, 2, NULL},
    [SHOW_DISPLACEMENT] = {"displacement", 3, 0, length_of},
    [SHOW_J] = {"J", 1, 0, NULL},
    [SHOW_STRESS] = {"stress", 9, 0, von_mises},
    [SHOW_FIBER_STRESS] = {"fiber_stress", 1, 0, NULL},
};

/* In place. */
static const double *reduce(enum shown quantity, int normal, double values[], size_t count)
{
    const int component = sources[quantity].component;
    for (size_t k = 0; k < count; k++) {
        const double *row = values + k * (size_t)sources[quantity].width;
        values[k] = sources[quantity].measure != NULL
                        ? sources[quantity].measure(row)
                        : row[component == NORMAL_AUTO ? normal : component];
    }
    return values;
}

static ibcl_status read_values(const struct reader *self, const char *group, int count,
                               const double **values)
{
    const enum shown quantity = self->stage->picture->color;
    const char *name = text_format(self->arena, "%s/%s", group, sources[quantity].array);
    double *rows = NULL;
    if (!stored_has(self->file, name))
        return IBCL_OK;
    TRY(stored_reals(self->file, name, &count, sources[quantity].width, &rows));
    *values = reduce(quantity, 0, rows, (size_t)count);
    return IBCL_OK;
}

static const char *group_of(const struct reader *self, int body, const char *part)
{
    return text_format(self->arena, "bodies/%s%s%s", self->stage->picture->bodies[body],
                       part != NULL ? "/" : "", part != NULL ? part : "");
}

static ibcl_status read_cells(const struct reader *self, int body, ibcl_element e, int point_count,
                              struct shell *shell)
{
    const char *name = text_format(self->arena, "%s/cells", group_of(self, body, elements[e].name));
    int *cells = NULL;
    if (!stored_has(self->file, name))
        return IBCL_OK;
    shell->counts[e] = -1;
    TRY(stored_ints(self->file, name, &shell->counts[e], elements[e].node_count, &cells));
    const size_t size = (size_t)shell->counts[e] * (size_t)elements[e].node_count;
    int *kept = ARENA_TAKE(&self->stage->arena, int, size);
    for (size_t k = 0; k < size; k++)
        kept[k] = int_min(int_max(cells[k], 0), point_count - 1);
    shell->cells[e] = kept;
    shell->point_count = point_count;
    return IBCL_OK;
}

static ibcl_status read_figure(const struct reader *self, int body, struct shell *shell,
                               struct figure *figure)
{
    const enum shown color = self->stage->picture->color;
    const bool first = self->stage->shells == NULL;
    double *positions = NULL;
    *figure = (struct figure){shell, .point_count = first ? -1 : shell->point_count};
    TRY(stored_reals(self->file, group_of(self, body, "position"), &figure->point_count, 3,
                     &positions));
    figure->positions = (const double(*)[3])(void *)positions;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        if (first)
            TRY(read_cells(self, body, e, figure->point_count, shell));
        if (shell->counts[e] > 0 && color > SHOW_DISPLACEMENT)
            TRY(read_values(self, group_of(self, body, elements[e].name), shell->counts[e],
                            &figure->on_cells[e]));
    }
    if (color != SHOW_DISPLACEMENT)
        return IBCL_OK;
    return read_values(self, group_of(self, body, NULL), figure->point_count, &figure->on_points);
}

/* Of axes that are equally short, the last. */
static void place_slice(struct stage *self, const struct scene *scene)
{
    const struct case_grid *grid = &self->input->grid;
    struct box bodies = EMPTY_BOX;
    for (int k = 0; k < scene->figure_count; k++)
        figure_bound(&scene->figures[k], &bodies);
    const double *lower = self->input->vacuum ? bodies.lower : grid->lower;
    const double *upper = self->input->vacuum ? bodies.upper : grid->upper;
    int axis = 2;
    for (int i = 1; i >= 0 && grid->dimension == 3; i--) {
        if (upper[i] - lower[i] < 0.99 * (upper[axis] - lower[axis]))
            axis = i;
    }
    if (grid->dimension == 3 && self->picture->normal != NORMAL_AUTO)
        axis = self->picture->normal;
    self->normal = axis;
    self->at = scene->figure_count > 0 ? (bodies.lower[axis] + bodies.upper[axis]) / 2
                                       : (lower[axis] + upper[axis]) / 2;
    if (fabs(self->at) < 1e-9 * (upper[axis] - lower[axis]) && !self->input->vacuum)
        self->at = 0;
    if (!isnan(self->picture->at))
        self->at = self->picture->at;
}

static void settle(struct stage *self, struct shell shells[], const struct scene *scene)
{
    const struct case_picture *picture = self->picture;
    place_slice(self, scene);
    const double azimuth = picture->azimuth * M_PI / 180;
    const double towards[3] = {cos(azimuth), sin(azimuth), picture->elevation};
    struct cut cut = {self->normal, 0, self->at};
    if (picture->cut && picture->view == VIEW_SHADED)
        cut.side = towards[self->normal] < 0 ? -1 : 1;
    for (int k = 0; k < scene->figure_count; k++)
        shell_find(&shells[k], &scene->figures[k], self->input->grid.dimension, cut, &self->arena);
    self->shells = shells;
}

/* Between the two layers of cells whose centres are nearest. */
static ibcl_status read_slice(const struct reader *self, struct slice *slice)
{
    const struct case_grid *grid = &self->stage->input->grid;
    const enum shown field = self->stage->picture->field;
    const int normal = self->stage->normal;
    for (int which = 0; which < 2; which++) {
        slice->count[which] = grid->cells[slice_axis(normal, which)];
        slice->faces[which] = grid->faces[slice_axis(normal, which)];
    }
    const double *faces = grid->faces[normal];
    int layer = 0;
    while (layer < grid->cells[normal] - 2 &&
           faces[layer + 1] + faces[layer + 2] < 2 * self->stage->at)
        layer++;
    const size_t cells = (size_t)slice->count[0] * (size_t)slice->count[1];
    const size_t size = cells * (size_t)sources[field].width;
    const char *name = text_format(self->arena, "fluid/%s", sources[field].array);
    double *values = NULL, *above = NULL;
    TRY(stored_layer(self->file, name, grid->dimension, normal, layer, size, &values));
    if (grid->cells[normal] > 1) {
        const double share = clamp((2 * self->stage->at - faces[layer] - faces[layer + 1]) /
                                       (faces[layer + 2] - faces[layer]),
                                   0, 1);
        TRY(stored_layer(self->file, name, grid->dimension, normal, layer + 1, size, &above));
        for (size_t k = 0; k < size; k++)
            values[k] += share * (above[k] - values[k]);
    }
    slice->values = reduce(field, normal, values, cells);
    return IBCL_OK;
}

static ibcl_status read_scene(const struct reader *self, struct scene *scene)
{
    struct stage *stage = self->stage;
    double *time = NULL;
    TRY(stored_reals(self->file, "time", &(int){1}, 1, &time));
    *scene = (struct scene){.time = *time};
    while (stage->picture->bodies[scene->figure_count] != NULL)
        scene->figure_count++;
    scene->figures = ARENA_TAKE(self->arena, struct figure, scene->figure_count);
    struct shell *shells = stage->shells != NULL
                               ? stage->shells
                               : ARENA_TAKE(&stage->arena, struct shell, scene->figure_count);
    for (int k = 0; k < scene->figure_count; k++)
        TRY(read_figure(self, k, &shells[k], &scene->figures[k]));
    if (stage->shells == NULL)
        settle(stage, shells, scene);
    return stage->picture->field != SHOW_NOTHING ? read_slice(self, &scene->slice) : IBCL_OK;
}

ibcl_status stage_read(struct stage *self, const char *path, struct arena *arena,
                       struct scene *scene)
{
    struct reader reader = {self, NULL, arena};
    ibcl_status status = stored_open(path, arena, &reader.file);
    if (status == IBCL_OK)
        status = read_scene(&reader, scene);
    stored_destroy(reader.file);
    return status;
}

void stage_destroy(struct stage *self)
{
    arena_destroy(&self->arena);
}
