#include "run/territory.h"

#include "base/numbers.h"
#include "run/guard.h"
#include "run/state.h"

/* A node beside a wall may overshoot it a little, and is then carried back. */
static const double allowed_stray = 1;

/* In cells. The tail of a kernel has no weight to speak of, so a body that starts at the very edge
 * of the core may tremble there. */
static const double warning_margin = 3, allowed_overhang = 0.25, round_off = 1e-6;

double territory_gap(const struct grid *grid, const struct bounds *bounds, int face)
{
    const int axis = face / 2;
    return face % 2 == 0 ? bounds->lower[axis] : grid->cells[axis] - bounds->upper[axis];
}

static bool lets_through(const struct case_boundary *part)
{
    if (part->type == BOUNDARY_VELOCITY)
        return !expr_is(part->velocity[part->face / 2], 0);
    return part->type != BOUNDARY_WALL && part->type != BOUNDARY_SLIP;
}

bool territory_is_open(const struct case_boundary *face)
{
    bool open = lets_through(face);
    for (int k = 0; k < face->patch_count; k++)
        open = open || lets_through(&face->patches[k]);
    return open;
}

/* The cells between the kernel's reach and one side of the core; endless if that is a face. */
static double room_in_core(const ibcl_run *run, int body, const struct bounds *bounds, int face)
{
    const struct grid *grid = &run->fluid->grid;
    const int axis = face / 2;
    const int margin =
        face % 2 == 0 ? grid->core_first[axis] : grid->cells[axis] - grid->core_end[axis];
    if (margin == 0)
        return INFINITY;
    return territory_gap(grid, bounds, face) - margin -
           transfer_width(&run->input->bodies[body]) / 2.0;
}

static const char *core_key(int face)
{
    return face % 2 == 0 ? "core_lower" : "core_upper";
}

static void add_box(struct text *text, const char *label, const double lower[3],
                    const double upper[3], int dimension)
{
    text_add(text, "\n  %s: ", label);
    for (int i = 0; i < dimension; i++)
        text_add(text, "%s %c %.7g .. %.7g", i > 0 ? "," : "", "xyz"[i], lower[i] + 0.0,
                 upper[i] + 0.0);
}

static ibcl_status refuse(const ibcl_run *run, const struct case_body *body,
                          const struct bounds *bounds, int face, double room)
{
    const struct case_grid *grid = &run->input->grid;
    const double reach = transfer_width(body) / 2.0;
    const int axis = face / 2;
    const double clear = (reach + warning_margin) * grid->spacing[axis];
    struct text boxes = {0};
    add_box(&boxes, "body", bounds->lower, bounds->upper, grid->dimension);
    add_box(&boxes, "core", grid->core_lower, grid->core_upper, grid->dimension);
    ibcl_status error =
        fail_at(section_origin(body->section, NULL),
                "%s \"%s\" reaches out of the grid's uniform core on the %s side%s\n"
                "  The kernel %s needs %g uniform cells round a body. Move the body, or take %s to "
                "%c = %.4g.",
                room < -reach ? "body" : "the kernel of body", body->name,
                run->input->boundaries[face].name, boxes.data, body->delta->plugin.name, reach,
                core_key(face), "xyz"[axis],
                face % 2 == 0 ? fmax(bounds->lower[axis] - clear, grid->lower[axis])
                              : fmin(bounds->upper[axis] + clear, grid->upper[axis]));
    text_destroy(&boxes);
    return error;
}

ibcl_status territory_create(const ibcl_run *run, int body, struct territory *territory)
{
    const struct grid *grid = &run->fluid->grid;
    const ibcl_mesh *mesh = run->bodies[body].mesh;
    struct bounds bounds = NO_BOUNDS;
    for (int point = 0; point < mesh->point_count; point++)
        bounds_include(&bounds, mesh->points[point].initial);
    *territory = (struct territory){0};
    for (int axis = 0; axis < grid->dimension; axis++) {
        territory->start.lower[axis] = grid_in_cells(grid, axis, bounds.lower[axis]);
        territory->start.upper[axis] = grid_in_cells(grid, axis, bounds.upper[axis]);
    }
    for (int face = 0; face < 2 * grid->dimension; face++) {
        const double room = room_in_core(run, body, &territory->start, face);
        if (room < -round_off)
            return refuse(run, &run->input->bodies[body], &bounds, face, room);
    }
    return IBCL_OK;
}

static ibcl_status check_core(ibcl_run *run, int body, const struct bounds *bounds, int face,
                              struct territory *territory)
{
    const struct case_body *input = &run->input->bodies[body];
    const char *side = run->input->boundaries[face].name;
    const double room = room_in_core(run, body, bounds, face);
    if (room < -allowed_overhang)
        return fail(IBCL_RUN_FAILED,
                    "body \"%s\" has reached the %s side of the grid's uniform core at t = %g, "
                    "step %ld\n"
                    "  Move %s out along %c. If the body should not go so far, the run may be "
                    "unstable: try a shorter step.",
                    input->name, side, run->clock.time, run->clock.steps, core_key(face),
                    "xyz"[face / 2]);
    const double at_start = room_in_core(run, body, &territory->start, face);
    if (territory->warned || room >= fmin(warning_margin, at_start - 0.5))
        return IBCL_OK;
    territory->warned = true;
    log_warn(run->log, section_origin(input->section, NULL),
             "at t = %g, body \"%s\" is nearing the %s side of the grid's uniform core\n"
             "  The run ends if it goes %.1f cells farther. To give it room, move %s out along %c.",
             run->clock.time, input->name, side, room + allowed_overhang, core_key(face),
             "xyz"[face / 2]);
    return IBCL_OK;
}

/* On a side where the grid is stretched, a body meets the core's edge first. */
static bool has_left(const ibcl_run *run, int body, const struct bounds *bounds, int face)
{
    const struct grid *grid = &run->fluid->grid;
    const double gap = territory_gap(grid, bounds, face);
    if (grid->periodic[face / 2] ||
        (body_is_passive(&run->bodies[body]) && territory_is_open(&run->input->boundaries[face])))
        return isnan(gap);
    return !(gap >= -allowed_stray);
}

ibcl_status territory_check(ibcl_run *run, int body, struct territory *territory)
{
    struct bounds bounds;
    TRY(coupling_bounds(&run->couplings[body], &run->readout, &bounds));
    for (int face = 0; face < 2 * run->fluid->grid.dimension; face++) {
        if (!isnan(bounds.lower[0]))
            TRY(check_core(run, body, &bounds, face, territory));
        if (has_left(run, body, &bounds, face))
            return status_append(
                guard_fail(run, "body \"%s\" has left the grid", run->input->bodies[body].name),
                "\n  If the flow carries it out, lengthen the grid or make it periodic.");
    }
    return IBCL_OK;
}
