#include "solid/tether.h"

#include "base/numbers.h"
#include "expr/calculus.h"
#include "expr/parse.h"
#include "solid/grip.h"

#include <stdlib.h>

enum { FORECAST_PLACES = 32 };

/* A point's two values in a tether's block: in all for a node, and per measure in a cell. */
enum { WEIGHT, MASS };

/* The midpoint rule is stable while (k dt^2 + 2 c dt)/m < 4. Tethers take this much of that, and
 * leave the rest to the materials. */
static const double budget = 1.5;

struct held {
    const struct case_tether *input;
    struct body *body;
    struct grip grip;
    double *masses; /* of fluid that each of its places has to itself */
};

static const struct mesh_point *point_of(const struct held *held, int k)
{
    return &held->body->mesh->points[held->grip.points.points[k]];
}

/* Shares out the fluid's mass among the places of each automatic tether, and then among the tethers
 * where they overlap. */
static void share_masses(const struct grid *grid, double density, struct held all[], int count)
{
    struct crowding together;
    crowding_create(grid, &together);
    for (struct held *held = all; held < all + count; held++) {
        const struct grip *grip = &held->grip;
        if (held->input->stiffness != NULL)
            continue;
        struct crowding alone;
        crowding_create(grid, &alone);
        grip_crowd(grip, 1, grip->measure, &alone);
        held->masses = arena_adopt(&held->body->arena, grip_densities(grip, &alone));
        for (int k = 0; k < grip->count; k++)
            held->masses[k] = held->masses[k] > 0 ? grip->measure[k] / held->masses[k] : 0;
        grip_crowd(grip, 1, held->masses, &together);
        crowding_destroy(&alone);
    }
    for (const struct held *held = all; held < all + count; held++) {
        if (held->masses == NULL)
            continue;
        double *overlap = grip_densities(&held->grip, &together);
        for (int k = 0; k < held->grip.count; k++)
            held->masses[k] *= density / fmax(1, overlap[k]);
        free(overlap);
    }
    crowding_destroy(&together);
}

