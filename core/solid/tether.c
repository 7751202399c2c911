#include "solid/tether.h"

#include "base/numbers.h"
#include "expr/calculus.h"
#include "expr/parse.h"
#include "mesh/geometry.h"
#include "solid/crowding.h"

enum { FORECAST_PLACES = 32 };

/* A point's two values in a tether's block. */
enum { WEIGHT, MASS };

/* The midpoint rule is stable while (k dt^2 + 2 c dt)/m < 4. Tethers take this much of that, and
 * leave the rest to the materials. */
static const double budget = 1.5;

struct held {
    const struct case_tether *input;
    struct body *body;
    struct cells points;
    double (*values)[CELL_VALUES];
};

static const struct mesh_point *point_of(const struct held *held, int k)
{
    return &held->body->mesh->points[held->points.points[k]];
}

/* `where` picks its nodes once, by their initial positions, so that one that slips stays held. */
static ibcl_status select_points(struct held *held)
{
    const struct case_tether *tether = held->input;
    const ibcl_mesh *mesh = held->body->mesh;
    struct arena *arena = &held->body->arena;
    const struct mesh_group *group = NULL;
    if (tether->place.on != NULL)
        TRY(status_locate(mesh_find_group(mesh, tether->place.on, &group),
                          section_origin(tether->section, "on")));
    double *weight = ARENA_TAKE(arena, double, mesh->point_count);
    geometry_add_weights(mesh, group != NULL ? &group->cells : &mesh->cells, weight);

    expr where = tether->place.where;
    if (where == NULL || (where->uses & USES(FAMILY_TIME)) != 0)
        where = expr_number(held->body->pool, 1);
    struct tape *tape = tape_create(arena, &where, 1);
    held->points.points = ARENA_TAKE(arena, int, mesh->point_count);
    held->values =
        arena_adopt(arena, memory_allocate((size_t)mesh->point_count, sizeof *held->values));
    for (int point = 0; point < mesh->point_count; point++) {
        const struct bindings bindings = point_bindings(&mesh->points[point]);
        double truth = 0;
        tape_evaluate(tape, &bindings, &truth);
        held->points.points[held->points.count] = point;
        held->values[held->points.count][WEIGHT] = weight[point];
        held->points.count += weight[point] > 0 && truth != 0;
    }
    if (held->points.count > 0)
        return IBCL_OK;
    return fail_at(section_origin(tether->section, "where"),
                   "tether \"%s\" holds no node of body \"%s\"\n"
                   "  Check `on` and `where`, and allow for round-off: x0 < 1e-9, not x0 == 0.",
                   tether->name, held->body->input->name);
}

/* Shares out the fluid's mass among the nodes of each automatic tether, and then among the tethers
 * where they overlap. */
static void share_masses(const struct grid *grid, double density, const struct held all[],
                         int count)
{
    struct crowding together;
    crowding_create(grid, &together);
    for (const struct held *held = all; held < all + count; held++) {
        if (held->input->stiffness != NULL)
            continue;
        struct crowding alone;
        crowding_create(grid, &alone);
        for (int k = 0; k < held->points.count; k++)
            crowding_add(&alone, point_of(held, k)->initial, held->values[k][WEIGHT]);
        for (int k = 0; k < held->points.count; k++) {
            const double *position = point_of(held, k)->initial;
            held->values[k][MASS] = held->values[k][WEIGHT] / crowding_near(&alone, position);
            crowding_add(&together, position, held->values[k][MASS]);
        }
        crowding_destroy(&alone);
    }
    for (const struct held *held = all; held < all + count; held++) {
        for (int k = 0; held->input->stiffness == NULL && k < held->points.count; k++)
            held->values[k][MASS] *=
                density / fmax(1, crowding_near(&together, point_of(held, k)->initial));
    }
    crowding_destroy(&together);
}

