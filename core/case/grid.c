/* [grid]. */
#include "case/schema.h"

#include "case/values.h"

#include <limits.h>
#include <string.h>

#define AT(member) offsetof(struct case_grid, member)
#define DEFAULT_GROWTH 1.08

/* At least what ghost layers add to each axis of a field, and padding to its rows. */
enum { GHOST_ALLOWANCE = 16, PADDING_ALLOWANCE = 48 };

/* What rounding may add to a length, and the thinnest margin; both in cells of the core. */
static const double slack = 1e-9;
static const double least_margin = 0.5;

static const char *const core_keys[2] = {"core_lower", "core_upper"};

static ibcl_status check_size(const double cells[3], int dimension, const char *remedy)
{
    double total = 1;
    double stored = 1;
    for (int i = 0; i < 3 && i < dimension; i++) {
        total *= cells[i];
        stored *= cells[i] + GHOST_ALLOWANCE + (i == 0 ? PADDING_ALLOWANCE : 0);
    }
    if (stored <= INT_MAX)
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT,
                "a grid of %.3g cells is too large: with its ghost layers a field would need "
                "%.0f bytes\n  A field holds at most %d values. %s",
                total, stored * sizeof(double), INT_MAX, remedy);
}

static ibcl_status read_cells(struct reading *reading, const struct key *key, struct entry *entry,
                              void *target)
{
    struct case_grid *grid = target;
    int *cells = grid->core_cells;
    cells[2] = 1;
    TRY(values_read_counts(reading, key, entry, cells, &grid->dimension));
    if (grid->dimension == 1)
        return fail(IBCL_BAD_INPUT, "cells has one value\n"
                                    "  Give two for a 2D case or three for 3D, parted by commas.");
    return check_size((const double[]){cells[0], cells[1], cells[2]}, grid->dimension,
                      "Use fewer cells.");
}

static const struct value_type cells_type = {"two or three whole numbers", false, read_cells};

/* clang-format off */
static const struct key grid_keys[] = {
    {"cells", &cells_type, .required = true, .range = {1, 1e9}, .unit = "1",
     .help = "the number of cells along each axis of the core; its length sets the dimension"},
    {"lower", &point_type, AT(lower), .required = true, .unit = "length",
     .help = "the corner with the least coordinates"},
    {"upper", &point_type, AT(upper), .required = true, .unit = "length",
     .help = "the corner with the greatest coordinates"},
    {"core_lower", &point_type, AT(core_lower), .unit = "length",
     .help = "where the uniform cells begin; by default lower"},
    {"core_upper", &point_type, AT(core_upper), .unit = "length",
     .help = "where they end; by default upper"},
    {"growth", &number_type, AT(growth), IBCL_QUOTE(DEFAULT_GROWTH), .range = {1, 2}, .unit = "1",
     .help = "the greatest ratio of a cell outside the core to the one before it"},
    {"periodic", &axes_type, AT(periodic), "none", .words = axis_words,
     .help = "the axes along which the domain repeats"},
    {0},
};
/* clang-format on */

static ibcl_status check_box(const struct case_grid *grid)
{
    for (int i = 0; i < grid->dimension; i++) {
        if (grid->upper[i] <= grid->lower[i] || !isnormal(grid->upper[i] - grid->lower[i]))
            return fail_at(section_origin(grid->section, "upper"),
                           "along %s, the grid reaches from %g to %g\n"
                           "  Make upper greater than lower, by a finite amount.",
                           axis_words[i].name, grid->lower[i], grid->upper[i]);
    }
    return IBCL_OK;
}

static ibcl_status complete_core(struct reading *reading, struct case_grid *grid)
{
    const bool lower = section_find(grid->section, core_keys[0]) != NULL;
    const bool upper = section_find(grid->section, core_keys[1]) != NULL;
    const struct origin growth = section_origin(grid->section, "growth");
    if (!lower)
        memcpy(grid->core_lower, grid->lower, sizeof grid->lower);
    if (!upper)
        memcpy(grid->core_upper, grid->upper, sizeof grid->upper);
    if (grid->growth == 1)
        return fail_at(growth, "growth is 1, at which no cell grows\n"
                               "  Make it greater, or leave out the core for a uniform grid.");
    if (!lower && !upper && grid->growth != DEFAULT_GROWTH)
        log_warn(reading->log, growth,
                 "growth has no effect, as the grid is uniform\n"
                 "  To stretch it, give core_lower and core_upper.");
    for (int i = 0; i < grid->dimension; i++) {
        if (grid->core_upper[i] <= grid->core_lower[i])
            return fail_at(section_origin(grid->section, core_keys[upper]),
                           "along %s, the core reaches from %g to %g\n"
                           "  Make core_upper greater than core_lower.",
                           axis_words[i].name, grid->core_lower[i], grid->core_upper[i]);
    }
    return IBCL_OK;
}

