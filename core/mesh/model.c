#include "mesh/model.h"

#include "base/numbers.h"
#include "mesh/bearings.h"
#include "mesh/shape.h"
#include "mesh/tiling.h"
#include "mesh/weld.h"

#include <stdlib.h>
#include <string.h>

/* A block's lengths are taken on this many lines each way, in this many steps. */
enum { FIT_LINES = 13, FIT_STEPS = 64 };

/* Of the spacing: nodes that are closer are one. */
static const double weld_tolerance = 1e-7;

struct ibcl_model {
    const struct case_body *body;
    struct draft *draft;
    struct weld weld;
    double spacing; /* in the plugin's own lengths */
    int order;
    bool simplex;
    double nodes, cells; /* of the blocks so far, each on its own */
};

IBCL_PRINTF(3, 4)
static ibcl_status host_fail(const ibcl_model *model, const char *parameter, const char *format,
                             ...)
{
    va_list arguments;
    va_start(arguments, format);
    ibcl_status status =
        fail_at_v(section_origin(model->body->section, parameter), format, arguments);
    va_end(arguments);
    return status;
}

static ibcl_status fail_plugin(const ibcl_model *model, const char *fault)
{
    return host_fail(model, "shape",
                     "the shape %s gave %s\n  Check its parameters, or tell the plugin's author.",
                     model->body->geometry.plugin->plugin.name, fault);
}

static ibcl_site site_at(const ibcl_block *block, const double s[3])
{
    ibcl_site site = {0};
    block->map(block->context, s, &site);
    return site;
}

static bool is_block(const ibcl_block *block, int space)
{
    return block->map != NULL && block->dimension >= 1 && block->dimension <= space;
}

/* The greatest length for each unit of one coordinate. */
static double greatest_stretch(const ibcl_block *block, int axis)
{
    const int lines = (int)pow(FIT_LINES, block->dimension - 1);
    double most = 0;
    for (int line = 0; line < lines; line++) {
        const int across[2] = {line % FIT_LINES, line / FIT_LINES};
        double s[3] = {0};
        for (int k = 1; k < block->dimension; k++)
            s[(axis + k) % block->dimension] = across[k - 1] / (FIT_LINES - 1.0);
        ibcl_site before = site_at(block, s);
        for (int step = 1; step <= FIT_STEPS; step++) {
            s[axis] = (double)step / FIT_STEPS;
            const ibcl_site site = site_at(block, s);
            most = fmax(most, FIT_STEPS * vector_distance(site.position, before.position));
            before = site;
        }
    }
    return most;
}

static void fit(const ibcl_model *model, ibcl_block *block)
{
    for (int r = 0; is_block(block, 3) && r < block->dimension; r++) {
        const double cells = greatest_stretch(block, r) / (model->order * model->spacing);
        block->cells[r] =
            int_max(block->cells[r], (int)clamp(ceil(cells - 1e-6), 1, MESH_MAX_NODES));
    }
}

static ibcl_status make_room(ibcl_model *self, const ibcl_block *block)
{
    double nodes = 1, cells = 1;
    for (int r = 0; r < block->dimension; r++) {
        if (block->cells[r] < 1)
            return fail_plugin(self, "a block with no cells");
        nodes *= 1 + (double)self->order * block->cells[r];
        cells *= (self->simplex ? r + 1.0 : 1) * block->cells[r];
    }
    self->nodes += nodes;
    self->cells += cells;
    if (self->nodes <= MESH_MAX_NODES && self->cells <= MESH_MAX_CELLS)
        return IBCL_OK;
    return host_fail(self, "mfac",
                     "body \"%s\" would have more than the limits of %.3g nodes and %.3g cells\n"
                     "  Raise mfac, or check that its sizes are in the units of the grid.",
                     self->body->name, (double)MESH_MAX_NODES, (double)MESH_MAX_CELLS);
}