static ibcl_status look_ahead(const struct held *held, const char *key, struct vector formula,
                              struct forecast *forecast)
{
    struct tape *tape = tape_create(&held->body->arena, formula.at, 3);
    const bool changing = forecast_changes(formula.at);
    const int skip = changing ? divide_up(held->points.count, FORECAST_PLACES) : 1;
    for (int k = 0; k < held->points.count; k += skip) {
        const struct mesh_point *at = point_of(held, k);
        if (!forecast_add(forecast, tape, changing, point_bindings(at)))
            return fail_at(section_origin(held->input->section, key),
                           "this %s is not always defined at (%g, %g, %g)\n" NOT_A_NUMBER_REMEDY,
                           key, at->reference[0], at->reference[1], at->reference[2]);
    }
    return IBCL_OK;
}

/* The greatest density on the grid of the stiffnesses, or of the dampings, that are given. */
static ibcl_status densest(const struct grid *grid, double end, const struct held all[], int count,
                           bool damping, double *most)
{
    struct crowding crowding;
    crowding_create(grid, &crowding);
    ibcl_status status = IBCL_OK;
    *most = 0;
    for (const struct held *held = all; status == IBCL_OK && held < all + count; held++) {
        const expr given = damping ? held->input->damping : held->input->stiffness;
        if (given == NULL)
            continue;
        struct forecast forecast = {.end = end};
        status = look_ahead(held, damping ? "damping" : "stiffness",
                            matrix_column(matrix_diagonal(given), 0), &forecast);
        for (int k = 0; k < held->points.count; k++) {
            const double *position = point_of(held, k)->initial;
            crowding_add(&crowding, position, forecast.peak * held->values[k][WEIGHT]);
            *most = fmax(*most, crowding_near(&crowding, position));
        }
    }
    crowding_destroy(&crowding);
    return status;
}

/* The part of a vector that the tether resists. */
static struct vector held_part(const struct case_tether *tether, struct vector full)
{
    const expr zero = expr_number(full.at[0]->pool, 0);
    if (tether->direction[0][0] == NULL) {
        for (int i = 0; i < 3; i++)
            full.at[i] = tether->axes[i] ? full.at[i] : zero;
        return full;
    }
    const struct vector first = vector_unit(vector_of(tether->direction[0]));
    const struct vector part = vector_scale(vector_inner(first, full), first);
    if (tether->direction[1][0] == NULL)
        return part;
    const struct vector second = vector_unit_across(vector_of(tether->direction[1]), first);
    return vector_add(part, vector_inner(second, full), second);
}

static struct vector target_velocity(const struct held *held)
{
    struct vector velocity = vector_variable(held->body->pool, FAMILY_VELOCITY, 0);
    for (int i = 0; i < 3 && held->input->target[0] != NULL; i++)
        velocity.at[i] = expr_derivative(held->input->target[i],
                                         expr_variable(held->body->pool, FAMILY_TIME, 0));
    return velocity;
}

/* From the target to the initial position, which is x y z here. */
static struct vector target_offset(const struct held *held)
{
    struct expr_pool *pool = held->body->pool;
    if (held->input->target[0] == NULL)
        return vector_variable(pool, FAMILY_POSITION, 0);
    return vector_add(vector_variable(pool, FAMILY_POSITION, held->body->mesh->space),
                      expr_number(pool, -1), vector_of(held->input->target));
}

static struct vector tether_force(const struct held *held)
{
    const struct case_tether *tether = held->input;
    struct expr_pool *pool = held->body->pool;
    const int space = held->body->mesh->space;
    const expr step = expr_variable(pool, FAMILY_STEP, 0);
    const expr weight = expr_variable(pool, FAMILY_CELL_VALUE, WEIGHT);
    const expr stiffness =
        tether->stiffness != NULL
            ? expr_multiply(weight, tether->stiffness)
            : FORMULA("a*(1/b^2)", expr_variable(pool, FAMILY_CELL_VALUE, MASS), step);
    const expr damping = tether->damping != NULL ? expr_multiply(weight, tether->damping)
                                                 : FORMULA("a*(b/4)", stiffness, step);

