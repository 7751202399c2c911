#include "run/drive.h"

#include "expr/tape.h"
#include "run/state.h"

#include <stdlib.h>

/* The times are in a geometric series, since a run that is to stop by itself is often given a
 * remote end. They span nine decades. */
enum { TIMES = 20000, PLACES = 16 };
static const double time_ratio = 1.001;

/* A formula that is this part of its range from its last value has arrived. */
static const double arrived = 1e-6;

struct outlook {
    struct arena arena;
    const ibcl_run *run;
    const ibcl_mesh *mesh;  /* whose points are the places; NULL for the box */
    double *times, *values; /* falling from the end to 0 */
    double settles;
};

/* 0 if it never changes. */
static double settles_at(const struct outlook *outlook, struct tape *tape, struct bindings place)
{
    double *values = outlook->values;
    double least = INFINITY;
    double most = -INFINITY;
    for (int k = 0; k < TIMES; k++) {
        place.family[FAMILY_TIME] = &outlook->times[k];
        tape_evaluate(tape, &place, &values[k]);
        least = fmin(least, values[k]);
        most = fmax(most, values[k]);
    }
    const double tolerance = fmax(arrived * (most - least), 1e-14 * fabs(values[0]));
    for (int k = 1; k < TIMES; k++) {
        if (!isfinite(most - least) || fabs(values[k] - values[0]) > tolerance)
            return outlook->times[k - 1];
    }
    return 0;
}

/* In a box, the places are an additive sequence, which is spread evenly. */
static struct mesh_point place_of(const struct outlook *outlook, int k)
{
    static const double steps[3] = {0.8191725134, 0.6710436067, 0.5497004779};
    const struct case_grid *grid = &outlook->run->input->grid;
    if (outlook->mesh != NULL)
        return outlook->mesh->points[(long)(outlook->mesh->point_count - 1) * k / (PLACES - 1)];
    struct mesh_point point = {0};
    for (int i = 0; i < COUNT(steps) && i < grid->dimension; i++)
        point.initial[i] =
            grid->lower[i] + (grid->upper[i] - grid->lower[i]) * fmod(0.5 + k * steps[i], 1);
    return point;
}

static double settles_in_places(struct outlook *outlook, expr formula)
{
    double state[STRAIN_COUNT + IBCL_MAX_STATES];
    for (int k = 0; k < COUNT(state); k++)
        state[k] = 1.01;
    struct tape *tape = tape_create(&outlook->arena, &formula, 1);
    double latest = 0;
    for (int k = 0; k < (formula->uses == USES(FAMILY_TIME) ? 1 : PLACES); k++) {
        const struct mesh_point point = place_of(outlook, k);
        struct bindings place = point_bindings(&point);
        place.family[FAMILY_STRAIN] = place.family[FAMILY_CIRCUIT] = state;
        latest = fmax(latest, settles_at(outlook, tape, place));
    }
    return latest;
}

/* A narrow load may fall between the places, so the parts of a formula that depend on time alone
 * count too. One that never settles, like the t in ramp(t - x, 1), yields to what the places show.
 */
static void add_formula(struct outlook *outlook, expr formula)
{
    if (formula == NULL || (formula->uses & USES(FAMILY_TIME)) == 0)
        return;
    const double seen = settles_in_places(outlook, formula);
    outlook->settles = fmax(outlook->settles, seen);
    int count = 0;
    expr *nodes = expr_order(&formula, 1, &count);
    for (int k = 0; k < 3 * count; k++) {
        const expr part = nodes[k / 3]->operand[k % 3];
        if (nodes[k / 3]->uses == USES(FAMILY_TIME) || part == NULL ||
            part->uses != USES(FAMILY_TIME))
            continue;
        const double settles = settles_in_places(outlook, part);
        if (settles < outlook->times[0] || seen == 0)
            outlook->settles = fmax(outlook->settles, settles);
    }
    free((void *)nodes);
}

static void add_formulas(struct outlook *outlook, const expr formulas[], int count)
{
    for (int k = 0; k < count; k++)
        add_formula(outlook, formulas[k]);
}

static void add_boundary(struct outlook *outlook, const struct case_boundary *part)
{
    add_formulas(outlook, part->velocity, 3);
    add_formula(outlook, part->pressure);
    add_formulas(outlook, part->circuit.rate, part->circuit.state_count);
    add_formula(outlook, part->circuit.pressure);
}

static void add_material(struct outlook *outlook, const struct case_material *material)
{
    const ibcl_parameter *parameter = material->law->plugin.parameters;
    for (int k = 0; parameter != NULL && parameter[k].name != NULL; k++)
        add_formula(outlook, material->parameters[k]);
    add_formula(outlook, material->active_tension);
    add_formula(outlook, material->poisson);
    add_formula(outlook, material->bulk_modulus);
    add_formula(outlook, material->energy);
}

static void add_body(struct outlook *outlook, int body)
{
    const struct case_file *input = outlook->run->input;
    outlook->mesh = outlook->run->bodies[body].mesh;
    for (int k = 0; k < input->bodies[body].region_count; k++)
        add_material(outlook, input->bodies[body].regions[k].material);
    add_formulas(outlook, input->bodies[body].mass.gravity, 3);
    for (int k = 0; k < input->load_count; k++) {
        if (input->loads[k].place.body != body)
            continue;
        add_formulas(outlook, input->loads[k].value, 3);
        add_formula(outlook, input->loads[k].place.where);
    }
    for (int k = 0; k < input->tether_count; k++) {
        const struct case_tether *tether = &input->tethers[k];
        if (tether->place.body != body)
            continue;
        add_formulas(outlook, tether->target, 3);
        add_formulas(outlook, tether->direction[0], 3);
        add_formulas(outlook, tether->direction[1], 3);
        add_formulas(outlook, (expr[]){tether->stiffness, tether->damping, tether->place.where}, 3);
    }
}

double drive_settles(const ibcl_run *run)
{
    const struct case_file *input = run->input;
    struct outlook outlook = {.run = run};
    outlook.times = ARENA_TAKE(&outlook.arena, double, TIMES);
    outlook.values = ARENA_TAKE(&outlook.arena, double, TIMES);
    for (int k = 0; k < TIMES - 1; k++)
        outlook.times[k] = input->time.end * pow(time_ratio, -k);
    add_formulas(&outlook, input->fluid.force, 3);
    add_formula(&outlook, input->fluid.source);
    for (int face = 0; face < 2 * input->grid.dimension; face++) {
        add_boundary(&outlook, &input->boundaries[face]);
        for (int k = 0; k < input->boundaries[face].patch_count; k++)
            add_boundary(&outlook, &input->boundaries[face].patches[k]);
    }
    for (int body = 0; body < run->body_count; body++)
        add_body(&outlook, body);
    arena_destroy(&outlook.arena);
    return outlook.settles;
}
