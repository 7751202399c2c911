#include "solid/ring.h"

#include "base/numbers.h"

#include <stdlib.h>

enum { POWER_ITERATIONS = 100 };

/* A point, and its place along or round the ring. */
struct member {
    double place;
    int point;
};

/* The points' principal axes: two that span the ring, and its normal. In 2D the second is z. */
struct axes {
    double center[3], along[2][3], normal[3];
    double spread[2]; /* the root mean square along the first two */
};

static ibcl_status select_members(struct body *body, const struct case_monitor *input,
                                  struct member members[], int *count)
{
    const ibcl_mesh *mesh = body->mesh;
    const struct mesh_group *group = NULL;
    if (input->on != NULL)
        TRY(status_locate(mesh_find_group(mesh, input->on, &group),
                          section_origin(input->section, "on")));
    const struct cell_set *cells = group != NULL ? &group->cells : &mesh->cells;
    const expr where = input->where != NULL ? input->where : expr_number(body->pool, 1);
    struct tape *tape = tape_create(&body->arena, &where, 1);
    bool *taken = ARENA_TAKE(&body->arena, bool, mesh->node_count);
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        for (int k = 0; k < cells->of[e].count * elements[e].node_count; k++) {
            const int point = cells->of[e].points[k];
            const struct bindings bindings = point_bindings(&mesh->points[point]);
            double truth = 0;
            tape_evaluate(tape, &bindings, &truth);
            if (truth == 0 || taken[mesh->points[point].node])
                continue;
            taken[mesh->points[point].node] = true;
            members[(*count)++].point = point;
        }
    }
    return IBCL_OK;
}

static double offset_along(const struct axes *axes, const double at[3], const double direction[3])
{
    return vector_dot(at, direction) - vector_dot(axes->center, direction);
}

/* Finds the direction of the greatest spread, takes it out of the covariance, and returns it. */
static double take_axis(double covariance[3][3], double axis[3])
{
    int widest = 0;
    for (int i = 1; i < 3; i++)
        widest = covariance[i][i] > covariance[widest][widest] ? i : widest;
    axis[widest] = 1;
    double variance = 0;
    for (int k = 0; k < POWER_ITERATIONS; k++) {
        const double image[3] = {vector_dot(covariance[0], axis), vector_dot(covariance[1], axis),
                                 vector_dot(covariance[2], axis)};
        variance = sqrt(vector_dot(image, image));
        for (int i = 0; i < 3 && variance > 0; i++)
            axis[i] = image[i] / variance;
    }
    for (int k = 0; k < 9; k++)
        covariance[k / 3][k % 3] -= variance * axis[k / 3] * axis[k % 3];
    return sqrt(variance);
}

static struct axes fit_axes(const ibcl_mesh *mesh, const struct member members[], int count)
{
    struct axes axes = {0};
    double covariance[3][3] = {{0}};
    for (int k = 0; k < 3 * count; k++)
        axes.center[k % 3] += mesh->points[members[k / 3].point].initial[k % 3] / count;
    for (int n = 0; n < count; n++) {
        const double *at = mesh->points[members[n].point].initial;
        for (int k = 0; k < 9; k++)
            covariance[k / 3][k % 3] +=
                (at[k / 3] - axes.center[k / 3]) * (at[k % 3] - axes.center[k % 3]) / count;
    }
    axes.spread[0] = axes.spread[1] = take_axis(covariance, axes.along[0]);
    if (mesh->space == 3)
        axes.spread[1] = take_axis(covariance, axes.along[1]);
    else
        axes.along[1][2] = 1;
    for (int i = 0; i < 3; i++)
        axes.normal[i] = axes.along[0][(i + 1) % 3] * axes.along[1][(i + 2) % 3] -
                         axes.along[0][(i + 2) % 3] * axes.along[1][(i + 1) % 3];
    return axes;
}

/* Positive if the normal points away from the bulk of the body; for a ring in the middle of it,
 * along the nearest axis. */
static double outwardness(const ibcl_mesh *mesh, const struct axes *axes)
{
    double behind = 0;
    for (int node = 0; node < mesh->node_count; node++)
        behind -= offset_along(axes, mesh->points[node].initial, axes->normal) / mesh->node_count;
    if (fabs(behind) > 0.1 * axes->spread[0])
        return behind;
    int nearest = 0;
    for (int i = 1; i < 3; i++)
        nearest = fabs(axes->normal[i]) > fabs(axes->normal[nearest]) + 1e-6 ? i : nearest;
    return axes->normal[nearest];
}

static int compare_members(const void *first, const void *second)
{
    const struct member *a = first;
    const struct member *b = second;
    return a->place != b->place ? (a->place > b->place) - (a->place < b->place)
                                : a->point - b->point;
}

/* In 2D the widest gap parts the two corners. */
static void arrange(struct body *body, const struct axes *axes, double sign,
                    struct member members[], int count, struct ring *ring)
{
    const ibcl_mesh *mesh = body->mesh;
    for (int k = 0; k < count; k++) {
        const double *at = mesh->points[members[k].point].initial;
        const double x = offset_along(axes, at, axes->along[0]);
        members[k].place =
            sign * (mesh->space == 2 ? x : atan2(offset_along(axes, at, axes->along[1]), x));
    }
    qsort(members, (size_t)count, sizeof *members, compare_members);
    int *points = ARENA_TAKE(&body->arena, int, count);
    int *first = ARENA_TAKE(&body->arena, int, count + 1);
    int widest = 1;
    for (int k = 0; k < count; k++) {
        points[k] = members[k].point;
        first[k + 1] = k + 1;
        if (k > 0 && members[k].place - members[k - 1].place >
                         members[widest].place - members[widest - 1].place)
            widest = k;
    }
    if (mesh->space == 2) {
        first[1] = widest;
        first[2] = count;
    }
    *ring = (struct ring){mesh->space == 2 ? 2 : count, first, points};
}

ibcl_status ring_create(struct body *body, const struct case_monitor *input, struct ring *ring)
{
    const ibcl_mesh *mesh = body->mesh;
    struct member *members = ARENA_TAKE(&body->arena, struct member, mesh->node_count);
    int count = 0;
    TRY(select_members(body, input, members, &count));
    const struct axes axes = fit_axes(mesh, members, count);
    if (count < mesh->space || !(axes.spread[1] > 1e-6 * axes.spread[0]))
        return fail_at(section_origin(input->section, input->where != NULL ? "where" : "on"),
                       "monitor \"%s\" picks %d node%s of body \"%s\", and so spans no opening\n"
                       "  Pick nodes %s, and allow for round-off: x0 < 1e-9, not x0 == 0.",
                       input->name, count, count == 1 ? "" : "s", body->input->name,
                       mesh->space == 2 ? "on both sides of one" : "all round one");
    const bool directed = vector_dot(input->normal, input->normal) > 0;
    const double facing =
        directed ? vector_dot(input->normal, axes.normal) : outwardness(mesh, &axes);
    if (directed && fabs(facing) < 0.05)
        return fail_at(section_origin(input->section, "normal"),
                       "this normal lies along the ring, so it names neither side\n"
                       "  Give one that crosses it, such as (%.2g, %.2g, %.2g).",
                       axes.normal[0] + 0.0, axes.normal[1] + 0.0, axes.normal[2] + 0.0);
    arrange(body, &axes, facing > 0 ? 1 : -1, members, count, ring);
    return IBCL_OK;
}
