#include "solid/bending.h"

#include "base/numbers.h"
#include "mesh/cell.h"
#include "solid/pieces.h"

#include <stdlib.h>
#include <string.h>

#include "kernels/solid/bending.inc"

/* As in bending.cl. A rest is a sine and a cosine; a form is its diagonal, then entries 12, 02, 01.
 */
struct joint_values {
    double before[3], after[3], rest[2], stiffness;
};

struct triangle_values {
    double places[5][3], rest[3][2], form[6];
};

/* Adds the vector from one point to another. */
static void add_arrow(const ibcl_mesh *mesh, int from, int to, enum configuration which,
                      double sum[3])
{
    const struct mesh_point *a = &mesh->points[from];
    const struct mesh_point *b = &mesh->points[to];
    for (int i = 0; i < 3; i++)
        sum[i] += which == CONFIGURATION_INITIAL ? b->initial[i] - a->initial[i]
                                                 : b->reference[i] - a->reference[i];
}

static void set_rest(const struct case_material *material, double sine, double cosine,
                     double rest[2])
{
    const double size = hypot(sine, cosine);
    const bool flat = material->bending_rest == BENDING_FLAT || size == 0;
    rest[0] = flat ? 0 : sine / size;
    rest[1] = flat ? 1 : cosine / size;
}

static void add_stiffness(struct body *body, int point, double stiffness)
{
    body->link_stiffness[body->mesh->points[point].node] += stiffness;
}

/* The joint of a segment that is across from its corner. Each piece has its own coordinates, as the
 * two may differ at a seam. */
static void describe_joint(struct body *body, const struct piece *own, int corner, int points[3],
                           struct joint_values *values)
{
    const ibcl_mesh *mesh = body->mesh;
    const struct piece *other = own->neighbour[corner];
    const int shared = other->points[1 - own->far[corner]];
    points[0] = own->points[1 - corner];
    points[1] = own->points[corner];
    points[2] = other->points[own->far[corner]];
    add_arrow(mesh, points[1], points[0], CONFIGURATION_INITIAL, values->before);
    add_arrow(mesh, shared, points[2], CONFIGURATION_INITIAL, values->after);
    double a[3] = {0}, b[3] = {0}, turn[3];
    add_arrow(mesh, points[1], points[0], CONFIGURATION_REFERENCE, a);
    add_arrow(mesh, shared, points[2], CONFIGURATION_REFERENCE, b);
    vector_product(a, b, turn);
    set_rest(own->material, mesh->space == 2 ? turn[2] : vector_length(turn), vector_dot(a, b),
             values->rest);
    const double lengths[2] = {vector_length(a), vector_length(b)};
    if (own->modulus * other->modulus * lengths[0] * lengths[1] == 0)
        return;
    values->stiffness = 2 / (lengths[0] / own->modulus + lengths[1] / other->modulus);
    add_stiffness(body, points[0], values->stiffness * pow(1 / lengths[0] + 1 / lengths[1], 2));
    for (int k = 0; k < 2; k++)
        add_stiffness(body, points[1 + k], values->stiffness / (lengths[k] * lengths[k]));
}

static const double *describe_curve(struct body *body, const struct pieces *pieces,
                                    struct arena *scratch, struct links *links)
{
    *links =
        (struct links){.width = 3, .value_count = sizeof(struct joint_values) / sizeof(double)};
    links->cells.points = ARENA_TAKE(&body->arena, int, 3 * pieces->count);
    struct joint_values *values = ARENA_TAKE(scratch, struct joint_values, pieces->count);
    for (int k = 0; k < 2 * pieces->count; k++) {
        const struct piece *own = &pieces->all[k / 2];
        if (own->neighbour[k % 2] == NULL || own->neighbour[k % 2] <= own)
            continue;
        const size_t link = (size_t)links->cells.count++;
        describe_joint(body, own, k % 2, links->cells.points + 3 * link, &values[link]);
    }
    return (const double *)(void *)values;
}

/* The corners and the far corners, from the first. Where an edge is free, its far corner is the
 * triangle's own. */
static void place_corners(const ibcl_mesh *mesh, const struct piece *own, enum configuration which,
                          int points[6], double x[6][3])
{
    memset(x, 0, 6 * sizeof *x);
    for (int i = 0; i < 3; i++) {
        const struct piece *other = own->neighbour[i];
        const int start = own->points[(i + 1) % 3];
        int shared = start;
        for (int a = 0; a < 3 && other != NULL; a++) {
            if (a != own->far[i] && mesh->points[other->points[a]].node == mesh->points[start].node)
                shared = other->points[a];
        }
        points[i] = own->points[i];
        points[3 + i] = other != NULL ? other->points[own->far[i]] : own->points[i];
        add_arrow(mesh, own->points[0], points[i], which, x[i]);
        add_arrow(mesh, own->points[0], start, which, x[3 + i]);
        add_arrow(mesh, shared, points[3 + i], which, x[3 + i]);
    }
}

/* An edge of a triangle in the reference shape. */
struct hinge {
    double along[3], length, heights[2];
    double sine, cosine; /* to a common factor */
};

static struct hinge hinge_at(const double x[6][3], int corner)
{
    struct hinge hinge;
    double near[3], far[3], own[3], other[3];
    for (int i = 0; i < 3; i++) {
        const double start = x[(corner + 1) % 3][i];
        hinge.along[i] = x[(corner + 2) % 3][i] - start;
        near[i] = x[corner][i] - start;
        far[i] = x[3 + corner][i] - start;
    }
    vector_product(hinge.along, near, own);
    vector_product(far, hinge.along, other);
    hinge.length = vector_length(hinge.along);
    hinge.heights[0] = vector_length(own) / hinge.length;
    hinge.heights[1] = vector_length(other) / hinge.length;
    hinge.sine = hinge.length * vector_dot(own, far);
    hinge.cosine = vector_dot(own, other);
    return hinge;
}