    const struct vector stretch = vector_add(vector_variable(pool, FAMILY_DISPLACEMENT, space),
                                             expr_number(pool, 1), target_offset(held));
    const struct vector slip = vector_add(vector_variable(pool, FAMILY_VELOCITY, space),
                                          expr_number(pool, -1), target_velocity(held));
    struct vector force =
        held_part(tether, vector_add(vector_scale(stiffness, stretch), damping, slip));
    const expr where = tether->place.where;
    for (int i = 0; i < 3; i++) {
        force.at[i] = where != NULL && (where->uses & USES(FAMILY_TIME)) != 0
                          ? FORMULA("if(b, -a, 0)", force.at[i], where)
                          : FORMULA("-a", force.at[i]);
        force.at[i] = expr_substitute(force.at[i], FAMILY_POSITION,
                                      vector_variable(pool, FAMILY_INITIAL, space).at);
    }
    return force;
}

static ibcl_status check_target(const struct held *held, const struct grid *grid, struct log *log,
                                struct forecast *speeds)
{
    const struct case_tether *tether = held->input;
    const expr one = expr_number(held->body->pool, 1);
    struct forecast start = {0};
    TRY(look_ahead(held, "direction", held_part(tether, (struct vector){{one, one, one}}), &start));
    start = (struct forecast){0};
    TRY(look_ahead(held, "target", held_part(tether, target_offset(held)), &start));
    if (tether->stiffness == NULL && start.peak > grid->finest / 4)
        log_warn(log, section_origin(tether->section, "target"),
                 "the target starts %.3g cells from its node, which will be jerked there\n"
                 "  Lead it away from the initial position with ramp(t, T), or give a stiffness.",
                 start.peak / grid->finest);
    return look_ahead(held, "target", held_part(tether, target_velocity(held)), speeds);
}

static ibcl_status add_all(const struct case_file *input, const struct grid *grid,
                           struct held all[], struct log *log, struct tether_demands *demands)
{
    const int count = input->tether_count;
    for (struct held *held = all; held < all + count; held++) {
        TRY(select_points(held));
        TRY(check_target(held, grid, log, &demands->speeds));
        demands->automatic |= held->input->stiffness == NULL;
    }
    share_masses(grid, input->fluid.density, all, count);
    for (struct held *held = all; held < all + count; held++) {
        struct body *body = held->body;
        struct block *block = NULL;
        TRY(block_create(&body->arena, body->device, body->mesh, IBCL_POINT1, held->points,
                         QUADRATURE_DEFAULT, &block));
        block->values = held->values[0];
        TRY(body_add_source(body, block, tether_force(held)));
    }
    /* With room for automatic damping: 1.5 k dt^2 + 2 c dt = budget rho. */
    double k = 0;
    double c = 0;
    TRY(densest(grid, input->time.end, all, count, false, &k));
    TRY(densest(grid, input->time.end, all, count, true, &c));
    const double room = budget * input->fluid.density;
    demands->limit = k + c > 0 ? room / (c + sqrt(c * c + 1.5 * k * room)) : INFINITY;
    return IBCL_OK;
}

ibcl_status tethers_add(const struct case_file *input, const struct grid *grid,
                        struct body bodies[], struct log *log, struct tether_demands *demands)
{
    *demands = (struct tether_demands){.limit = INFINITY, .speeds.end = input->time.end};
    if (input->tether_count == 0)
        return IBCL_OK;
    struct arena scratch = {0};
    struct held *all = ARENA_TAKE(&scratch, struct held, input->tether_count);
    for (int k = 0; k < input->tether_count; k++)
        all[k] = (struct held){.input = &input->tethers[k],
                               .body = &bodies[input->tethers[k].place.body]};
    ibcl_status status = add_all(input, grid, all, log, demands);
    arena_destroy(&scratch);
    return status;
}
