#include "solid/network.h"

#include "base/numbers.h"
#include "mesh/web.h"

#include <string.h>

#include "kernels/solid/network.inc"

enum { MOST_VALUES = 8 };

/* A spring that stiffens is judged as if it were stretched by this much more of its length. */
static const double headroom = 0.1;

struct network {
    bool linear;
    double *other_stiffness; /* [node] the part of the body's link_stiffness that is not ours */
    double h, modulus;
};

/* A spring or beam with its middle node, if it has one, first; and the arms from there. */
struct joint {
    const struct record *record;
    int nodes[3];
    double arms[2][3];
};

/* `moved` is NULL for the start. */
static struct joint joint_of(const ibcl_mesh *mesh, enum record_kind kind,
                             const struct record *record, double moved[][3])
{
    const int *own = record->vertex;
    const int first = kind != RECORD_SPRING;
    struct joint joint = {record, {own[first], own[1 - first], own[2]}, {{0}}};
    for (int a = 1; a < record_types[kind].width; a++) {
        web_arm(mesh, joint.nodes[0], joint.nodes[a], joint.arms[a - 1]);
        for (int i = 0; i < 3 && moved != NULL; i++)
            joint.arms[a - 1][i] += moved[joint.nodes[a]][i] - moved[joint.nodes[0]][i];
    }
    return joint;
}

static double torsion_excess(const struct joint *joint)
{
    double product[3];
    vector_product(joint->arms[0], joint->arms[1], product);
    return product[2] - joint->record->value[TORSION_REST];
}

/* These three lay out what follows the stiffness in network.cl. A fractional power of a negative
 * stretch is taken to push. */
static void describe_spring(const struct joint *joint, double values[])
{
    const double *own = joint->record->value;
    const double *arm = joint->arms[0];
    const double rest = own[SPRING_REST];
    const double sign = fmod(own[SPRING_EXPONENT], 2) == 0 ? 1 : -1;
    const double row[] = {
        arm[0], arm[1], arm[2], rest, vector_dot(arm, arm) - rest * rest, own[SPRING_EXPONENT],
        sign};
    memcpy(values, row, sizeof row);
}

static void describe_beam(const struct joint *joint, double values[])
{
    for (int i = 0; i < 3; i++)
        values[i] = joint->arms[0][i] + joint->arms[1][i] - joint->record->value[i];
}

static void describe_torsion(const struct joint *joint, double values[])
{
    memcpy(values, joint->arms, sizeof joint->arms);
    values[6] = torsion_excess(joint);
}

static const struct law {
    const char *name;
    enum record_kind kind;
    bool linear; /* its stiffness does not grow as the body deforms */
    int value_count;
    void (*describe)(const struct joint *joint, double values[]);
} laws[] = {
    {"LINEAR_SPRING", RECORD_SPRING, true, 6, describe_spring},
    {"POWER_SPRING", RECORD_SPRING, false, 8, describe_spring},
    {"BEAM", RECORD_BEAM, true, 4, describe_beam},
    {"TORSION", RECORD_TORSION, false, 8, describe_torsion},
};

static bool obeys(const struct record *record, const struct law *law)
{
    return record->stiffness > 0 &&
           (law->kind != RECORD_SPRING || (record->value[SPRING_EXPONENT] == 1) == law->linear);
}

static ibcl_status add_links(struct body *body, const struct law *law, struct arena *scratch)
{
    const struct records *file = &body->mesh->web->files[law->kind];
    const size_t width = (size_t)record_types[law->kind].width;
    const size_t length = (size_t)law->value_count;
    size_t count = 0;
    for (int k = 0; k < file->count; k++)
        count += obeys(&file->all[k], law);
    if (count == 0)
        return IBCL_OK;
    struct links *links = ARENA_TAKE(&body->arena, struct links, 1);
    *links = (struct links){{0, ARENA_TAKE(&body->arena, int, count *width)},
                            (int)width,
                            .value_count = law->value_count};
    double *values = ARENA_TAKE(scratch, double, count *length);
    for (const struct record *record = file->all; record < file->all + file->count; record++) {
        if (!obeys(record, law))
            continue;
        const struct joint joint = joint_of(body->mesh, law->kind, record, NULL);
        const size_t link = (size_t)links->cells.count++;
        double own[MOST_VALUES] = {record->stiffness};
        law->describe(&joint, own + 1);
        memcpy(values + link * length, own, length * sizeof *own);
        memcpy(links->cells.points + link * width, joint.nodes, width * sizeof(int));
    }
    body->network->linear &= law->linear;
    const char *source = text_format(scratch, "#define %s\n%s", law->name, network_cl);
    TRY(links_create(body->device, body->mesh, values, source, links));
    return assembly_add_links(&body->stresses, links);
}

