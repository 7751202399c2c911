/* A potential runs across the wall. Its gradient is the sheet, and its value gives the depth, in
 * which the fibre's angle to the circumference is linear. The long axis is the normal of the base.
 */
#include "mesh/helix.h"

#include "base/numbers.h"
#include "mesh/bearings.h"
#include "mesh/cell.h"
#include "mesh/potential.h"

#include <string.h>

/* The two cavities lie on either side of the epicardium's value, so that the septum has a gradient
 * too. Two thirds of it then belong to the left ventricle. */
static const double levels[] = {[WALL_ENDO] = -2, [WALL_RIGHT_ENDO] = 1, [WALL_EPI] = 0};

static ibcl_status find_side(const struct case_body *body, const ibcl_mesh *mesh,
                             enum wall_side side, const struct cell_set **cells)
{
    const char *name = body->rule.sides[side];
    const struct origin origin = section_origin(body->section, wall_side_keys[side]);
    const struct mesh_group *group = NULL;
    TRY(status_locate(status_append(mesh_find_group(mesh, name, &group),
                                    "\n  The key %s names that side of the wall, for its fibres.",
                                    wall_side_keys[side]),
                      origin));
    *cells = &group->cells;
    if (group->cells.dimension == 2)
        return IBCL_OK;
    return fail_at(origin,
                   "%s is \"%s\", which is not a group of faces\n  Name a side of the wall.",
                   wall_side_keys[side], name);
}

static ibcl_status fix_side(const struct case_body *body, const ibcl_mesh *mesh,
                            enum wall_side side, bool fixed[], double potential[])
{
    const struct cell_set *cells = NULL;
    TRY(find_side(body, mesh, side, &cells));
    bool any = false;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        for (int k = 0; k < cells->of[e].count * elements[e].node_count; k++) {
            const int node = mesh->points[cells->of[e].points[k]].node;
            any = any || !fixed[node];
            potential[node] = fixed[node] ? potential[node] : levels[side];
            fixed[node] = true;
        }
    }
    if (any)
        return IBCL_OK;
    return fail_at(section_origin(body->section, wall_side_keys[side]),
                   "%s has no node that another side of the wall lacks\n  Name a group of its own.",
                   wall_side_keys[side]);
}

static ibcl_status find_axis(const struct case_body *body, const ibcl_mesh *mesh, double axis[3])
{
    const struct cell_set *cells = NULL;
    TRY(find_side(body, mesh, WALL_BASE, &cells));
    struct arena scratch = {0};
    double area = 0;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const struct sampling sampling = sampling_create(&scratch, e, QUADRATURE_DEFAULT);
        for (int k = 0; k < cells->of[e].count * sampling.count; k++) {
            struct cell cell;
            double normal[3];
            cell_gather(&cell, mesh, e, cell_points(cells, e, k / sampling.count),
                        CONFIGURATION_REFERENCE);
            const struct frame frame = cell_frame(&cell, &sampling.shapes[k % sampling.count]);
            frame_normal(&frame, 2, normal);
            area += sampling.weight[k % sampling.count] * vector_length(normal);
            for (int i = 0; i < 3; i++)
                axis[i] += sampling.weight[k % sampling.count] * normal[i];
        }
    }
    arena_destroy(&scratch);
    if (vector_length(axis) > 1e-3 * area && bearing_normalise(axis))
        return IBCL_OK;
    return fail_at(section_origin(body->section, "base"),
                   "the base faces all ways, and so gives the ventricle no long axis\n"
                   "  Name the side at which the wall is cut off.");
}

/* Seen from the base, the circumference runs anticlockwise. At the apex it has no direction, and
 * any will do. */
static void turn_fiber(const double axis[3], const double sheet[3], double angle, double fiber[3])
{
    double round[3], up[3];
    vector_product(axis, sheet, round);
    if (vector_length(round) < 1e-6)
        vector_product((const double[]){fabs(axis[0]) < 0.6, fabs(axis[0]) >= 0.6, 0}, sheet,
                       round);
    bearing_normalise(round);
    vector_product(sheet, round, up);
    for (int i = 0; i < 3; i++)
        fiber[i] = cos(angle) * round[i] + sin(angle) * up[i];
}

static ibcl_status lay(const struct case_body *body, ibcl_mesh *mesh, struct arena *scratch)
{
    const struct case_rule *rule = &body->rule;
    bool *fixed = ARENA_TAKE(scratch, bool, mesh->node_count);
    double *potential = ARENA_TAKE(scratch, double, mesh->node_count);
    double axis[3] = {0};
    for (enum wall_side side = 0; side < WALL_BASE; side++) {
        if (rule->sides[side] != NULL)
            TRY(fix_side(body, mesh, side, fixed, potential));
    }
    TRY(find_axis(body, mesh, axis));
    for (enum direction d = 0; d < DIRECTION_COUNT; d++)
        mesh->bearings[d].at_points = arena_adopt(
            &mesh->arena, memory_allocate((size_t)mesh->point_count, sizeof(double[3])));
    double(*fibers)[3] = mesh->bearings[DIRECTION_FIBER].at_points;
    double(*sheets)[3] = mesh->bearings[DIRECTION_SHEET].at_points;
    potential_solve(mesh, fixed, potential, sheets);
    for (int point = mesh->point_count - 1; point >= 0; point--) {
        const int node = mesh->points[point].node;
        const bool right = potential[node] > 0 && rule->sides[WALL_RIGHT_ENDO] != NULL;
        const double depth =
            clamp(potential[node] / levels[right ? WALL_RIGHT_ENDO : WALL_ENDO], 0, 1);
        for (int i = 0; i < 3; i++)
            sheets[point][i] = right ? -sheets[node][i] : sheets[node][i];
        bearing_normalise(sheets[point]);
        turn_fiber(axis, sheets[point],
                   (depth * rule->helix_endo + (1 - depth) * rule->helix_epi) * M_PI / 180,
                   fibers[point]);
    }
    return IBCL_OK;
}

ibcl_status helix_lay(const struct case_body *body, ibcl_mesh *mesh)
{
    if (mesh->cells.dimension < 3)
        return fail_at(section_origin(body->section, "fiber_rule"),
                       "the rule is for a solid wall in 3D, which body \"%s\" is not\n"
                       "  Give the direction with the key fiber.",
                       body->name);
    struct arena scratch = {0};
    ibcl_status status = lay(body, mesh, &scratch);
    arena_destroy(&scratch);
    return status;
}
