#include "mesh/placement.h"

#include "base/numbers.h"

#include <string.h>

/* A mesh that was saved in single precision may overshoot a wall by this part of the grid. */
static const double wall_tolerance = 1e-6;

/* In grid cells. */
static const double seam_tolerance = 1e-3;

static const struct {
    double scale;
    const char *mesh, *grid;
} unit_changes[] = {{.1, "mm", "cm"},
                    {.01, "cm", "m"},
                    {.001, "mm", "m"},
                    {1e-4, "micrometres", "cm"},
                    {1e-6, "micrometres", "m"}};

struct position_text position_text(const double position[3], int dimension)
{
    struct position_text result = {0};
    struct text text = {0};
    for (int i = 0; i < dimension; i++)
        text_add(&text, "%s%g", i == 0 ? "(" : ", ", position[i] + 0.0);
    text_add(&text, ")");
    memcpy(result.text, text.data, text.length);
    text_destroy(&text);
    return result;
}

struct origin placement_source(const struct case_body *body)
{
    const struct case_geometry *geometry = &body->geometry;
    return section_origin(body->section,
                          geometry->shape == SHAPE_MAPPED ? "map" : case_geometry_key(geometry));
}

struct placement placement_create(struct arena *arena, const struct case_grid *grid,
                                  const struct case_body *body)
{
    return (struct placement){
        grid, body,
        body->position[0] != NULL ? tape_create(arena, body->position, grid->dimension) : NULL};
}

static bool is_finite(const double position[3])
{
    return isfinite(position[0]) && isfinite(position[1]) && isfinite(position[2]);
}

static ibcl_status fail_not_finite(const struct placement *placement,
                                   const struct mesh_point *point)
{
    static const char remedy[] = "Look for a division by zero, or a root or logarithm of a "
                                 "negative number.";
    const struct case_body *body = placement->body;
    if (is_finite(point->reference))
        return fail_at(section_origin(body->section, "position"),
                       "position is not a finite number at the reference point %s\n  %s",
                       position_text(point->reference, placement->grid->dimension).text, remedy);
    if (body->geometry.shape == SHAPE_MAPPED)
        return fail_at(placement_source(body), "map is not a finite number at s = %s\n  %s",
                       position_text(point->map, body->geometry.map_dimension).text, remedy);
    return fail_at(placement_source(body),
                   "the coordinates of body \"%s\" are too large to compute with\n"
                   "  Check its sizes, and any scale and shift.",
                   body->name);
}

ibcl_status placement_apply(const struct placement *placement, struct mesh_point *point)
{
    memcpy(point->initial, point->reference, sizeof point->initial);
    if (placement->position != NULL) {
        const struct bindings bindings = {
            .family = {[FAMILY_REFERENCE] = point->reference, [FAMILY_MAP] = point->map}};
        tape_evaluate(placement->position, &bindings, point->initial);
    }
    return is_finite(point->reference) && is_finite(point->initial)
               ? IBCL_OK
               : fail_not_finite(placement, point);
}

ibcl_status placement_join(const struct placement *placement, const struct mesh_point *first,
                           struct mesh_point *point)
{
    const struct case_grid *grid = placement->grid;
    double image[3] = {0};
    for (int i = 0; i < grid->dimension; i++) {
        const double period = grid->upper[i] - grid->lower[i];
        image[i] = first->initial[i];
        if (grid->periodic[i])
            image[i] += period * round((point->initial[i] - first->initial[i]) / period);
    }
    /* In vacuum there are no cells to measure by. */
    const double size = grid->finest > 0 ? grid->finest : 0.01 * (1 + vector_length(image));
    if (vector_distance(image, point->initial) > seam_tolerance * size)
        return fail_at(section_origin(placement->body->section, "wrap"),
                       "wrap joins ends of body \"%s\" that do not meet: %s and %s\n"
                       "  Make the map, or position, bring them together or a whole period apart\n"
                       "  along a periodic axis; or remove wrap.",
                       placement->body->name, position_text(first->initial, grid->dimension).text,
                       position_text(point->initial, grid->dimension).text);
    memcpy(point->initial, image, sizeof image);
    if (placement->position == NULL)
        memcpy(point->reference, image, sizeof image);
    return IBCL_OK;
}

