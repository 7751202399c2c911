#include "base/numbers.h"
#include "mesh/web.h"
#include "run/state.h"

#include <stdlib.h>

/* The widest kernel that a wall is known not to trouble; and the facets from which a thickness is
 * taken. */
enum { NARROW_WIDTH = 3, THICKNESS_SAMPLES = 31 };

/* A size that is meant to be on a limit may miss it by this factor. */
static const double leeway = 1.02;

static int compare_numbers(const void *first, const void *second)
{
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}

/* Where it starts, in cells of the grid. */
static struct cell cell_in_grid(const struct grid *grid, const ibcl_mesh *mesh,
                                const struct cell_set *cells, ibcl_element element, int index)
{
    struct cell cell;
    cell_gather(&cell, mesh, element, cell_points(cells, element, index), CONFIGURATION_INITIAL);
    for (int k = 0; k < 3 * elements[element].node_count; k++)
        cell.nodes[k / 3][k % 3] /= grid->spacing[k % 3];
    return cell;
}

/* A simplex that is cut from a cube has as many of the cube's edges as it has dimensions. The
 * longer ones are diagonals, which leave no wider gap. */
static double node_gap(const struct cell *cell)
{
    const struct element *type = &elements[cell->element];
    double lengths[IBCL_MAX_CELL_NODES];
    for (int k = 0; k < type->edge_count; k++)
        lengths[k] =
            vector_distance(cell->nodes[type->edges[k][0]], cell->nodes[type->edges[k][1]]);
    qsort(lengths, (size_t)type->edge_count, sizeof *lengths, compare_numbers);
    return lengths[(type->simplex ? type->dimension : type->edge_count) - 1] / type->order;
}

static void advise_on_spacing(const ibcl_run *run, const struct body *body)
{
    const ibcl_mesh *mesh = body->mesh;
    const struct case_geometry *geometry = &body->input->geometry;
    double widest = 0;
    for (ibcl_element e = IBCL_POINT1 + 1; e < ELEMENTS_END && !body_is_elemental(body); e++) {
        for (int c = 0; c < mesh->cells.of[e].count; c++) {
            const struct cell cell = cell_in_grid(&run->fluid->grid, mesh, &mesh->cells, e, c);
            widest = fmax(widest, node_gap(&cell));
        }
    }
    if (mesh->web != NULL)
        widest = fmin(widest, mesh->web->widest_gap / run->fluid->grid.finest);
    if (widest <= leeway)
        return;
    const char *key = case_is_from_file(geometry)    ? case_geometry_key(geometry)
                      : geometry->division_count > 0 ? "divisions"
                                                     : "mfac";
    log_warn(run->log, section_origin(body->input->section, key),
             "body \"%s\" has an MFAC of up to %.3g, and with nodal coupling fluid leaks between "
             "nodes that are more than a cell apart\n"
             "  %s, or set coupling = elemental.",
             body->input->name, widest,
             geometry->shape == SHAPE_FILE ? "Set refine = auto" : "Use a finer mesh");
}

struct patch {
    double center[3], normal[3], size;
};

static struct patch patch_of(const struct cell *cell)
{
    const struct element *type = &elements[cell->element];
    const double middle = type->simplex ? 1.0 / (type->dimension + 1) : 0.5;
    const struct shapes shapes = element_shapes(cell->element, (double[]){middle, middle, middle});
    const struct frame frame = cell_frame(cell, &shapes);
    struct patch patch = {.size = cell_size(cell)};
    frame_normal(&frame, type->dimension, patch.normal);
    const double length = sqrt(vector_dot(patch.normal, patch.normal));
    for (int i = 0; i < 3; i++) {
        patch.center[i] = frame.position[i];
        patch.normal[i] = length > 0 ? patch.normal[i] / length : 0;
    }
    return patch;
}

/* To the nearest facet that lies straight behind one, and faces the other way. */
static double depth_behind(const struct patch *own, const struct patch all[], int count)
{
    double least = INFINITY;
    for (const struct patch *other = all; other < all + count; other++) {
        const double depth =
            vector_dot(own->center, own->normal) - vector_dot(other->center, own->normal);
        const double distance = vector_distance(own->center, other->center);
        if (depth > 0 && vector_dot(own->normal, other->normal) < -0.5 &&
            distance * distance - depth * depth < other->size * other->size)
            least = fmin(least, depth);
    }
    return least;
}

/* The median over the boundary, in cells, so that a tip or a corner does not count. */
static double thickness_of(const struct grid *grid, const ibcl_mesh *mesh)
{
    struct patch *patches = NULL;
    int count = 0;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        for (int c = 0; c < mesh->boundary.of[e].count; c++) {
            const struct cell cell = cell_in_grid(grid, mesh, &mesh->boundary, e, c);
            *APPEND(struct patch, patches, count) = patch_of(&cell);
        }
    }
    if (count == 0)
        return INFINITY;
    double depths[THICKNESS_SAMPLES];
    for (int k = 0; k < THICKNESS_SAMPLES; k++)
        depths[k] = depth_behind(&patches[(long)count * k / THICKNESS_SAMPLES], patches, count);
    free(patches);
    qsort(depths, THICKNESS_SAMPLES, sizeof *depths, compare_numbers);
    return depths[THICKNESS_SAMPLES / 2];
}

static void advise_on_thickness(const ibcl_run *run, const struct body *body)
{
    const struct case_body *input = body->input;
    if (body->mesh->cells.dimension < body->mesh->space)
        return;
    const double thickness = thickness_of(&run->fluid->grid, body->mesh);
    const int width = transfer_width(input);
    if (leeway * thickness < width)
        log_warn(run->log, section_origin(input->section, "delta"),
                 "body \"%s\" is %.1f cells thick, and so thinner than its kernel %s, which is %d "
                 "wide; it will act as a thicker one\n  Use a finer grid%s.",
                 input->name, thickness, input->delta->plugin.name, width,
                 width > NARROW_WIDTH ? ", or a narrower kernel such as the default" : "");
}

/* The first closed face that the body's kernel reaches through at the start, by name; or NULL. */
static const char *wall_in_reach(const ibcl_run *run, int body)
{
    const struct grid *grid = &run->fluid->grid;
    const double reach = transfer_width(run->bodies[body].input) / 2.0;
    for (int face = 0; face < 2 * grid->dimension; face++) {
        const struct case_boundary *side = &run->input->boundaries[face];
        if (!grid->periodic[face / 2] && !territory_is_open(side) &&
            leeway * territory_gap(grid, &run->territories[body].start, face) < reach)
            return side->name;
    }
    return NULL;
}

static void advise_on_walls(const ibcl_run *run, int body)
{
    const struct case_body *input = run->bodies[body].input;
    const char *wall = wall_in_reach(run, body);
    const int width = transfer_width(input);
    if (wall != NULL && width > NARROW_WIDTH)
        log_warn(
            run->log, section_origin(input->section, "delta"),
            "the kernel %s of body \"%s\" is %d cells wide and reaches through the wall %s, "
            "where it loses accuracy\n"
            "  Use a narrower kernel such as the default, or keep the body %g cells from the wall.",
            input->delta->plugin.name, input->name, width, wall, width / 2.0);
}

void run_advise(const ibcl_run *run)
{
    for (int b = 0; b < run->body_count && run->fluid != NULL; b++) {
        const struct body *body = &run->bodies[b];
        if (body_is_passive(body))
            continue;
        advise_on_spacing(run, body);
        advise_on_thickness(run, body);
        advise_on_walls(run, b);
    }
}
