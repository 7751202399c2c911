#include "fluid/inflow.h"

#include "base/numbers.h"
#include "expr/calculus.h"
#include "expr/parse.h"
#include "fluid/face.h"
#include "team/collective.h"

enum { PLACES = 7, TIMES = 23, FINER = 4, WHOLE_BOX = -1 };

/* Of all that enters. Up to this much is taken for the error of sampling it. */
static const double allowed_imbalance = 0.02;

/* Points spread over a face or the whole box, as the cells are. */
struct lattice {
    const struct case_grid *grid;
    int face;
    int count[3];
    long size;
};

/* With `fineness` points to a cell along each axis; for 0, with a few in all. */
static struct lattice lattice_on(const struct case_grid *grid, int face, int fineness)
{
    struct lattice lattice = {grid, face, {1, 1, 1}, 1};
    for (int axis = 0; axis < 3; axis++) {
        if (axis < grid->dimension && (face == WHOLE_BOX || axis != face / 2))
            lattice.count[axis] = fineness > 0 ? fineness * grid->cells[axis] : PLACES;
        lattice.size *= lattice.count[axis];
    }
    return lattice;
}

/* Returns the area or volume that the point stands for. */
static double lattice_point(const struct lattice *lattice, long number, double x[3])
{
    const struct case_grid *grid = lattice->grid;
    double measure = 1;
    for (int axis = 0; axis < 3; axis++) {
        const int count = lattice->count[axis];
        const double cells = (double)grid->cells[axis] / count;
        const double place = ((double)(number % count) + 0.5) * cells;
        number /= count;
        if (axis >= grid->dimension) {
            x[axis] = 0;
        } else if (lattice->face != WHOLE_BOX && axis == lattice->face / 2) {
            x[axis] = lattice->face % 2 ? grid->upper[axis] : grid->lower[axis];
        } else {
            const double *face = grid->faces[axis] + (int)place;
            x[axis] = face[0] + (place - floor(place)) * (face[1] - face[0]);
            measure *= cells * (face[1] - face[0]);
        }
    }
    return measure;
}

/* A formula that drives the fluid, and the key that it came from. */
struct drive {
    const struct section *section;
    const char *key;
    int face;
    expr value[3];
};

static struct drive scalar_drive(const struct section *section, const char *key, int face,
                                 expr value)
{
    const expr zero = expr_number(value->pool, 0);
    return (struct drive){section, key, face, {value, zero, zero}};
}

/* Follows the drive in time at a few places, and at the face's point where it is largest. */
static ibcl_status follow(const struct case_grid *grid, const struct drive *drive,
                          struct forecast *forecast)
{
    struct arena scratch = {0};
    struct tape *tape = tape_create(&scratch, drive->value, 3);
    const bool changing = forecast_changes(drive->value);
    const double t = forecast->end * M_SQRT1_2;
    double x[3];
    const struct bindings here = {{[FAMILY_TIME] = &t, [FAMILY_POSITION] = x}};
    const struct lattice all = lattice_on(grid, drive->face, drive->face != WHOLE_BOX);
    const struct lattice few = lattice_on(grid, drive->face, 0);
    long largest = 0;
    double most = 0;
    for (long n = 0; n < all.size && !isnan(most); n++) {
        double value[3];
        lattice_point(&all, n, x);
        tape_evaluate(tape, &here, value);
        if (!(vector_dot(value, value) <= most)) {
            most = vector_dot(value, value);
            largest = n;
        }
    }
    lattice_point(&all, largest, x);
    /* Inside the box these are not the grid's points, so a singularity on one is no fault. */
    const bool sound = forecast_add(forecast, tape, changing, here) || drive->face == WHOLE_BOX;
    for (long n = 0; sound && changing && drive->face != WHOLE_BOX && n < few.size; n++) {
        lattice_point(&few, n, x);
        forecast_add(forecast, tape, changing, here);
    }
    arena_destroy(&scratch);
    return sound ? IBCL_OK
                 : fail_at(section_origin(drive->section, drive->key),
                           "this %s is not always a number at (%g, %g, %g)\n" NOT_A_NUMBER_REMEDY,
                           drive->key, x[0], x[1], x[2]);
}

/* The formula of a face or a patch, and 0 where another's counts. */
static expr confined(const struct case_boundary *face, int patch, expr formula)
{
    if (patch >= 0)
        formula = FORMULA("if(a, b, 0)", face->patches[patch].where, formula);
    for (int later = patch + 1; later < face->patch_count; later++)
        formula = FORMULA("if(a, 0, b)", face->patches[later].where, formula);
    return formula;
}

static struct drive velocity_drive(const struct case_boundary *face, int patch)
{
    const struct case_boundary *part = face_part(face, patch);
    struct drive drive = {part->section, "velocity", face->face, {0}};
    for (int i = 0; i < 3; i++)
        drive.value[i] = confined(face, patch, part->velocity[i]);
    return drive;
}

