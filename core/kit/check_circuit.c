#include "expr/tape.h"
#include "kit/kinds.h"
#include "kit/settings.h"
#include "run/monitors.h"
#include "run/state.h"
#include "run/step.h"

#include <string.h>

enum { OUTLET = 1, PRESSURE_COLUMN = COLUMN_FIRST_MONITOR + 1 };

/* The flow through the outlet is that of `wavy`. */
static const char channel[] =
    "[grid]\nlower = 0, 0\nupper = 1, 1\ncells = 2, 2\nperiodic = y\n"
    "[fluid]\ndensity = 1\nviscosity = 0\nconvection = none\n[time]\nend = 2\n"
    "[boundary.xmin]\nvelocity = 0.1 + 0.1*sin(2*t), 0\n"
    "[monitor.outlet]\ntype = flow\nboundary = xmax\n[boundary.xmax]\ntype = ";

static const double long_run = 40;

static double wavy(double t)
{
    return 0.1 + 0.1 * sin(2 * t);
}

static double still(double t)
{
    return 0 * t;
}

static double pulse(double t)
{
    return t < 1 ? 0.1 * pow(sin(M_PI * t), 2) : 0;
}

/* The circuit on the host, under a given flow. */
struct model {
    struct tape *tape; /* the pressure, then the rates */
    int count;
    double (*flow)(double t);
    double t, states[IBCL_MAX_STATES];
};

static struct model model_create(struct arena *arena, const struct case_circuit *circuit,
                                 double (*flow)(double))
{
    expr formulas[1 + IBCL_MAX_STATES] = {circuit->pressure};
    struct model model = {.count = circuit->state_count, .flow = flow};
    memcpy(formulas + 1, circuit->rate, sizeof circuit->rate);
    memcpy(model.states, circuit->initial, sizeof model.states);
    model.tape = tape_create(arena, formulas, 1 + model.count);
    return model;
}

/* At a time `ahead`, with the states moved on so far at the rates in `values`, which it replaces.
 */
static void model_evaluate(const struct model *model, double ahead, double values[])
{
    const double t = model->t + ahead;
    double inputs[1 + IBCL_MAX_STATES] = {model->flow(t)};
    for (int k = 0; k < model->count; k++)
        inputs[1 + k] = model->states[k] + ahead * values[1 + k];
    tape_evaluate(model->tape, &(struct bindings){{[FAMILY_TIME] = &t, [FAMILY_CIRCUIT] = inputs}},
                  values);
}

/* One classical Runge-Kutta step. Returns the pressure at its end. */
static double model_advance(struct model *model, double dt)
{
    static const double ahead[] = {0, 0.5, 0.5, 1};
    static const double weight[] = {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0};
    double values[1 + IBCL_MAX_STATES] = {0};
    double change[IBCL_MAX_STATES] = {0};
    for (int stage = 0; stage < COUNT(ahead); stage++) {
        model_evaluate(model, ahead[stage] * dt, values);
        for (int k = 0; k < model->count; k++)
            change[k] += weight[stage] * dt * values[1 + k];
    }
    for (int k = 0; k < model->count; k++)
        model->states[k] += change[k];
    model->t += dt;
    model_evaluate(model, 0, values);
    return values[0];
}

static ibcl_status check_face(struct trial *trial, ibcl_run *run,
                              const struct case_circuit *circuit)
{
    struct model model = model_create(&trial->arena, circuit, wavy);
    double exact = 0;
    double size = 0;
    while (!run_figures(run).finished) {
        TRY(step_take(run));
        exact = model_advance(&model, run->clock.last);
        size = worse(size, exact);
    }
    double columns[PRESSURE_COLUMN + 1];
    TRY(monitors_read(run, columns));
    trial_error(trial, "a face follows its equations",
                size > 0 ? fabs(columns[PRESSURE_COLUMN] - exact) / size : 0, 1e-3);
    return IBCL_OK;
}

/* Both look at what a flow adds to the pressure, so a circuit may have sources of its own. */
static void check_response(struct trial *trial, const struct case_circuit *circuit, double dt)
{
    struct model driven = model_create(&trial->arena, circuit, wavy);
    struct model struck = model_create(&trial->arena, circuit, pulse);
    struct model idle = model_create(&trial->arena, circuit, still);
    double work = 0;
    double least_work = 0;
    double most_work = 0;
    double peak[2] = {0, 0};
    while (idle.t < long_run) {
        const double resting = model_advance(&idle, dt);
        work += (model_advance(&driven, dt) - resting) * wavy(driven.t) * dt;
        least_work = fmin(least_work, work);
        most_work = fmax(most_work, fabs(work));
        const bool late = idle.t > long_run / 2;
        peak[late] = worse(peak[late], model_advance(&struck, dt) - resting);
    }
    trial_judge(trial, "it gives back no more work than it has taken",
                isfinite(work) && least_work >= -1e-6 * most_work,
                "the work on it runs from %.3g to %.3g", least_work, work);
    trial_judge(trial, "a disturbance does not grow", peak[1] <= 1.01 * peak[0],
                "a pulse gives %.3g early, and %.3g late", peak[0], peak[1]);
}

ibcl_status check_circuit_plugin(struct trial *trial)
{
    const char *const *settings = NULL;
    TRY(trial_open_devices(trial));
    TRY(settings_choose(trial, "boundary.xmax", "0", &settings));
    const char *text = text_format(&trial->arena, "%s%s\n", channel, trial->plugin->name);
    struct case_file *input = NULL;
    ibcl_run *run = NULL;
    ibcl_status status =
        case_read_text("plugin test", text, settings, trial->registry, trial->log, &input);
    if (status == IBCL_OK)
        status = run_create(input, trial->cpu_shaped, trial->log, &run);
    if (status == IBCL_OK)
        status = check_face(trial, run, &input->boundaries[OUTLET].circuit);
    if (status == IBCL_OK)
        check_response(trial, &input->boundaries[OUTLET].circuit, run->clock.nominal);
    run_destroy(run);
    case_destroy(input);
    return status;
}