/* Lets an edge take the bend that costs least. */
static void free_edge(double form[3][3], int edge)
{
    const double row[3] = {form[edge][0], form[edge][1], form[edge][2]};
    for (int k = 0; k < 9 && row[edge] > 0; k++) {
        const bool own = k / 3 == edge || k % 3 == edge;
        form[k / 3][k % 3] = own ? 0 : form[k / 3][k % 3] - row[k / 3] * row[k % 3] / row[edge];
    }
}

static void find_form(const struct piece *own, const struct hinge hinges[3], double form[3][3])
{
    const double poisson = own->material->bending_poisson;
    const double area = hinges[0].length * hinges[0].heights[0] / 2;
    for (int k = 0; k < 9; k++) {
        const struct hinge *a = &hinges[k / 3];
        const struct hinge *b = &hinges[k % 3];
        const double cosine = vector_dot(a->along, b->along) / (a->length * b->length);
        const double widths = (a->heights[0] + a->heights[1]) * (b->heights[0] + b->heights[1]) / 4;
        form[k / 3][k % 3] =
            area > 0 ? own->modulus * area / widths * ((1 - poisson) * cosine * cosine + poisson)
                     : 0;
    }
    for (int i = 0; i < 3; i++) {
        if (own->neighbour[i] == NULL || !(hinges[i].heights[1] > 0))
            free_edge(form, i);
    }
}

static void describe_triangle(struct body *body, const struct piece *own, int points[6],
                              struct triangle_values *values)
{
    double x[6][3], form[3][3];
    place_corners(body->mesh, own, CONFIGURATION_INITIAL, points, x);
    memcpy(values->places, x + 1, sizeof values->places);
    place_corners(body->mesh, own, CONFIGURATION_REFERENCE, points, x);
    const struct hinge hinges[3] = {hinge_at(x, 0), hinge_at(x, 1), hinge_at(x, 2)};
    find_form(own, hinges, form);
    for (int i = 0; i < 3; i++) {
        set_rest(own->material, hinges[i].sine, hinges[i].cosine, values->rest[i]);
        values->form[i] = form[i][i];
        values->form[3 + i] = form[(i + 1) % 3][(i + 2) % 3];
        for (int side = 0; side < 2 && form[i][i] > 0; side++) {
            const double stiffness = form[i][i] / pow(hinges[i].heights[side], 2);
            add_stiffness(body, points[3 * side + i], stiffness);
            add_stiffness(body, points[(i + 1 + side) % 3], stiffness);
        }
    }
}

static const double *describe_surface(struct body *body, const struct pieces *pieces,
                                      struct arena *scratch, struct links *links)
{
    *links =
        (struct links){{pieces->count, ARENA_TAKE(&body->arena, int, 6 * (size_t)pieces->count)},
                       6,
                       .value_count = sizeof(struct triangle_values) / sizeof(double)};
    struct triangle_values *values = ARENA_TAKE(scratch, struct triangle_values, pieces->count);
    for (size_t k = 0; k < (size_t)pieces->count; k++)
        describe_triangle(body, &pieces->all[k], links->cells.points + 6 * k, &values[k]);
    return (const double *)(void *)values;
}

static ibcl_status add_pieces(struct body *body, const struct pieces *pieces, struct arena *scratch)
{
    for (const struct piece *piece = pieces->all; piece < pieces->all + pieces->count; piece++) {
        if (!(piece->modulus >= 0 && isfinite(piece->modulus)))
            return fail_at(section_origin(piece->material->section, "bending_modulus"),
                           "bending_modulus is %g in a part of body \"%s\"\n"
                           "  Keep it finite and at least 0 throughout.",
                           piece->modulus, body->input->name);
        body->bending_modulus = fmax(body->bending_modulus, piece->modulus);
    }
    body->link_stiffness = ARENA_TAKE(&body->arena, double, body->nodes.count);
    struct links *links = ARENA_TAKE(&body->arena, struct links, 1);
    const double *values =
        (pieces->corners == 2 ? describe_curve : describe_surface)(body, pieces, scratch, links);
    if (links->cells.count == 0)
        return IBCL_OK;
    TRY(links_create(body->device, body->mesh, values, bending_cl, links));
    return assembly_add_links(&body->stresses, links);
}

ibcl_status bending_add(struct body *body)
{
    const struct case_material *bent = NULL;
    for (int k = 0; k < body->input->region_count; k++) {
        const struct case_material *material = body->input->regions[k].material;
        if (material->bending_modulus != NULL && !expr_is(material->bending_modulus, 0))
            bent = material;
    }
    if (bent == NULL)
        return IBCL_OK;
    if (body->mesh->cells.dimension == body->mesh->space)
        return fail_at(section_origin(bent->section, "bending_modulus"),
                       "body \"%s\" is a sheet in 2D, which cannot bend out of its plane\n"
                       "  Remove bending_modulus.",
                       body->input->name);
    struct arena scratch = {0};
    const struct pieces pieces = pieces_create(body, &scratch);
    ibcl_status status = add_pieces(body, &pieces, &scratch);
    free(pieces.all);
    arena_destroy(&scratch);
    return status;
}