static ibcl_status follow_part(const struct case_grid *grid, const struct case_boundary *face,
                               int patch, struct forecast *speeds, struct forecast *forces,
                               struct forecast *others)
{
    const struct case_boundary *part = face_part(face, patch);
    const int axis = face->face / 2;
    struct drive drive = velocity_drive(face, patch);
    if (part->type == BOUNDARY_VELOCITY)
        return follow(grid, &drive, speeds);
    if (part->type == BOUNDARY_PRESSURE) {
        const expr slope = expr_scale(1 / (grid->upper[axis] - grid->lower[axis]), part->pressure);
        drive = scalar_drive(part->section, "pressure", face->face, confined(face, patch, slope));
        return follow(grid, &drive, forces);
    }
    for (int k = -1; part->type == BOUNDARY_CIRCUIT && k < part->circuit.state_count; k++) {
        drive = scalar_drive(part->section, "type", WHOLE_BOX,
                             k < 0 ? part->circuit.pressure : part->circuit.rate[k]);
        struct forecast own = {.end = others->end};
        TRY(follow(grid, &drive, &own));
        others->swings = fmax(others->swings, own.swings);
    }
    return IBCL_OK;
}

/* In the middle of its face; NULL if the part is not open. */
static expr typical_pressure(const struct case_grid *grid, const struct case_boundary *part)
{
    struct expr_pool *pool = part->pressure->pool;
    if (part->type != BOUNDARY_CIRCUIT) {
        const struct lattice few = lattice_on(grid, part->face, 0);
        double x[3];
        lattice_point(&few, few.size / 2, x);
        const expr middle[3] = {expr_number(pool, x[0]), expr_number(pool, x[1]),
                                expr_number(pool, x[2])};
        return face_is_open(part) ? expr_substitute(part->pressure, FAMILY_POSITION, middle) : NULL;
    }
    expr start[1 + IBCL_MAX_STATES] = {expr_number(pool, 0)};
    for (int k = 0; k < part->circuit.state_count; k++)
        start[1 + k] = expr_number(pool, part->circuit.initial[k]);
    return expr_substitute(part->circuit.pressure, FAMILY_CIRCUIT, start);
}

static void follow_jumps(const struct case_file *input, expr own, struct forecast *jumps)
{
    for (const struct case_boundary *face = input->boundaries;
         face < input->boundaries + 2 * (ptrdiff_t)input->grid.dimension; face++) {
        for (int patch = -1; patch < face->patch_count; patch++) {
            const expr other = typical_pressure(&input->grid, face_part(face, patch));
            if (other == NULL)
                continue;
            struct arena scratch = {0};
            const struct drive jump =
                scalar_drive(NULL, NULL, WHOLE_BOX, expr_subtract(own, other));
            forecast_add(jumps, tape_create(&scratch, jump.value, 3), true, (struct bindings){0});
            arena_destroy(&scratch);
        }
    }
}

double inflow_pressure_jump(const struct case_file *input)
{
    struct forecast jumps = {.end = input->time.end};
    for (int face = 0; face < 2 * input->grid.dimension; face++) {
        for (int patch = 0; patch < input->boundaries[face].patch_count; patch++) {
            const expr own =
                typical_pressure(&input->grid, &input->boundaries[face].patches[patch]);
            if (own != NULL)
                follow_jumps(input, own, &jumps);
        }
    }
    return jumps.peak;
}

/* Fluid leaves a source at about its strength times its width. */
static ibcl_status follow_source(const struct case_file *input, struct team *team, double *speed)
{
    const int dimension = input->grid.dimension;
    const struct lattice lattice = lattice_on(&input->grid, WHOLE_BOX, 1);
    struct arena scratch = {0};
    struct tape *tape = tape_create(&scratch, &input->fluid.source, 1);
    double found[2 * PLACES] = {0};
    double *total = found, *peak = found + PLACES;
    for (int k = 0; k < PLACES; k++) {
        const double t = input->time.end * (k + 1) / PLACES;
        for (long n = team_rank(team); n < lattice.size; n += team_size(team)) {
            double x[3];
            double value = 0;
            const double volume = lattice_point(&lattice, n, x);
            tape_evaluate(tape, &(struct bindings){{[FAMILY_TIME] = &t, [FAMILY_POSITION] = x}},
                          &value);
            total[k] += volume * fabs(value);
            peak[k] = fmax(peak[k], fabs(value));
        }
    }
    arena_destroy(&scratch);
    TRY(team_combine(team, found, PLACES, PLACES));
    for (int k = 0; k < PLACES; k++)
        *speed = fmax(*speed, peak[k] * pow(total[k] / peak[k], 1.0 / dimension) / dimension);
    return IBCL_OK;
}

