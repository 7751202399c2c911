#include "mesh/validity.h"

#include "base/numbers.h"
#include "mesh/cell.h"
#include "mesh/placement.h"

/* What the Jacobian was seen to be in a cell. A set of these describes it. */
enum { POSITIVE = 1U, NEGATIVE = 2U, ZERO = 4U, ZERO_AT_NODE = 8U };

struct inspection {
    const struct case_body *body;
    ibcl_mesh *mesh;
    struct sampling usual, chosen, nodes; /* the last two may be empty */
    unsigned seen;                        /* in all cells so far */
};

static const char *const measure_names[] = {"", "length", "area", "volume"};

/* Round-off in the coordinates alone can give a flat cell this Jacobian. */
static double negligible_jacobian(const struct cell *cell)
{
    const double size = cell_size(cell);
    double jacobian = 1e-13 * (size + sqrt(vector_dot(cell->nodes[0], cell->nodes[0])));
    for (int r = 1; r < elements[cell->element].dimension; r++)
        jacobian *= size;
    return jacobian;
}

static unsigned signs_at(const struct cell *cell, int space, const struct sampling *sampling,
                         double negligible)
{
    unsigned signs = 0;
    for (int q = 0; q < sampling->count; q++) {
        const struct frame frame = cell_frame(cell, &sampling->shapes[q]);
        const double jacobian = frame_jacobian(&frame, elements[cell->element].dimension, space);
        if (fabs(jacobian) > negligible)
            signs |= jacobian > 0 ? POSITIVE : NEGATIVE;
        else
            signs |= ZERO;
    }
    return signs;
}

static unsigned signs_in(const struct inspection *self, const struct cell *cell)
{
    const int space = self->mesh->space;
    const double negligible = negligible_jacobian(cell);
    const unsigned at_nodes = signs_at(cell, space, &self->nodes, negligible);
    const bool pinched = (at_nodes & ZERO) != 0 && self->body->quadrature == QUADRATURE_NODAL;
    return signs_at(cell, space, &self->usual, negligible) |
           signs_at(cell, space, &self->chosen, negligible) | (at_nodes & (POSITIVE | NEGATIVE)) |
           (pinched ? ZERO_AT_NODE : 0U);
}

static const char *remedy_for(const struct case_body *body, unsigned signs)
{
    if (signs == (POSITIVE | ZERO_AT_NODE) || signs == (NEGATIVE | ZERO_AT_NODE))
        return "It is pinched at a node, so set quadrature to a degree instead of nodal.";
    if (case_is_from_file(&body->geometry))
        return "Repair the mesh there, in the program that made it.";
    if (body->geometry.shape == SHAPE_PLUGIN)
        return "Check the shape's sizes, or lower mfac.";
    if (body->geometry.shape != SHAPE_MAPPED)
        return "Use more divisions, or check the shape's sizes.";
    if ((signs & (POSITIVE | NEGATIVE)) == (POSITIVE | NEGATIVE))
        return "Make the map one-to-one for s in [0, 1]; if it is, use more divisions.";
    return "Each of the map's coordinates must move the point in a direction of its own. Where an\n"
           "  edge shrinks to a point, use quad or hex elements, or the disk, ball or sphere "
           "shape.";
}

static ibcl_status fail_reference(const struct inspection *self, const struct cell *cell,
                                  unsigned signs)
{
    const struct case_body *body = self->body;
    const bool folds = (signs & (POSITIVE | NEGATIVE)) == (POSITIVE | NEGATIVE);
    return fail_at(placement_source(body), "body \"%s\" %s%s near %s\n  %s", body->name,
                   folds ? "folds over itself" : "has a cell with no ",
                   folds ? "" : measure_names[self->mesh->cells.dimension],
                   position_text(cell->nodes[0], self->mesh->space).text, remedy_for(body, signs));
}

static ibcl_status inspect_reference(struct inspection *self, ibcl_element element, int points[])
{
    struct cell cell;
    cell_gather(&cell, self->mesh, element, points, CONFIGURATION_REFERENCE);
    unsigned signs = signs_in(self, &cell);
    if (signs == NEGATIVE)
        element_turn(element, points);
    self->seen |= signs;
    if (self->body->geometry.shape == SHAPE_MAPPED)
        signs = self->seen;
    return signs == POSITIVE || signs == NEGATIVE ? IBCL_OK : fail_reference(self, &cell, signs);
}

static ibcl_status inspect_initial(struct inspection *self, ibcl_element element, int points[])
{
    struct cell cell;
    cell_gather(&cell, self->mesh, element, points, CONFIGURATION_INITIAL);
    const unsigned signs = signs_in(self, &cell);
    if (signs == POSITIVE)
        return IBCL_OK;
    const struct origin origin = section_origin(self->body->section, "position");
    const struct position_text near = position_text(cell.nodes[0], self->mesh->space);
    if ((signs & NEGATIVE) == 0)
        return fail_at(origin,
                       "position leaves a cell of body \"%s\" with no %s near %s\n"
                       "  Make it take different reference points to different places.",
                       self->body->name, measure_names[self->mesh->cells.dimension], near.text);
    return fail_at(origin,
                   "position turns body \"%s\" inside out near %s\n"
                   "  It must neither mirror nor fold the reference shape. To undo a mirroring,\n"
                   "  reverse one direction: for a ring, change the sign of the angle.",
                   self->body->name, near.text);
}

/* Mesh generators leave cells that are concave at a corner, and those serve well enough. In a
 * linear cell of a map, such a corner is the start of a fold. */
static void choose_samples(struct inspection *self, struct arena *arena, ibcl_element element)
{
    const struct case_body *body = self->body;
    const struct element *type = &elements[element];
    const bool corners = body->geometry.shape == SHAPE_MAPPED && type->order == 1 && !type->simplex;
    self->usual = sampling_create(arena, element, QUADRATURE_DEFAULT);
    self->chosen = self->nodes = (struct sampling){0};
    if (body->quadrature > QUADRATURE_DEFAULT)
        self->chosen = sampling_create(arena, element, body->quadrature);
    if (body->quadrature == QUADRATURE_NODAL || corners)
        self->nodes = sampling_create(arena, element, QUADRATURE_NODAL);
}

static ibcl_status inspect_all(struct inspection *self,
                               ibcl_status (*inspect)(struct inspection *, ibcl_element, int[]))
{
    const struct cell_set *cells = &self->mesh->cells;
    struct arena scratch = {0};
    ibcl_status status = IBCL_OK;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        if (cells->of[e].count > 0)
            choose_samples(self, &scratch, e);
        for (int c = 0; c < cells->of[e].count && status == IBCL_OK; c++)
            status = inspect(self, e, cell_points(cells, e, c));
    }
    arena_destroy(&scratch);
    return status;
}

ibcl_status validity_ensure(const struct case_body *body, ibcl_mesh *mesh)
{
    struct inspection self = {.body = body, .mesh = mesh};
    TRY(inspect_all(&self, inspect_reference));
    return body->position[0] != NULL ? inspect_all(&self, inspect_initial) : IBCL_OK;
}
