#include "fluid/opening.h"

#include "base/numbers.h"
#include "device/relay.h"
#include "expr/calculus.h"

#include <stdlib.h>

#include "kernels/fluid/opening.inc"

/* As in opening.cl. */
enum { POSITION, AREA = 3, VISCOUS, HISTORY = VISCOUS + 4, ROWS };
enum { OUT_PRESSURE, OUT_FORCE, OUT_RATES, OUTPUTS = OUT_RATES + IBCL_MAX_STATES };
enum { IN_FLOW = 3, LAST_FLOW = 1 + IBCL_MAX_STATES, INTEGRALS = LAST_FLOW + 2 };
enum { INTEGRAL_COUNT = 4, MEMORY_SIZE = INTEGRALS + INTEGRAL_COUNT };

enum { LIMIT_SAMPLES = 101 };

#define OPENING_ARGUMENTS(opening)                                                                \
    IBCL_INTS(&(opening)->shape), IBCL_REAL((opening)->per_width), IBCL_BUFFER((opening)->cells), \
        IBCL_BUFFER((opening)->table)

/* The components of a velocity along the face's two axes, and normal to it. */
#define TURNED_ARGUMENTS(axis, velocity)                                                      \
    IBCL_BUFFER((velocity)[face_axes[axis][0]]), IBCL_BUFFER((velocity)[face_axes[axis][1]]), \
        IBCL_BUFFER((velocity)[axis])

static void tabulate(const struct opening *opening, const struct face_point *point, double column[])
{
    const size_t pitch = (size_t)opening->shape.padded;
    for (size_t i = 0; i < 3; i++)
        column[(POSITION + i) * pitch] = point->position[i];
    for (int k = 0; k < 4; k++) {
        const int axis = face_axes[opening->input->face / 2][k / 2];
        column[(size_t)(VISCOUS + k) * pitch] =
            grid_metric(opening->grid, METRIC_PER_WIDTH, axis)[point->at[axis]] *
            grid_metric(opening->grid, METRIC_PER_GAP, axis)[point->at[axis] + k % 2];
    }
}

static ibcl_status upload_points(struct opening *opening, const struct face_points *sides)
{
    const int padded = opening->shape.padded;
    int *cells = ALLOCATE(int, padded);
    double *table = ALLOCATE(double, ROWS *padded);
    const struct face_point *point = sides->points;
    for (int k = 0; k < padded; k++) {
        if (k < opening->shape.count) {
            point += k > 0;
            while (point->owner != opening->input || !slab_holds(opening->grid, point->at))
                point++;
            table[AREA * padded + k] = point->area;
        }
        cells[k] = grid_index(opening->grid, point->at);
        tabulate(opening, point, table + k);
    }
    ibcl_device *device = opening->grid->device;
    ibcl_status status = device_ints(device, (size_t)padded, cells, &opening->cells);
    status =
        status_first(status, device_reals(device, ROWS * (size_t)padded, table, &opening->table));
    free(table);
    free(cells);
    return status;
}

static ibcl_status compile(struct arena *arena, const struct case_fluid *fluid,
                           struct opening *opening)
{
    const struct case_boundary *input = opening->input;
    const struct case_circuit *circuit = &input->circuit;
    const expr pressure = input->type == BOUNDARY_CIRCUIT ? circuit->pressure : input->pressure;
    expr outputs[OUTPUTS] = {[OUT_PRESSURE] = expr_scale(1 / fluid->density, pressure),
                             [OUT_FORCE] =
                                 expr_scale(1 / fluid->density, fluid->force[input->face / 2])};
    double memory[MEMORY_SIZE] = {0};
    for (int k = 0; k < IBCL_MAX_STATES; k++) {
        const bool present = input->type == BOUNDARY_CIRCUIT && k < circuit->state_count;
        outputs[OUT_RATES + k] = present ? circuit->rate[k] : expr_number(pressure->pool, 0);
        memory[1 + k] = present ? circuit->initial[k] : 0;
    }
    ibcl_device *device = opening->grid->device;
    for (int k = 0; k < COUNT(opening->memory); k++)
        TRY(device_reals(device, MEMORY_SIZE, memory, &opening->memory[k]));

