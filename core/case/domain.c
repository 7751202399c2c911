/* [grid], [fluid] and [boundary.FACE]. */
#include "case/schema.h"
#include "case/values.h"

#include <limits.h>

/* At least what ghost layers add to each axis of a field, and padding to its rows. */
enum { GHOST_ALLOWANCE = 16, PADDING_ALLOWANCE = 48 };

static ibcl_status read_cells(struct reading *reading, const struct key *key, struct entry *entry,
                              void *target)
{
    struct case_grid *grid = target;
    grid->cells[2] = 1;
    TRY(values_read_counts(reading, key, entry, grid->cells, &grid->dimension));
    if (grid->dimension == 1)
        return fail(IBCL_BAD_INPUT, "cells has one value\n"
                                    "  Give two for a 2D case or three for 3D, parted by commas.");
    double cells = 1;
    double stored = 1;
    for (int i = 0; i < grid->dimension; i++) {
        cells *= grid->cells[i];
        stored *= grid->cells[i] + GHOST_ALLOWANCE + (i == 0 ? PADDING_ALLOWANCE : 0);
    }
    if (stored > INT_MAX)
        return fail(IBCL_BAD_INPUT,
                    "a grid of %.3g cells is too large: with its ghost layers a field would need "
                    "%.0f bytes\n  A field holds at most %d values. Use fewer cells.",
                    cells, stored * sizeof(double), INT_MAX);
    return IBCL_OK;
}

static const struct value_type cells_type = {"two or three whole numbers", false, read_cells};

/* clang-format off */
static const struct key grid_keys[] = {
    {"cells", &cells_type, .required = true, .range = {1, 1e9},
     .help = "the number of cells along each axis; its length sets the dimension"},
    {"lower", &point_type, offsetof(struct case_grid, lower), .required = true, .unit = "length",
     .help = "the corner with the least coordinates"},
    {"upper", &point_type, offsetof(struct case_grid, upper), .required = true, .unit = "length",
     .help = "the corner with the greatest coordinates"},
    {"periodic", &axes_type, offsetof(struct case_grid, periodic), "none", .words = axis_words,
     .help = "the axes along which the domain repeats"},
    {0},
};

static const struct key fluid_keys[] = {
    {"density", &number_type, offsetof(struct case_fluid, density), .required = true,
     .range = IBCL_POSITIVE, .unit = "density", .help = "mass per volume"},
    {"viscosity", &number_type, offsetof(struct case_fluid, viscosity), .required = true,
     .range = IBCL_NOT_NEGATIVE, .unit = "viscosity", .help = "the dynamic viscosity"},
    {"velocity", &vector_type, offsetof(struct case_fluid, velocity), "0, 0, 0",
     .uses = IN_SPACE_AND_TIME, .unit = "velocity", .help = "at t = 0"},
    {"force", &vector_type, offsetof(struct case_fluid, force), "0, 0, 0",
     .uses = IN_SPACE_AND_TIME, .unit = "force per volume", .help = "a body force"},
    {"convection", &choice_type, offsetof(struct case_fluid, convection), "centered",
     .words = WORDS({"centered", CONVECTION_CENTERED}, {"none", CONVECTION_NONE}),
     .help = "the scheme for the convective term"},
    {"solver", &plugin_type, offsetof(struct case_fluid, solver), "direct", .kind = IBCL_SOLVER,
     .help = "for the pressure and implicit viscosity"},
    {0},
};

static const struct key boundary_keys[] = {
    {"type", &choice_type, offsetof(struct case_boundary, type), "wall",
     .words = WORDS({"wall", BOUNDARY_WALL}, {"slip", BOUNDARY_SLIP},
                    {"velocity", BOUNDARY_VELOCITY}),
     .help = "what holds on the face; velocity if that key is given"},
    {"velocity", &vector_type, offsetof(struct case_boundary, velocity), "0, 0, 0",
     .variants = VARIANT(BOUNDARY_VELOCITY), .uses = IN_SPACE_AND_TIME, .unit = "velocity",
     .help = "of the fluid on the face"},
    {0},
};
/* clang-format on */

static const struct word faces[] = {{"xmin", 0}, {"xmax", 1}, {"ymin", 2}, {"ymax", 3},
                                    {"zmin", 4}, {"zmax", 5}, {0}};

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

static ibcl_status read_grid(struct reading *reading, struct section *section)
{
    struct case_grid *grid = &reading->file->grid;
    grid->section = section;
    TRY(keys_read(reading, section, grid_keys, NULL, grid));
    TRY(check_box(grid));
    grid->finest = INFINITY;
    for (int i = 0; i < grid->dimension; i++)
        grid->finest = fmin(grid->finest, (grid->upper[i] - grid->lower[i]) / grid->cells[i]);
    return IBCL_OK;
}

const struct section_kind grid_kind = {"grid", .keys = grid_keys, .read = read_grid,
                                       .help = "the box of fluid and its cells"};

static ibcl_status read_fluid(struct reading *reading, struct section *section)
{
    struct case_fluid *fluid = &reading->file->fluid;
    fluid->section = section;
    TRY(keys_read(reading, section, fluid_keys, NULL, fluid));
    const expr start = expr_number(reading->file->pool, 0);
    for (int i = 0; i < 3; i++) {
        fluid->velocity[i] = expr_substitute(fluid->velocity[i], FAMILY_TIME, &start);
        TRY(status_locate(formula_check_finite(fluid->velocity[i], "velocity at t = 0"),
                          section_origin(section, "velocity")));
    }
    return IBCL_OK;
}

const struct section_kind fluid_kind = {"fluid", .keys = fluid_keys, .read = read_fluid,
                                        .help = "the fluid and its first state"};

/* A face that is periodic, or that a 2D case lacks. */
static ibcl_status check_unwritten(const struct section *section, const struct case_grid *grid,
                                   int axis)
{
    if (section->implied)
        return IBCL_OK;
    if (axis >= grid->dimension)
        return fail_at(section->origin,
                       "a 2D case has no face %s\n  Remove [%s], or give [grid] three axes.",
                       section_label(section), section->name);
    return fail_at(section->origin,
                   "%s is no boundary, as the grid is periodic along %s\n"
                   "  Remove [%s], or take %s out of [grid] periodic.",
                   section_label(section), axis_words[axis].name, section->name,
                   axis_words[axis].name);
}

static ibcl_status read_boundary(struct reading *reading, struct section *section)
{
    const struct case_grid *grid = &reading->file->grid;
    const struct word *face = word_find(&(struct key){.words = faces}, section_label(section));
    const int axis = (int)face->value / 2;
    const expr zero = expr_number(reading->file->pool, 0);
    struct case_boundary *boundary = &reading->file->boundaries[(int)face->value];
    *boundary = (struct case_boundary){section,
                                       face->name,
                                       grid->periodic[axis] ? BOUNDARY_PERIODIC : BOUNDARY_WALL,
                                       {zero, zero, zero}};
    if (axis >= grid->dimension || grid->periodic[axis])
        return check_unwritten(section, grid, axis);

    if (section_find(section, "velocity") != NULL)
        section_imply(reading->arena, section, "type", "velocity");
    TRY(keys_read_selector(reading, section, boundary_keys, boundary));
    const struct variant variant = {(int)boundary->type,
                                    .chosen_by = section_find(section, "type")};
    return keys_read(reading, section, boundary_keys, &variant, boundary);
}

const struct section_kind boundary_kind = {"boundary",    "FACE",        faces,
                                           boundary_keys, read_boundary, "one face of the grid"};