static ibcl_status look_ahead(const struct held *held, const char *key, struct vector formula,
                              struct forecast *forecast)
{
    struct tape *tape = tape_create(&held->body->arena, formula.at, 3);
    const bool changing = forecast_changes(formula.at);
    const int skip = changing ? divide_up(held->grip.points.count, FORECAST_PLACES) : 1;
    for (int k = 0; k < held->grip.points.count; k += skip) {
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
        grip_crowd(&held->grip, forecast.peak, held->grip.measure, &crowding);
        double *densities = grip_densities(&held->grip, &crowding);
        for (int k = 0; k < held->grip.count; k++)
            *most = fmax(*most, densities[k]);
        free(densities);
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

/* From the target to the point. */
static struct vector stretch_of(const struct held *held)
{
    struct expr_pool *pool = held->body->pool;
    return vector_add(vector_variable(pool, FAMILY_DISPLACEMENT, held->body->mesh->space),
                      expr_number(pool, 1), target_offset(held));
}

/* A formula for a kernel: 0 while the tether lets go, and with x y z as the initial position. */
static expr while_held(const struct held *held, expr formula)
{
    const expr where = held->input->place.where;
    if (where != NULL && (where->uses & USES(FAMILY_TIME)) != 0)
        formula = FORMULA("if(b, a, 0)", formula, where);
    return expr_substitute(
        formula, FAMILY_POSITION,
        vector_variable(formula->pool, FAMILY_INITIAL, held->body->mesh->space).at);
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
            : FORMULA("a*if(b > 0, 1/b^2, 0)", expr_variable(pool, FAMILY_CELL_VALUE, MASS), step);
    const expr damping = tether->damping != NULL ? expr_multiply(weight, tether->damping)
                                                 : FORMULA("a*(b/4)", stiffness, step);

    const struct vector slip = vector_add(vector_variable(pool, FAMILY_VELOCITY, space),
                                          expr_number(pool, -1), target_velocity(held));
    struct vector force =
        held_part(tether, vector_add(vector_scale(stiffness, stretch_of(held)), damping, slip));
    for (int i = 0; i < 3; i++)
        force.at[i] = while_held(held, FORMULA("-a", force.at[i]));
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
    return status_append(
        look_ahead(held, "target", held_part(tether, target_velocity(held)), speeds),
        "\n  Its speed must be finite too, which that of sqrt(t) is not.");
}

static const double *tabulate(const struct held *held, const struct block *block, int first)
{
    const size_t points = (size_t)block->rule.count;
    const size_t count = (size_t)block->cells.count * points;
    double *values = ARENA_TAKE(block->arena, double, CELL_VALUES *count);
    for (size_t k = 0; k < count; k++) {
        const size_t place = (size_t)first + k / points;
        const double measure = held->grip.measure[place];
        const double unit = block->element == IBCL_POINT1 || measure == 0 ? 1 : measure;
        values[CELL_VALUES * k + WEIGHT] = measure / unit;
        values[CELL_VALUES * k + MASS] = held->masses != NULL ? held->masses[place] / unit : 0;
    }
    return values;
}

enum { SUM_MASS, SUM_SQUARE, SUM_LAG, SUM_COUNT = SUM_LAG + 3 };

static ibcl_status add_hold(const struct held *held, struct block *block, struct hold **holds)
{
    struct body *body = held->body;
    struct hold *hold = ARENA_TAKE(&body->arena, struct hold, 1);
    *hold = (struct hold){.input = held->input, .body = body, .next = *holds};
    *holds = hold;
    const struct vector lag = held_part(held->input, stretch_of(held));
    const expr mass = expr_multiply(body_deformation(body, block).weight,
                                    expr_variable(body->pool, FAMILY_CELL_VALUE, MASS));
    expr outputs[SUM_COUNT] = {[SUM_MASS] = mass,
                               [SUM_SQUARE] =
                                   while_held(held, expr_multiply(mass, vector_inner(lag, lag)))};
    for (int i = 0; i < 3; i++)
        outputs[SUM_LAG + i] = while_held(held, expr_multiply(mass, lag.at[i]));
    return census_create(block, outputs, COUNT(outputs), 0, &hold->census);
}

ibcl_status hold_lag(const struct hold *hold, const struct readout *readout, double t, double *lag)
{
    double sums[SUM_COUNT];
    TRY(census_take(hold->body, &hold->census, readout, t, sums));
    const double mass = sums[SUM_MASS];
    const double mean = sqrt(vector_dot(sums + SUM_LAG, sums + SUM_LAG)) / mass;
    *lag = mass > 0 ? fmax(mean, sqrt(sums[SUM_SQUARE] / mass) / 5) : 0;
    return IBCL_OK;
}

static ibcl_status add_terms(const struct held *held, struct hold **holds)
{
    struct body *body = held->body;
    int first = 0;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const struct cells cells = held->grip.places.of[e];
        if (cells.count == 0)
            continue;
        struct block *block = NULL;
        TRY(block_create(&body->arena, body->device, body->mesh, e, cells, 2 * elements[e].order,
                         &block));
        block->values = tabulate(held, block, first);
        TRY(body_add_source(body, block, tether_force(held)));
        if (held->input->stiffness == NULL)
            TRY(add_hold(held, block, holds));
        first += cells.count;
    }
    return IBCL_OK;
}

static ibcl_status add_all(const struct case_file *input, const struct grid *grid,
                           struct held all[], struct log *log, struct tether_demands *demands)
{
    const int count = input->tether_count;
    for (struct held *held = all; held < all + count; held++) {
        TRY(grip_create(held->input, grid, held->body, &held->grip));
        TRY(check_target(held, grid, log, &demands->speeds));
    }
    share_masses(grid, input->fluid.density, all, count);
    for (const struct held *held = all; held < all + count; held++)
        TRY(add_terms(held, &demands->holds));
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