/* Between the core and one face. Its cells are r, r^2 ... r^count times as wide as the core's. */
struct margin {
    double width; /* in cells of the core */
    double count;
};

/* r + r^2 + ... + r^count, for r = exp(rate). */
static double series(double rate, double count)
{
    return rate == 0 ? count : -expm1(count * rate) / expm1(-rate);
}

static ibcl_status measure_margin(struct case_grid *grid, int axis, int side, double spacing,
                                  struct margin *margin)
{
    double *edge = side == 0 ? &grid->core_lower[axis] : &grid->core_upper[axis];
    const double face = side == 0 ? grid->lower[axis] : grid->upper[axis];
    const double width = (side == 0 ? *edge - face : face - *edge) / spacing;
    const struct origin origin = section_origin(grid->section, core_keys[side]);
    if (*edge == face || fabs(width) <= slack) {
        *edge = face;
        return IBCL_OK;
    }
    if (width < 0)
        return fail_at(origin,
                       "the core reaches %s = %.10g, beyond the grid's face at %.10g\n"
                       "  Keep it between lower and upper.",
                       axis_words[axis].name, *edge, face);
    if (width < least_margin - slack)
        return fail_at(origin,
                       "the core ends only %.2g of a cell from the grid's face at %s = %.10g\n"
                       "  Let it reach that face, or leave at least %.4g between them.",
                       width, axis_words[axis].name, face, least_margin * spacing);
    const double rate = log(grid->growth);
    *margin = (struct margin){width, ceil(log1p(-width * expm1(-rate)) / rate - slack)};
    return IBCL_OK;
}

/* log r, by bisection. The thinnest margin has r = 1/2. */
static double margin_rate(struct margin margin, double growth)
{
    enum { HALVINGS = 80 };
    double low = -1;
    double high = log(growth);
    for (int k = 0; k < HALVINGS; k++) {
        const double middle = (low + high) / 2;
        *(series(middle, margin.count) < margin.width ? &low : &high) = middle;
    }
    return high;
}

static void lay_faces(struct arena *arena, struct case_grid *grid, int axis,
                      const struct margin margins[2])
{
    const int first = (int)margins[0].count;
    const int last = first + grid->core_cells[axis];
    const int cells = last + (int)margins[1].count;
    const double spacing = (grid->core_upper[axis] - grid->core_lower[axis]) / (last - first);
    const double below = margin_rate(margins[0], grid->growth);
    const double above = margin_rate(margins[1], grid->growth);
    double *faces = ARENA_TAKE(arena, double, cells + 1);
    for (int k = 0; k <= cells; k++) {
        if (k < first)
            faces[k] = grid->core_lower[axis] - spacing * series(below, first - k);
        else if (k < last)
            faces[k] = grid->core_lower[axis] + spacing * (k - first);
        else
            faces[k] = grid->core_upper[axis] + spacing * series(above, k - last);
    }
    faces[0] = grid->lower[axis];
    faces[cells] = grid->upper[axis];
    grid->faces[axis] = faces;
    grid->cells[axis] = cells;
    grid->core_first[axis] = first;
    grid->spacing[axis] = spacing;
    grid->stretched[axis] = cells > last - first;
}

static ibcl_status lay_cells(struct arena *arena, struct case_grid *grid)
{
    struct margin margins[3][2] = {0};
    double cells[3] = {0};
    for (int i = 0; i < grid->dimension; i++) {
        const double spacing = (grid->core_upper[i] - grid->core_lower[i]) / grid->core_cells[i];
        TRY(measure_margin(grid, i, 0, spacing, &margins[i][0]));
        TRY(measure_margin(grid, i, 1, spacing, &margins[i][1]));
        cells[i] = margins[i][0].count + grid->core_cells[i] + margins[i][1].count;
    }
    TRY(status_locate(check_size(cells, grid->dimension, "Use fewer cells, or more growth."),
                      section_origin(grid->section, "growth")));
    for (int i = 0; i < 3; i++)
        lay_faces(arena, grid, i, margins[i]);
    return IBCL_OK;
}

static ibcl_status read_grid(struct reading *reading, struct section *section)
{
    struct case_grid *grid = &reading->file->grid;
    grid->section = section;
    TRY(keys_read(reading, section, grid_keys, NULL, grid));
    TRY(check_box(grid));
    TRY(complete_core(reading, grid));
    TRY(lay_cells(reading->arena, grid));
    grid->finest = INFINITY;
    for (int i = 0; i < grid->dimension; i++)
        grid->finest = fmin(grid->finest, grid->spacing[i]);
    return IBCL_OK;
}

const struct section_kind grid_kind = {"grid", .keys = grid_keys, .read = read_grid,
                                       .help = "the box of fluid and its cells"};
