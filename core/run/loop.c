#include "base/numbers.h"
#include "run/monitors.h"
#include "run/state.h"
#include "run/step.h"

static ibcl_status stop_watch(ibcl_run *run)
{
    struct stopwatch *watch = &run->stopwatch;
    if (watch->started == 0)
        return IBCL_OK;
    TRY(device_wait(run->device));
    watch->seconds += wall_clock() - watch->started;
    watch->started = 0;
    return IBCL_OK;
}

static ibcl_status revise(ibcl_run *run)
{
    TRY(pace_revise(run));
    if (run->clock.steps == 0 || run->pace.revised != run->clock.time)
        return IBCL_OK;
    for (int b = 0; b < run->body_count; b++)
        TRY(coupling_revise(&run->couplings[b], PACE_INTERVAL * run->clock.nominal));
    return IBCL_OK;
}

static ibcl_status take_timed_step(ibcl_run *run)
{
    struct stopwatch *watch = &run->stopwatch;
    const long taken = run_figures(run).steps_this_run;
    if (taken == 0 || taken == WARM_UP_STEPS) {
        TRY(device_wait(run->device));
        *watch = (struct stopwatch){0};
        device_profile_reset(run->device);
    }
    if (watch->started == 0)
        watch->started = wall_clock();
    TRY(revise(run));
    watch->steps++;
    TRY(step_take(run));
    return calm_judge(run);
}

struct due {
    bool row, fields;
};

static ibcl_status report(ibcl_run *run, const struct observer *observer, struct due due,
                          double columns[])
{
    if (due.row || due.fields)
        TRY(stop_watch(run));
    if (due.row) {
        TRY(monitors_read(run, columns));
        TRY(observer->row(observer->context, columns));
    }
    if (!due.fields || isinf(run->input->output.interval))
        return IBCL_OK;
    device_stage(run->device, "fields");
    return observer->fields(observer->context, run);
}

ibcl_status run_loop(ibcl_run *run, const struct observer *observer)
{
    const struct case_output *output = &run->input->output;
    double *columns = ARENA_TAKE(&run->arena, double, run->input->column_count);
    struct due due = {true, true};
    TRY(report(run, observer, due, columns));
    struct run_figures figures = run_figures(run);
    while (!figures.finished && observer->go_on(observer->context, &figures)) {
        TRY(take_timed_step(run));
        due.fields = clock_is_due(&run->clock, output->interval);
        due.row = clock_is_due(&run->clock, output->monitor_interval);
        TRY(report(run, observer, due, columns));
        figures = run_figures(run);
    }
    return report(run, observer, (struct due){!due.row, !due.fields}, columns);
}
