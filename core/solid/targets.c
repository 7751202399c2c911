#include "solid/targets.h"

#include "expr/parse.h"
#include "mesh/web.h"
#include "solid/census.h"
#include "solid/inertia.h"

enum { STIFFNESS, DAMPING };

struct targets {
    struct block *block;
    struct census energy;
};

static struct records records_of(const struct body *body)
{
    return body->mesh->web != NULL ? body->mesh->web->files[RECORD_TARGET] : (struct records){0};
}

/* Leaves *block NULL if none of them exerts a force. */
static ibcl_status create_block(struct body *body, struct block **block)
{
    const struct records file = records_of(body);
    struct cells points = {0, ARENA_TAKE(&body->arena, int, file.count)};
    double *values = ARENA_TAKE(&body->arena, double, CELL_VALUES *(size_t)file.count);
    for (int k = 0; k < file.count; k++) {
        double *own = values + CELL_VALUES * (size_t)points.count;
        own[STIFFNESS] = file.all[k].stiffness;
        own[DAMPING] = file.all[k].value[TARGET_DAMPING];
        points.points[points.count] = file.all[k].vertex[0];
        points.count += own[STIFFNESS] + own[DAMPING] > 0;
    }
    if (points.count == 0)
        return IBCL_OK;
    TRY(block_create(&body->arena, body->device, body->mesh, IBCL_POINT1, points, 0, block));
    (*block)->values = values;
    return IBCL_OK;
}

/* Laid out as restraint_anchor does it, with nothing held exactly. */
static ibcl_status add_anchors(struct body *body, struct block *block, expr stiffness, expr damping)
{
    const int space = body->mesh->space;
    expr outputs[21];
    for (int k = 0; k < COUNT(outputs); k++)
        outputs[k] = expr_number(body->pool, 0);
    for (int i = 0; i < space; i++)
        outputs[space * (space + 1 + i) + i] =
            FORMULA("a + b*if(c > 0, 1.5/c, 0)", stiffness, damping,
                    expr_variable(body->pool, FAMILY_STEP, 0));
    return assembly_add_source(&body->inertia->balance.anchors, block, outputs);
}

static double swing_of(const struct body *body)
{
    const struct records file = records_of(body);
    double stiffness = 0;
    double mass = 0;
    for (int k = 0; k < file.count; k++)
        stiffness += file.all[k].stiffness;
    for (int node = 0; node < body->nodes.count; node++)
        mass += body->inertia->mass[node] + body->inertia->fluid_mass[node];
    return sqrt(stiffness / mass);
}

ibcl_status targets_add(struct body *body, double *frequency)
{
    struct block *block = NULL;
    TRY(create_block(body, &block));
    if (block == NULL)
        return IBCL_OK;
    body->targets = ARENA_TAKE(&body->arena, struct targets, 1);
    body->targets->block = block;
    const int space = body->mesh->space;
    const expr stiffness = expr_variable(body->pool, FAMILY_CELL_VALUE, STIFFNESS);
    const expr damping = expr_variable(body->pool, FAMILY_CELL_VALUE, DAMPING);
    if (body->inertia != NULL) {
        TRY(add_anchors(body, block, stiffness, damping));
        *frequency = fmax(*frequency, swing_of(body));
    }
    const struct vector spring = vector_scale(
        FORMULA("-a", stiffness), vector_variable(body->pool, FAMILY_DISPLACEMENT, space));
    return body_add_source(body, block,
                           vector_add(spring, FORMULA("-a", damping),
                                      vector_variable(body->pool, FAMILY_VELOCITY, space)));
}

/* The mass matrix of elemental coupling makes a spring on a node of a curve up to three times as
 * stiff. */
void targets_crowd(const struct body *body, bool damping, struct crowding *crowding, double *most)
{
    const struct records file = body->inertia == NULL ? records_of(body) : (struct records){0};
    const double factor = body_is_elemental(body) ? 3 : 1;
    const struct mesh_point *points = body->mesh->points;
    for (int k = 0; k < file.count; k++) {
        const struct record *target = &file.all[k];
        crowding_add(crowding, points[target->vertex[0]].initial,
                     factor * (damping ? target->value[TARGET_DAMPING] : target->stiffness));
    }
    for (int k = 0; k < file.count; k++)
        *most = fmax(*most, crowding_near(crowding, points[file.all[k].vertex[0]].initial));
}

ibcl_status targets_add_energy(const struct body *body, const struct readout *readout,
                               double *energy)
{
    struct targets *targets = body->targets;
    if (targets == NULL)
        return IBCL_OK;
    if (targets->energy.tally.parts == NULL) {
        const struct vector moved =
            vector_variable(body->pool, FAMILY_DISPLACEMENT, body->mesh->space);
        const expr stored =
            FORMULA("a*b/2", expr_variable(body->pool, FAMILY_CELL_VALUE, STIFFNESS),
                    vector_inner(moved, moved));
        TRY(census_create(targets->block, &stored, 1, 0, &targets->energy));
    }
    double own = 0;
    TRY(census_take(body, &targets->energy, readout, 0, &own));
    *energy += own;
    return IBCL_OK;
}