ibcl_status inflow_forecast(const struct case_file *input, struct team *team,
                            struct forecast *speeds, struct forecast *forces,
                            struct forecast *others)
{
    const struct case_fluid *fluid = &input->fluid;
    for (int face = 0; face < 2 * input->grid.dimension; face++) {
        for (int patch = -1; patch < input->boundaries[face].patch_count; patch++)
            TRY(follow_part(&input->grid, &input->boundaries[face], patch, speeds, forces, others));
    }
    const struct drive force = {
        fluid->section, "force", WHOLE_BOX, {fluid->force[0], fluid->force[1], fluid->force[2]}};
    const struct drive source = scalar_drive(fluid->section, "source", WHOLE_BOX, fluid->source);
    if (forecast_changes(source.value))
        TRY(follow_source(input, team, &speeds->peak));
    TRY(follow(&input->grid, &force, forces));
    return follow(&input->grid, &source, others);
}

struct flows {
    struct team *team;
    double in, out;
    double largest;       /* of any one drive */
    struct origin origin; /* of that */
    bool changing, open;
};

static ibcl_status add_flows(const struct case_grid *grid, const struct drive *drive, double t,
                             int fineness, struct flows *flows)
{
    const bool inside = drive->face == WHOLE_BOX;
    const expr formula = drive->value[inside ? 0 : drive->face / 2];
    if (expr_is(formula, 0))
        return IBCL_OK;
    const struct lattice lattice =
        lattice_on(grid, drive->face, inside ? int_min(fineness, 2) : fineness);
    const double inward = inside || drive->face % 2 == 0 ? 1 : -1;
    struct arena scratch = {0};
    struct tape *tape = tape_create(&scratch, &formula, 1);
    double own[2] = {0}; /* in and out */
    for (long n = team_rank(flows->team); n < lattice.size; n += team_size(flows->team)) {
        double x[3];
        double value = 0;
        const double measure = lattice_point(&lattice, n, x);
        tape_evaluate(tape, &(struct bindings){{[FAMILY_TIME] = &t, [FAMILY_POSITION] = x}},
                      &value);
        own[0] += fmax(inward * measure * value, 0);
        own[1] -= fmin(inward * measure * value, 0);
    }
    arena_destroy(&scratch);
    TRY(team_combine(flows->team, own, COUNT(own), 0));
    const double either_way = own[0] + own[1];
    flows->in += own[0];
    flows->out += own[1];
    flows->changing |= (formula->uses & USES(FAMILY_TIME)) != 0;
    if (either_way > flows->largest) {
        flows->largest = either_way;
        flows->origin = section_origin(drive->section, drive->key);
    }
    return IBCL_OK;
}

static ibcl_status find_flows(const struct case_file *input, double t, int fineness,
                              struct flows *flows)
{
    *flows = (struct flows){.team = flows->team};
    for (int face = 0; face < 2 * input->grid.dimension; face++) {
        for (int patch = -1; patch < input->boundaries[face].patch_count; patch++) {
            const struct drive drive = velocity_drive(&input->boundaries[face], patch);
            TRY(add_flows(&input->grid, &drive, t, fineness, flows));
            flows->open |= face_is_open(face_part(&input->boundaries[face], patch));
        }
    }
    const struct drive source =
        scalar_drive(input->fluid.section, "source", WHOLE_BOX, input->fluid.source);
    return flows->open ? IBCL_OK : add_flows(&input->grid, &source, t, fineness, flows);
}

static bool is_balanced(const struct flows *flows, double negligible)
{
    return flows->open || fabs(flows->in - flows->out) <=
                              allowed_imbalance * fmax(flows->in, flows->out) + negligible;
}

ibcl_status inflow_check_balance(const struct case_file *input, struct team *team,
                                 double peak_speed)
{
    const struct case_grid *grid = &input->grid;
    const double negligible =
        1e-9 * peak_speed * pow(vector_distance(grid->lower, grid->upper), grid->dimension - 1);
    struct flows flows = {team, .changing = true};
    for (int k = 0; k <= TIMES && flows.changing && !flows.open; k++) {
        const double t = input->time.end * k / TIMES;
        TRY(find_flows(input, t, 1, &flows));
        if (!is_balanced(&flows, negligible))
            TRY(find_flows(input, t, FINER, &flows));
        if (!is_balanced(&flows, negligible))
            return fail_at(
                flows.origin,
                "the flows into this closed box do not balance\n"
                "  at t = %g, %g enters and %g leaves: an imbalance of %g\n"
                "  The fluid is incompressible. Make up the difference on another face,\n"
                "  or open one with type = outflow or type = pressure.",
                t, flows.in, flows.out, flows.in - flows.out);
    }
    return IBCL_OK;
}