    opening->code =
        code_create(arena, outputs, OUTPUTS, (const int[FAMILY_COUNT]){[FAMILY_CIRCUIT] = IN_FLOW});
    const char *head = text_format(arena, "#define MAX_STATES %d", IBCL_MAX_STATES);
    ibcl_program *program = NULL;
    TRY(device_compile(
        device, SOURCES(opening->grid->source, opening->code->source, head, opening_cl), &program));
    TRY(device_kernel(program, "predict_opening", &opening->predict));
    TRY(device_kernel(program, "press_opening", &opening->press));
    TRY(device_kernel(program, "correct_opening", &opening->correct));
    TRY(device_kernel(program, "conclude_opening", &opening->conclude));
    return device_kernel(program, "survey_opening", &opening->survey);
}

static struct opening outline(const struct boundary *boundary, const struct case_boundary *part)
{
    const struct grid *grid = boundary->grid;
    const int axis = part->face / 2;
    const int side = part->face % 2;
    const int *stride = grid->layout.stride;
    struct opening opening = {
        .input = part,
        .grid = grid,
        .shape = {.outward = 2 * side - 1,
                  .stride = {stride[face_axes[axis][0]], stride[face_axes[axis][1]], stride[axis]}},
        .per_width = grid_metric(grid, METRIC_PER_WIDTH, axis)[side * (grid->cells[axis] - 1)],
        .alone = boundary->faces.rule[axis][axis][side] == RULE_MIXED};
    const struct face_points *sides = &boundary->sides[part->face];
    for (const struct face_point *point = sides->points; point < sides->points + sides->count;
         point++) {
        if (point->owner != part)
            continue;
        opening.all++;
        opening.before += point->at[grid->dimension - 1] < grid->layout.start;
        opening.shape.count += slab_holds(grid, point->at);
    }
    opening.shape.padded = round_up(opening.shape.count, device_tuning(grid->device)->lanes);
    return opening;
}

ibcl_status openings_create(struct arena *arena, const struct case_file *input,
                            const struct boundary *boundary, struct opening **openings, int *count)
{
    const int faces = 2 * input->grid.dimension;
    int most = faces;
    for (int face = 0; face < faces; face++)
        most += input->boundaries[face].patch_count;
    *openings = ARENA_TAKE(arena, struct opening, most);
    for (int face = 0; face < faces; face++) {
        for (int patch = -1; patch < input->boundaries[face].patch_count; patch++) {
            struct opening *opening = &(*openings)[*count];
            *opening = outline(boundary, face_part(&input->boundaries[face], patch));
            if (!face_is_open(opening->input) || opening->all == 0)
                continue;
            ++*count;
            TRY(upload_points(opening, &boundary->sides[face]));
            TRY(compile(arena, &input->fluid, opening));
        }
    }
    return IBCL_OK;
}

static ibcl_items point_items(const struct opening *opening)
{
    enum { POINTS_AN_ITEM = 512 };
    const int count = opening->shape.count;
    return ITEMS(int_max(grid_row_items(opening->grid, count), count / POINTS_AN_ITEM));
}

static ibcl_status survey(const struct opening *opening, double t, double last_dt, double dt,
                          const struct flow *now)
{
    const int axis = opening->input->face / 2;
    const double occasion[] = {opening->input->type == BOUNDARY_OUTFLOW, last_dt, dt};
    ibcl_buffer *const *memory = opening->memory;
    TRY(LAUNCH(opening->survey, ITEMS(1), OPENING_ARGUMENTS(opening),
               IBCL_REALS(occasion, COUNT(occasion)), code_uniforms(opening->code, t, NULL),
               TURNED_ARGUMENTS(axis, now->velocity), IBCL_BUFFER(memory[0]),
               IBCL_BUFFER(memory[1])));
    if (opening->grid->team == NULL)
        return IBCL_OK;
    TRY(relay_combine(memory[1], INTEGRALS, INTEGRAL_COUNT, 0));
    return LAUNCH(opening->conclude, ITEMS(1), IBCL_REALS(occasion, COUNT(occasion)),
                  code_uniforms(opening->code, t, NULL), IBCL_BUFFER(memory[0]),
                  IBCL_BUFFER(memory[1]));
}

ibcl_status opening_predict(const struct opening *opening, double t, double last_dt,
                            const struct weights *weights, const struct flow *now,
                            ibcl_buffer *pressure, const struct flow *next)
{
    const int axis = opening->input->face / 2;
    TRY(survey(opening, t, last_dt, weights->dt, now));
    return LAUNCH(opening->predict, point_items(opening), OPENING_ARGUMENTS(opening),
                  WEIGHTS_ARGUMENT(weights), IBCL_REAL(opening->alone),
                  code_uniforms(opening->code, t + weights->dt / 2, NULL),
                  IBCL_BUFFER(opening->memory[1]), IBCL_BUFFER(now->velocity[axis]),
                  IBCL_BUFFER(pressure), IBCL_BUFFER(next->velocity[axis]));
}

