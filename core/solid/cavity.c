/* The volume is the integral of x.n/d over the side and its lids, with x taken from a point of the
 * body. */
#include "solid/cavity.h"

#include "base/numbers.h"

#include <stdlib.h>

struct lid {
    double length, moment[3]; /* of its rim */
    double area[3];
};

static void find_arm(const ibcl_mesh *mesh, const double moved[], int point, double arm[3])
{
    const double *own = moved + 3 * (size_t)mesh->points[point].node;
    for (int i = 0; i < 3; i++)
        arm[i] = (mesh->points[point].initial[i] - mesh->points->initial[i]) + (own[i] - moved[i]);
}

static double side_flux(const struct cavity *cavity, ibcl_element element, const double moved[])
{
    const struct sampling *sampling = &cavity->samplings[element];
    double flux = 0;
    for (int c = 0; c < cavity->cells->of[element].count; c++) {
        struct cell cell = {.element = element};
        for (int a = 0; a < elements[element].node_count; a++)
            find_arm(cavity->body->mesh, moved, cell_points(cavity->cells, element, c)[a],
                     cell.nodes[a]);
        for (int q = 0; q < sampling->count; q++) {
            const struct frame frame = cell_frame(&cell, &sampling->shapes[q]);
            double normal[3];
            frame_normal(&frame, elements[element].dimension, normal);
            flux += sampling->weight[q] * vector_dot(frame.position, normal);
        }
    }
    return flux;
}

static void add_chord(struct lid *lid, double weight, const double a[3], const double b[3])
{
    const double length = weight * vector_distance(a, b);
    lid->length += length;
    for (int i = 0; i < 3; i++) {
        lid->moment[i] += length * (a[i] + b[i]) / 2;
        lid->area[i] +=
            weight * (a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]) / 2;
    }
}

/* A parabola's segment is 4/3 of its inscribed triangle. */
static void add_edge(struct lid *lid, const ibcl_mesh *mesh, const struct rim_edge *edge,
                     const double moved[])
{
    double from[3];
    double to[3];
    find_arm(mesh, moved, edge->from, from);
    find_arm(mesh, moved, edge->to, to);
    add_chord(lid, edge->middle < 0 ? 1 : -1. / 3, from, to);
    if (edge->middle < 0)
        return;
    double middle[3];
    find_arm(mesh, moved, edge->middle, middle);
    add_chord(lid, 4. / 3, from, middle);
    add_chord(lid, 4. / 3, middle, to);
}

/* All over a fan, x.n is that of its apex. */
static double enclosed(const struct cavity *cavity, const double moved[])
{
    const ibcl_mesh *mesh = cavity->body->mesh;
    const struct rims *rims = &cavity->rims;
    double flux = 0;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++)
        flux += side_flux(cavity, e, moved);
    struct lid *lids = ALLOCATE(struct lid, rims->count);
    for (int k = 0; k < rims->edge_count; k++)
        add_edge(&lids[rims->edges[k].rim], mesh, &rims->edges[k], moved);
    for (const struct lid *lid = lids; lid < lids + rims->count; lid++) {
        if (lid->length > 0)
            flux += mesh->space == 2 ? 2 * lid->area[2]
                                     : vector_dot(lid->moment, lid->area) / lid->length;
    }
    free(lids);
    return flux / mesh->space;
}

ibcl_status cavity_create(struct body *body, const struct case_monitor *input,
                          struct cavity *cavity)
{
    const ibcl_mesh *mesh = body->mesh;
    const struct origin origin = section_origin(input->section, "on");
    const struct mesh_group *group = NULL;
    if (input->on != NULL)
        TRY(status_locate(mesh_find_group(mesh, input->on, &group), origin));
    const struct cell_set *cells = group != NULL ? &group->cells : &mesh->cells;
    if (cells->dimension != mesh->space - 1)
        return fail_at(origin,
                       "a cavity is lined by cells of dimension %d, and these have %d\n"
                       "  Name a side of the body in `on`.",
                       mesh->space - 1, cells->dimension);
    *cavity =
        (struct cavity){.body = body, .cells = cells, .rims = rims_find(&body->arena, mesh, cells)};
    struct bounds bounds = NO_BOUNDS;
    for (int point = 0; point < mesh->point_count; point++)
        bounds_include(&bounds, mesh->points[point].initial);
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        if (cells->of[e].count > 0)
            cavity->samplings[e] = sampling_create(&body->arena, e, 3 * elements[e].order - 1);
    }
    /* A side that starts flat counts what lies before its face. */
    const double flat = 1e-9 * pow(bounds_longest_side(&bounds), mesh->space);
    cavity->sign = enclosed(cavity, body_vectors(body, &body->arena)[0]) > flat ? 1 : -1;
    return IBCL_OK;
}

double cavity_volume(const struct cavity *cavity, const double moved[])
{
    return cavity->sign * enclosed(cavity, moved);
}

ibcl_status cavity_read(const struct cavity *cavity, double *volume)
{
    const struct body *body = cavity->body;
    struct arena scratch = {0};
    double(*moved)[3] = body_vectors(body, &scratch);
    ibcl_status status = body_read(body, body->nodes.displacement[IBCL_NOW], moved);
    *volume = cavity_volume(cavity, moved[0]);
    arena_destroy(&scratch);
    return status;
}