static void add_directions(const ibcl_model *self, size_t point, const ibcl_site *site)
{
    const double *given[DIRECTION_COUNT] = {site->fiber, site->sheet};
    for (enum direction d = 0; d < DIRECTION_COUNT; d++) {
        struct bearings *bearings = &self->draft->bearings[d];
        bearings->at_points = memory_grow(bearings->at_points, point, sizeof(double[3]));
        memcpy(bearings->at_points[point], given[d], sizeof(double[3]));
        bearing_normalise(bearings->at_points[point]);
    }
}

static ibcl_status add_points(ibcl_model *self, const ibcl_block *block, int count, int points[])
{
    for (int k = 0; k < count; k++) {
        double s[3] = {0};
        for (int r = 0, rest = k; r < block->dimension; r++) {
            const int steps = self->order * block->cells[r];
            s[r] = (double)(rest % (steps + 1)) / steps;
            rest /= steps + 1;
        }
        const ibcl_site site = site_at(block, s);
        if (!isfinite(vector_length(site.position)))
            return fail_plugin(self, "a position that is not a finite number");
        const int known = self->draft->point_count;
        points[k] = weld_point(&self->weld, site.position);
        if (points[k] == known && self->body->geometry.plugin->fibers == IBCL_MAPPED_FIBERS)
            add_directions(self, (size_t)known, &site);
    }
    return IBCL_OK;
}

static int group_called(struct draft *draft, const char *name)
{
    for (int g = 0; g < draft->group_count; g++) {
        if (draft->groups[g].name != NULL && text_same(draft->groups[g].name, name))
            return g;
    }
    return draft_add_group(draft, name, -1);
}

static void add_cells(const struct tiling *tiling, const char *names)
{
    struct draft *draft = tiling->draft;
    const ibcl_element element = tiling_element(tiling);
    const int first = draft->cells.of[element].count;
    tiling_fill(tiling);
    for (const char *at = names; at != NULL && *at != '\0'; at += strspn(at, " ")) {
        const size_t length = strcspn(at, " ");
        const int group = group_called(draft, text_trimmed(&draft->names, at, length));
        for (int cell = first; cell < draft->cells.of[element].count; cell++)
            draft_add_member(draft, group, element, cell);
        at += length;
    }
}

static ibcl_status add_block(ibcl_model *model, const ibcl_block *block)
{
    if (!is_block(block, model->body->geometry.plugin->space))
        return fail_plugin(model, "a block with no map, or of a wrong dimension");
    TRY(make_room(model, block));
    struct tiling tiling = {model->draft, .dimension = block->dimension, .order = model->order,
                            .simplex = model->simplex};
    int count = 1;
    for (int r = 0; r < block->dimension; r++) {
        tiling.cells[r] = block->cells[r];
        tiling.strides[r] = count;
        count *= 1 + model->order * block->cells[r];
    }
    int *points = ALLOCATE(int, count);
    tiling.points = points;
    ibcl_status status = add_points(model, block, count, points);
    if (status == IBCL_OK)
        add_cells(&tiling, block->regions);
    for (int side = 0; side < 2 * block->dimension && status == IBCL_OK; side++) {
        const struct tiling facet = tiling_side(&tiling, side);
        if (block->sides[side] != NULL)
            add_cells(&facet, block->sides[side]);
    }
    free(points);
    return status;
}

ibcl_status model_draft(const struct placement *placement, struct draft *draft)
{
    static const ibcl_shape_host host = {host_fail, fit, add_block};
    const struct case_geometry *geometry = &placement->body->geometry;
    const struct element *type =
        &elements[geometry->element == ELEMENT_DEFAULT ? IBCL_HEX8 : geometry->element];
    const double spacing = geometry->mfac * placement->grid->finest / geometry->scale;
    ibcl_model model = {placement->body, draft,       weld_create(draft, weld_tolerance * spacing),
                        spacing,         type->order, .simplex = type->simplex};
    ibcl_status status = geometry->plugin->build(&host, &model, geometry->parameters);
    weld_destroy(&model.weld);
    TRY(status);
    if (draft->cells.dimension == 0)
        return fail_plugin(&model, "no blocks");
    return shape_check_element(placement->body, geometry->plugin->plugin.name,
                               draft->cells.dimension);
}