/* Along a periodic axis, a body that touches the grid may reach one period past either face. */
static bool lies_in(const struct case_grid *grid, const struct bounds *bounds)
{
    for (int i = 0; i < grid->dimension; i++) {
        const double length = grid->upper[i] - grid->lower[i];
        const double lower = grid->lower[i] - wall_tolerance * length;
        const double upper = grid->upper[i] + wall_tolerance * length;
        const double reach = grid->periodic[i] ? length : 0;
        if (bounds->lower[i] < lower - reach || bounds->upper[i] > upper + reach ||
            bounds->upper[i] < lower || bounds->lower[i] > upper)
            return false;
    }
    return true;
}

static bool could_fit(const struct case_grid *grid, const struct bounds *bounds, double scale)
{
    for (int i = 0; i < grid->dimension; i++)
        if (scale * (bounds->upper[i] - bounds->lower[i]) >
            (grid->upper[i] - grid->lower[i]) * (1 + wall_tolerance))
            return false;
    return true;
}

static void add_ranges(struct text *text, const char *label, const double lower[3],
                       const double upper[3], int dimension)
{
    text_add(text, "\n  %s: ", label);
    for (int i = 0; i < dimension; i++)
        text_add(text, "%s %c %.7g .. %.7g", i > 0 ? "," : "", "xyz"[i], lower[i] + 0.0,
                 upper[i] + 0.0);
}

static void add_file_remedy(struct text *text, const struct placement *placement,
                            const struct bounds *bounds)
{
    const struct case_grid *grid = placement->grid;
    const struct case_geometry *geometry = &placement->body->geometry;
    if (could_fit(grid, bounds, 1)) {
        text_add(text, "To put the mesh in the middle of the grid, set: shift =");
        for (int i = 0; i < grid->dimension; i++)
            text_add(text, "%s %g", i > 0 ? "," : "",
                     geometry->shift[i] +
                         (grid->lower[i] + grid->upper[i] - bounds->lower[i] - bounds->upper[i]) /
                             2);
        return;
    }
    for (int k = 0; k < COUNT(unit_changes) && geometry->scale == 1; k++) {
        if (could_fit(grid, bounds, unit_changes[k].scale)) {
            text_add(text, "If the mesh is in %s and the case in %s, add: scale = %g",
                     unit_changes[k].mesh, unit_changes[k].grid, unit_changes[k].scale);
            return;
        }
    }
    text_add(text, "The mesh is larger than the grid: make scale smaller, or enlarge the grid.");
}

ibcl_status placement_check(const struct placement *placement, const struct bounds *bounds)
{
    const struct case_grid *grid = placement->grid;
    const struct case_body *body = placement->body;
    if (lies_in(grid, bounds))
        return IBCL_OK;
    struct text details = {0};
    add_ranges(&details, "body", bounds->lower, bounds->upper, grid->dimension);
    add_ranges(&details, "grid", grid->lower, grid->upper, grid->dimension);
    text_add(&details, "\n  ");
    if (placement->position != NULL)
        text_add(&details, "Change position, which sets where it starts, or enlarge the grid.");
    else if (case_is_from_file(&body->geometry) || body->geometry.shape == SHAPE_PLUGIN)
        add_file_remedy(&details, placement, bounds);
    else
        text_add(&details, "Move or shrink the body, or enlarge the grid.");
    ibcl_status status =
        fail_at(placement->position != NULL ? section_origin(body->section, "position")
                                            : placement_source(body),
                "body \"%s\" lies outside the grid%s", body->name, details.data);
    text_destroy(&details);
    return status;
}