ibcl_status opening_press(const struct opening *opening, double t, struct pressing pressing,
                          const struct flow *now, ibcl_buffer *pressure, ibcl_buffer *increment)
{
    const int axis = opening->input->face / 2;
    const double how[] = {pressing.convection, pressing.dt, pressing.scale, pressing.offset};
    return LAUNCH(opening->press, point_items(opening), OPENING_ARGUMENTS(opening),
                  IBCL_REALS(how, COUNT(how)), code_uniforms(opening->code, t, NULL),
                  IBCL_BUFFER(opening->memory[1]), TURNED_ARGUMENTS(axis, now->velocity),
                  IBCL_BUFFER(pressure), IBCL_BUFFER(increment));
}

ibcl_status opening_correct(const struct opening *opening, double dt, double share,
                            ibcl_buffer *increment, const struct flow *flow, ibcl_buffer *pressure)
{
    return LAUNCH(opening->correct, point_items(opening), OPENING_ARGUMENTS(opening), IBCL_REAL(dt),
                  IBCL_REAL(share), IBCL_BUFFER(increment),
                  IBCL_BUFFER(flow->velocity[opening->input->face / 2]), IBCL_BUFFER(pressure));
}

void opening_advance(struct opening *opening)
{
    ibcl_buffer *old = opening->memory[0];
    opening->memory[0] = opening->memory[1];
    opening->memory[1] = old;
}

/* Of its memory, the flow at the middle of a step and the loss are found anew in each. */
void opening_declare(const struct opening *opening, struct ledger *ledger)
{
    const struct case_circuit *circuit = &opening->input->circuit;
    const size_t padded = (size_t)opening->shape.padded;
    ledger_group(ledger, "openings/%s", opening->input->name);
    ledger_buffer(ledger, "history", opening->table,
                  (struct placing){ARRAY_1(opening->all), HISTORY * padded, padded, .row = padded,
                                   .repeats = true, .divided = true,
                                   .layers = {opening->before, opening->shape.count}});
    ledger_buffer(ledger, "flow", opening->memory[0],
                  (struct placing){ARRAY_1(1), .first = LAST_FLOW, .span = 1});
    ledger_group(ledger, "openings/%s/circuit", opening->input->name);
    for (int k = 0; opening->input->type == BOUNDARY_CIRCUIT && k < circuit->state_count; k++)
        ledger_buffer(ledger, circuit->plugin->states[k].name, opening->memory[0],
                      (struct placing){ARRAY_1(1), .first = 1 + (size_t)k, .span = 1});
}

static double slope_at(expr formula, int index, const struct bindings *bindings)
{
    return fabs(expr_evaluate(
        expr_derivative(formula, expr_variable(formula->pool, FAMILY_CIRCUIT, index)), bindings));
}

/* The circuit is explicit. Its resistance damps the fluid's flow, its compliance rings with the
 * fluid's inertia, and its states relax; the step must resolve all three. */
double opening_limit(const struct opening *opening, double end, double mobility)
{
    const struct case_circuit *circuit = &opening->input->circuit;
    double values[1 + IBCL_MAX_STATES] = {0};
    for (int k = 0; k < circuit->state_count; k++)
        values[1 + k] = circuit->initial[k];
    double fastest = 0;
    for (int sample = 0; sample < LIMIT_SAMPLES; sample++) {
        const double t = end * sample / (LIMIT_SAMPLES - 1);
        const struct bindings now = {{[FAMILY_TIME] = &t, [FAMILY_CIRCUIT] = values}};
        double elastance = 0;
        double relaxation = 0;
        for (int k = 0; k < circuit->state_count; k++) {
            elastance +=
                slope_at(circuit->pressure, 1 + k, &now) * slope_at(circuit->rate[k], 0, &now);
            double own = slope_at(circuit->rate[k], 1 + k, &now);
            for (int other = 0; other < circuit->state_count; other++)
                own += other == k ? 0
                                  : sqrt(slope_at(circuit->rate[k], 1 + other, &now) *
                                         slope_at(circuit->rate[other], 1 + k, &now));
            relaxation = fmax(relaxation, own);
        }
        fastest = fmax(fastest, slope_at(circuit->pressure, 0, &now) * mobility +
                                    sqrt(elastance * mobility) + relaxation / 2);
    }
    return 0.4 / fastest;
}
