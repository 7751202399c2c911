#include "solid/tether.h"

#include "base/numbers.h"
#include "mesh/geometry.h"
#include "solid/grip.h"
#include "solid/inertia.h"
#include "solid/restraint.h"
#include "solid/targets.h"

#include <stdlib.h>

enum { FORECAST_PLACES = 32 };

/* The midpoint rule is stable while (k dt^2 + 2 c dt)/m < 4. Tethers take this much of that, and
 * leave the rest to the materials. */
static const double budget = 1.5;

/* A tether; or, with no `input`, the springs that tie all of a massive body to the fluid. */
struct held {
    const struct case_tether *input;
    struct body *body;
    struct grip grip;
    bool automatic; /* its springs are on the fluid, and as stiff as the step allows */
    double *masses; /* of fluid that each of its places then has to itself */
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
        if (!held->automatic)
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
static ibcl_status densest(const struct case_file *input, const struct grid *grid,
                           const struct body bodies[], const struct held all[], int count,
                           bool damping, double *most)
{
    struct crowding crowding;
    crowding_create(grid, &crowding);
    ibcl_status status = IBCL_OK;
    *most = 0;
    for (int b = 0; b < input->body_count; b++)
        targets_crowd(&bodies[b], damping, &crowding, most);
    for (const struct held *held = all; status == IBCL_OK && held < all + count; held++) {
        if (held->body->inertia != NULL)
            continue;
        const expr given = damping ? held->input->damping : held->input->stiffness;
        if (given == NULL)
            continue;
        struct forecast forecast = {.end = input->time.end};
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

static ibcl_status check_target(const struct held *held, double cell, struct log *log,
                                struct forecast *speeds)
{
    const struct case_tether *tether = held->input;
    const struct restraint own = {tether, held->body};
    const expr one = expr_number(held->body->pool, 1);
    struct forecast start = {0};
    TRY(look_ahead(held, "direction", restraint_part(own, (struct vector){{one, one, one}}),
                   &start));
    start = (struct forecast){0};
    TRY(look_ahead(held, "target", restraint_part(own, restraint_offset(own)), &start));
    if (tether->stiffness == NULL && start.peak > cell / 4)
        log_warn(log, section_origin(tether->section, "target"),
                 "the target starts %.3g cells from its node, which will be jerked there\n"
                 "  Lead it away from the initial position with ramp(t, T), or give a stiffness.",
                 start.peak / cell);
    return status_append(
        look_ahead(held, "target", restraint_part(own, restraint_target_velocity(own)), speeds),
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
        values[CELL_VALUES * k + RESTRAINT_WEIGHT] = measure / unit;
        values[CELL_VALUES * k + RESTRAINT_MASS] =
            held->masses != NULL ? held->masses[place] / unit : 0;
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
    const struct restraint own = {held->input, body};
    const struct vector lag = restraint_part(own, restraint_stretch(own));
    const expr mass = expr_multiply(body_deformation(body, block).weight,
                                    expr_variable(body->pool, FAMILY_CELL_VALUE, RESTRAINT_MASS));
    expr outputs[SUM_COUNT] = {
        [SUM_MASS] = mass,
        [SUM_SQUARE] = restraint_while_held(own, expr_multiply(mass, vector_inner(lag, lag)))};
    for (int i = 0; i < 3; i++)
        outputs[SUM_LAG + i] = restraint_while_held(own, expr_multiply(mass, lag.at[i]));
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
    const struct restraint own = {held->input, body};
    int first = 0;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const struct cells cells = held->grip.places.of[e];
        if (cells.count == 0)
            continue;
        struct block *block = NULL;
        TRY(block_create(&body->arena, body->device, body->mesh, e, cells, 2 * elements[e].order,
                         &block));
        block->values = tabulate(held, block, first);
        if (body->inertia != NULL) {
            expr anchor[21];
            restraint_anchor(own, anchor);
            TRY(assembly_add_source(&body->inertia->balance.anchors, block, anchor));
        }
        if (held->automatic || held->input->stiffness != NULL)
            TRY(body_add_source(body, block, restraint_force(own)));
        if (held->automatic)
            TRY(add_hold(held, block, holds));
        first += cells.count;
    }
    return IBCL_OK;
}

/* With elemental coupling the places are cells, and the mass matrix makes a spring on a node up to
 * three times as stiff for a ripple along each direction. */
static void weigh_twins(const struct held *held, struct arena *scratch)
{
    const ibcl_mesh *mesh = held->body->mesh;
    const struct grip *grip = &held->grip;
    double *weight = ARENA_TAKE(scratch, double, mesh->point_count);
    double *crowded = ARENA_TAKE(scratch, double, mesh->point_count); /* measure per mass */
    geometry_add_weights(mesh, &mesh->cells, weight);
    for (int e = 0, first = 0; e < ELEMENT_COUNT; first += grip->places.of[e++].count) {
        for (int k = 0; k < grip->places.of[e].count * elements[e].node_count; k++) {
            const int place = first + k / elements[e].node_count;
            double *most = &crowded[grip->places.of[e].points[k]];
            *most = fmax(*most, pow(3, elements[e].dimension) * grip->measure[place] /
                                    held->masses[place]);
        }
    }
    for (int point = 0; point < mesh->point_count; point++)
        held->body->inertia->fluid_mass[mesh->points[point].node] +=
            crowded[point] > 0 ? weight[point] / crowded[point] : 0;
}

/* A given spring on a massive body is implicit, and so only its swing need be followed. */
static ibcl_status note_swing(const struct held *held, double end, double *frequency)
{
    const ibcl_body *inertia = held->body->inertia;
    if (inertia == NULL || held->input->stiffness == NULL)
        return IBCL_OK;
    struct forecast forecast = {.end = end};
    TRY(look_ahead(held, "stiffness", matrix_column(matrix_diagonal(held->input->stiffness), 0),
                   &forecast));
    double measure = 0, mass = 0;
    for (int k = 0; k < held->grip.count; k++)
        measure += held->grip.measure[k];
    for (int node = 0; node < held->body->nodes.count; node++)
        mass += inertia->mass[node] + inertia->fluid_mass[node];
    *frequency = fmax(*frequency, sqrt(forecast.peak * measure / mass));
    return IBCL_OK;
}

/* With room for automatic damping: 1.5 k dt^2 + 2 c dt = budget rho. */
static ibcl_status find_limit(const struct case_file *input, const struct grid *grid,
                              const struct body bodies[], const struct held all[], int count,
                              double *limit)
{
    double k = 0;
    double c = 0;
    TRY(densest(input, grid, bodies, all, count, false, &k));
    TRY(densest(input, grid, bodies, all, count, true, &c));
    const double room = budget * input->fluid.density;
    *limit = k + c > 0 ? room / (c + sqrt(c * c + 1.5 * k * room)) : INFINITY;
    return IBCL_OK;
}

static ibcl_status grip_all(const struct case_file *input, const struct grid *grid,
                            struct body bodies[], struct held all[], int *count)
{
    for (const struct case_tether *tether = input->tethers;
         tether < input->tethers + input->tether_count; tether++) {
        struct body *body = &bodies[tether->place.body];
        struct held *held = &all[(*count)++];
        *held = (struct held){tether, body,
                              .automatic = body->inertia == NULL && tether->stiffness == NULL};
        TRY(grip_create(tether, grid, body, body->inertia == NULL && body_is_elemental(body),
                        &held->grip));
    }
    for (struct body *body = bodies; body < bodies + input->body_count && grid != NULL; body++) {
        if (body->inertia == NULL)
            continue;
        struct held *held = &all[(*count)++];
        *held = (struct held){.body = body, .automatic = true};
        const struct case_tether whole = {.section = body->input->section,
                                          .name = body->input->name};
        TRY(grip_create(&whole, grid, body, body_is_elemental(body), &held->grip));
    }
    return IBCL_OK;
}

static ibcl_status add_all(const struct case_file *input, const struct grid *grid,
                           struct body bodies[], struct log *log, struct arena *scratch,
                           struct tether_demands *demands)
{
    struct held *all = ARENA_TAKE(scratch, struct held, input->tether_count + input->body_count);
    int count = 0;
    TRY(grip_all(input, grid, bodies, all, &count));
    if (grid != NULL && count > 0)
        share_masses(grid, input->fluid.density, all, count);
    if (grid != NULL && input->body_count > 0)
        TRY(find_limit(input, grid, bodies, all, count, &demands->limit));
    for (const struct held *held = all + input->tether_count; held < all + count; held++)
        weigh_twins(held, scratch);
    for (const struct held *held = all; held < all + input->tether_count; held++) {
        TRY(check_target(held, grid != NULL ? grid->finest : body_spacing(held->body), log,
                         &demands->speeds));
        TRY(add_terms(held, &demands->holds));
        TRY(note_swing(held, input->time.end, &demands->frequency));
    }
    for (int b = 0; b < input->body_count; b++)
        TRY(targets_add(&bodies[b], &demands->frequency));
    return IBCL_OK;
}

ibcl_status tethers_add(const struct case_file *input, const struct grid *grid,
                        struct body bodies[], struct log *log, struct tether_demands *demands)
{
    *demands = (struct tether_demands){.limit = INFINITY, .speeds.end = input->time.end};
    struct arena scratch = {0};
    ibcl_status status = add_all(input, grid, bodies, log, &scratch, demands);
    arena_destroy(&scratch);
    return status;
}
