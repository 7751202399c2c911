#include "base/numbers.h"
#include "run/diagnosis.h"
#include "run/guard.h"
#include "run/monitors.h"
#include "run/state.h"
#include "run/step.h"

/* Timing each launch slows a small case, so these first steps stand for the rest. */
enum { PROFILED_STEPS = 100 };

struct loop {
    ibcl_run *run;
    const struct observer *observer;
    struct team *team;
    double *columns;
    bool unwritten; /* the failure at hand is the observer's, and so no step can mend it */
};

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

static ibcl_status revise_and_step(ibcl_run *run)
{
    TRY(pace_revise(run));
    const bool revised = run->clock.steps > 0 && run->pace.revised == run->clock.time;
    for (int b = 0; b < run->body_count && revised; b++)
        TRY(coupling_revise(&run->couplings[b], PACE_INTERVAL * run->clock.nominal));
    return step_take(run);
}

static ibcl_status take_timed_step(ibcl_run *run)
{
    struct stopwatch *watch = &run->stopwatch;
    if (run->steps_taken == 0 || run->steps_taken == WARM_UP_STEPS) {
        TRY(device_wait(run->device));
        *watch = (struct stopwatch){0};
        device_profile_reset(run->device);
    }
    watch->profiled += device_profile_switch(run->device, watch->steps < PROFILED_STEPS);
    if (watch->started == 0)
        watch->started = wall_clock();
    const struct traffic before = team_traffic(device_team(run->device));
    TRY(revise_and_step(run));
    const struct traffic after = team_traffic(device_team(run->device));
    watch->traffic.bytes += after.bytes - before.bytes;
    watch->traffic.messages += after.messages - before.messages;
    watch->steps++;
    run->steps_taken++;
    TRY(calm_judge(run));
    return retry_keep_up(run);
}

static ibcl_status written(struct loop *self, ibcl_status status)
{
    self->unwritten = status != IBCL_OK;
    return team_fail(self->team, status);
}

static ibcl_status report(struct loop *self, struct due due)
{
    ibcl_run *run = self->run;
    const struct observer *observer = self->observer;
    due.fields = due.fields && isfinite(run->input->output.interval);
    if (due.row || due.fields)
        TRY(stop_watch(run));
    if (due.row) {
        TRY(monitors_read(run, self->columns));
        TRY(written(self, observer->row(observer->context, self->columns)));
    }
    if (!due.fields)
        return IBCL_OK;
    device_stage(run->device, "fields");
    TRY(guard_check(run, &(struct flow_figures){0}));
    return written(self, observer->fields(observer->context, run));
}

static ibcl_status report_what_lacks(struct loop *self)
{
    return report(self, self->observer->lacks(self->observer->context, self->run->clock.time));
}

static ibcl_status save(struct loop *self)
{
    TRY(stop_watch(self->run));
    return written(self, self->observer->save(self->observer->context, self->run));
}

static ibcl_status rewind_results(struct loop *self)
{
    return written(self, self->observer->rewind(self->observer->context, self->run));
}

/* The last checkpoint precedes the closing row and fields, so that a resumed run has neither. */
static ibcl_status advance(struct loop *self)
{
    ibcl_run *run = self->run;
    const struct case_output *output = &run->input->output;
    for (struct run_figures now = run_figures(run); !now.finished; now = run_figures(run)) {
        enum next_move move = MOVE_STEP;
        TRY(self->observer->decide(self->observer->context, &now, &move));
        if (move == MOVE_STOP)
            break;
        if (move == MOVE_SAVE_AND_STEP)
            TRY(save(self));
        TRY(take_timed_step(run));
        TRY(report(self, (struct due){clock_is_due(&run->clock, output->monitor_interval),
                                      clock_is_due(&run->clock, output->interval)}));
    }
    struct flow_figures figures;
    TRY(guard_examine(run, &figures));
    if (run_figures(run).finished)
        TRY(guard_check_pace(run, &figures));
    TRY(save(self));
    return report_what_lacks(self);
}

/* Repeats the steps from the good state up to `last`, and checks each. */
static ibcl_status replay(ibcl_run *run, long last, long *sound)
{
    for (*sound = run->clock.steps; *sound < last && run->clock.time < run->clock.end; ++*sound) {
        TRY(revise_and_step(run));
        TRY(guard_examine(run, &(struct flow_figures){0}));
    }
    return IBCL_OK;
}

/* By the time that a breakdown shows, it has usually spread everywhere. So this finds the step in
 * which it began, and ends the results just before it. The checkpoint is of the good state, from
 * which the user can try something else. */
static ibcl_status look_into(struct loop *self, ibcl_status *breakdown, struct text *findings)
{
    ibcl_run *run = self->run;
    const long shown = run->clock.steps;
    long sound = 0;
    TRY(retry_go_back(run));
    *breakdown = status_first(team_fail(self->team, replay(run, shown, &sound)), *breakdown);
    TRY(retry_go_back(run));
    ibcl_status saving = save(self);
    TRY(status_first(replay(run, sound, &sound), saving));
    text_add(findings, "\n  The last good state, with which the results end, is at t = %g.",
             run->clock.time);
    TRY(diagnosis_add(run, findings));
    TRY(rewind_results(self));
    return report_what_lacks(self);
}

static ibcl_status give_up(struct loop *self, ibcl_status breakdown)
{
    struct text findings = {0};
    if (self->run->retry.attempts > 0)
        text_add(&findings, "\n  Halving the step %d times did not help.",
                 self->run->retry.attempts);
    ibcl_status status = look_into(self, &breakdown, &findings);
    if (status != IBCL_OK && self->unwritten)
        text_add(&findings, "\n  Also, %s", status->message);
    status_destroy(status);
    breakdown = status_append(breakdown, "%s", text_string(&findings));
    text_destroy(&findings);
    return breakdown;
}

ibcl_status run_loop(ibcl_run *run, const struct observer *observer)
{
    struct loop self = {run, observer, device_team(run->device),
                        .columns = ARENA_TAKE(&run->arena, double, run->input->column_count)};
    if (run->retry.fallback.count == 0)
        TRY(retry_keep_up(run));
    if (run->clock.steps == 0)
        TRY(report_what_lacks(&self));
    for (;;) {
        ibcl_status breakdown = advance(&self);
        if (breakdown == IBCL_OK || self.unwritten)
            return breakdown;
        /* All ranks see a breakdown. What befalls only some is no fault of the step's. */
        breakdown = team_fail(self.team, breakdown);
        if (team_is_broken(self.team))
            return breakdown;
        if (!retry_is_allowed(run))
            return give_up(&self, breakdown);
        ibcl_status status = retry_again(run, breakdown);
        if (status != IBCL_OK)
            return status_first(breakdown, status);
        status_destroy(breakdown);
        TRY(rewind_results(&self));
    }
}