/* A joint's stiffness against a move of one of its ends, and the part of that which a grid feels
 * when the nodes are closer than its cells. */
struct hardness {
    double own, felt;
};

static struct hardness hardness_of(enum record_kind kind, const struct joint *joint, double h)
{
    const double *value = joint->record->value;
    const double length = fmax(vector_length(joint->arms[0]), vector_length(joint->arms[1]));
    const double cells = length > 0 ? fmin(length / h, 1) : 1;
    double own = joint->record->stiffness;
    if (kind == RECORD_TORSION)
        own *= length * length + fabs(torsion_excess(joint));
    if (kind != RECORD_SPRING)
        return (struct hardness){own, own * cells * cells * cells / 3};
    const double exponent = value[SPRING_EXPONENT];
    const double rest = value[SPRING_REST];
    const double stretch = fabs(length - rest) + headroom * fmax(length, rest);
    if (exponent != 1)
        own *=
            stretch > 0 ? (exponent + 1) / 2 * fmax(exponent, 1) * pow(stretch, exponent - 1) : 0;
    return (struct hardness){own, own * cells / 2};
}

static void measure(const struct body *body, double moved[][3], struct arena *scratch)
{
    struct network *network = body->network;
    const double h = network->h;
    const size_t count = (size_t)body->nodes.count;
    double *felt = ARENA_TAKE(scratch, double, count);
    memcpy(body->link_stiffness, network->other_stiffness, count * sizeof(double));
    for (enum record_kind kind = RECORD_SPRING; kind <= RECORD_TORSION; kind++) {
        const struct records *file = &body->mesh->web->files[kind];
        for (int k = 0; k < file->count; k++) {
            const struct joint joint = joint_of(body->mesh, kind, &file->all[k], moved);
            const struct hardness hardness = hardness_of(kind, &joint, h);
            for (int a = 0; a < record_types[kind].width; a++) {
                body->link_stiffness[joint.nodes[a]] +=
                    (a == 0 && kind != RECORD_SPRING ? 4 : 1) * hardness.own;
                felt[joint.nodes[a]] += hardness.felt;
            }
        }
    }
    network->modulus = 0;
    for (size_t node = 0; node < count; node++)
        network->modulus =
            fmax(network->modulus, felt[node] * pow(h, 2 - body->mesh->cells.dimension));
}

ibcl_status network_add(struct body *body, double h)
{
    if (body->mesh->web == NULL)
        return IBCL_OK;
    double *other = body->link_stiffness != NULL
                        ? body->link_stiffness
                        : ARENA_TAKE(&body->arena, double, body->nodes.count);
    body->link_stiffness = ARENA_TAKE(&body->arena, double, body->nodes.count);
    body->network = ARENA_TAKE(&body->arena, struct network, 1);
    *body->network = (struct network){.linear = true, .other_stiffness = other, .h = h};
    struct arena scratch = {0};
    ibcl_status status = IBCL_OK;
    for (int k = 0; k < COUNT(laws) && status == IBCL_OK; k++)
        status = add_links(body, &laws[k], &scratch);
    measure(body, NULL, &scratch);
    arena_destroy(&scratch);
    return status;
}

ibcl_status network_measure(const struct body *body, double *modulus)
{
    const struct network *network = body->network;
    if (network == NULL)
        return IBCL_OK;
    struct arena scratch = {0};
    ibcl_status status = IBCL_OK;
    if (!network->linear) {
        double(*moved)[3] = body_vectors(body, &scratch);
        status = body_read(body, body->nodes.displacement[IBCL_NOW], moved);
        measure(body, moved, &scratch);
    }
    arena_destroy(&scratch);
    if (body->inertia == NULL)
        *modulus += network->modulus;
    return status;
}
