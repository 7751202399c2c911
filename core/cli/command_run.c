#include "base/numbers.h"
#include "cli/herald.h"
#include "cli/job.h"
#include "cli/progress.h"
#include "cli/schedule.h"
#include "cli/signals.h"
#include "output/expect.h"
#include "output/results.h"
#include "report/report.h"
#include "run/keep.h"
#include "team/collective.h"

#include <string.h>

struct launch {
    struct request *request;
    struct arena arena;
    double started;
    const char *folder;
    struct job job;
    struct results results;
    struct progress progress;
    struct schedule schedule;
    struct herald herald;
    struct image checkpoint; /* to resume from; empty if there is none */
    struct text device;      /* its description */
    struct burden burden;    /* before the last step */
};

static ibcl_status on_row(void *context, const double columns[])
{
    struct launch *self = context;
    return history_add(&self->results.history, columns);
}

static ibcl_status on_fields(void *context, ibcl_run *run)
{
    struct launch *self = context;
    const double began = wall_clock();
    TRY(fields_write(self->results.fields, run));
    /* The first snapshot compiles kernels. */
    if (run_figures(run).steps_this_run > 0)
        self->schedule.snapshot_cost = wall_clock() - began;
    return IBCL_OK;
}

static ibcl_status on_save(void *context, ibcl_run *run)
{
    struct launch *self = context;
    const double began = wall_clock();
    TRY(results_save(&self->results, run, self->device.data));
    self->schedule.saved = wall_clock();
    self->schedule.save_cost = self->schedule.saved - began;
    return IBCL_OK;
}

static ibcl_status on_rewind(void *context, ibcl_run *run)
{
    struct launch *self = context;
    return results_rewind(&self->results, run);
}

static struct due lacks(void *context, double time)
{
    const struct launch *self = context;
    return (struct due){history_final(&self->results.history, COLUMN_TIME) != time,
                        fields_latest(self->results.fields) != time};
}

/* What one rank wants, all do. */
static ibcl_status decide(void *context, const struct run_figures *figures, enum next_move *move)
{
    struct launch *self = context;
    progress_show(&self->progress, figures);
    const int signal = signals_received();
    *move = signal != 0 || figures->steps_this_run >= self->request->options->steps
                ? MOVE_STOP
                : schedule_decide(&self->schedule, figures->steps_this_run);
    double most[] = {*move, signal, (double)device_usage(self->job.device).bytes,
                     figures->sent.bytes, figures->sent.messages};
    TRY(team_combine(self->request->team, most, 0, COUNT(most)));
    *move = (enum next_move)most[0];
    signals_adopt((int)most[1]);
    self->burden = (struct burden){most[2], {most[3], most[4]}};
    return IBCL_OK;
}

static ibcl_status resume(struct launch *self)
{
    struct log *log = self->request->log;
    TRY(keep_resume(self->job.run, &self->checkpoint));
    const struct run_figures figures = run_figures(self->job.run);
    const char *device = image_text(&self->checkpoint, "device");
    log_note(log, "Resuming at t = %g, after step %ld", figures.time, figures.steps);
    if (strcmp(device, self->device.data) != 0)
        log_note(log, "  Up to there it ran on %s", device);
    signals_defer();
    TRY(results_resume(&self->results, self->job.input, self->job.run, log, &self->checkpoint));
    image_destroy(&self->checkpoint);
    return IBCL_OK;
}

/* All that can be refused is refused before the first file is touched. */
static ibcl_status prepare(struct launch *self)
{
    const struct request *request = self->request;
    const struct options *options = request->options;
    self->folder = options->output != NULL ? options->output
                                           : folder_default(&self->arena, request->operands[0]);
    signals_watch();
    TRY(job_read(&self->job, request));
    if (options->resume)
        TRY(results_reopen(&self->results, self->folder, self->job.input, request->log,
                           &self->checkpoint));
    else if (team_leads(request->team))
        TRY(folder_check(self->folder));
    TRY(job_prepare(&self->job, request));

    struct text description = {0};
    job_describe(&self->job, &description);
    log_note(request->log, "%s", description.data);
    text_destroy(&description);
    job_describe_device(&self->job, &self->device);
    if (self->checkpoint.count > 0)
        return resume(self);
    signals_defer();
    return results_open(&self->results, self->folder, options->overwrite || options->resume,
                        self->job.input, request->log);
}

/* Like step_seconds, the profile leaves out the warm-up of a run that has other steps. */
static ibcl_status print_profile(ibcl_device *device, long steps)
{
    TRY(device_wait(device));
    int count = 0;
    const struct stage_time *stages = device_profile(device, &count);
    struct stage_time total = {.name = "total"};
    for (int k = 0; k < count; k++) {
        total.seconds += stages[k].seconds;
        total.launches += stages[k].launches;
    }
    printf("%-26s %10s %7s %12s %10s\n", "stage", "seconds", "share", "ms a step", "launches");
    for (int k = 0; k <= count; k++) {
        const struct stage_time *stage = k < count ? &stages[k] : &total;
        if (stage->launches > 0)
            printf("%-26s %10.4f %6.1f%% %12.4f %10ld\n", stage->name, stage->seconds,
                   total.seconds > 0 ? 100 * stage->seconds / total.seconds : 0,
                   steps > 0 ? 1e3 * stage->seconds / (double)steps : 0, stage->launches);
    }
    return IBCL_OK;
}

static struct summary summarise(const struct launch *self, const struct ibcl_error *error)
{
    struct summary summary = {.device = self->job.device,
                              .burden = self->burden,
                              .figures = run_figures(self->job.run),
                              .wall_seconds = wall_clock() - self->started};
    summary.burden.device_bytes =
        fmax(self->burden.device_bytes, (double)device_usage(self->job.device).bytes);
    summary.ending = summary.figures.finished ? ENDING_FINISHED : ENDING_STOPPED;
    if (summary.figures.steady)
        summary.ending = ENDING_STEADY;
    if (error != NULL) {
        summary.ending = ENDING_FAILED;
        summary.error = error->message;
    }
    return summary;
}

static void conclude(struct launch *self, const struct summary *summary)
{
    struct request *request = self->request;
    const bool finished = summary->figures.finished;
    struct text line = {0};
    text_add(&line, "%s", summary->figures.steady ? "Steady" : finished ? "Finished" : "Stopped");
    if (finished && expect_report(&self->results.history, request->log) > 0)
        request->exit_status = EXIT_EXPECTATION_MISSED;
    if (!finished && signals_received() != 0) {
        request->exit_status = EXIT_SIGNAL_BASE + signals_received();
        text_add(&line, " by signal %d", signals_received());
    }
    const long steps = summary->figures.steps_this_run;
    text_add(&line, " at t = %g after %ld step%s in ", summary->figures.time, steps,
             steps == 1 ? "" : "s");
    progress_add_duration(&line, summary->wall_seconds);
    log_note(request->log, "%s%s. The results are in %s; open " REPORT_NAME " there", line.data,
             finished ? "" : "; --resume continues it", self->folder);
    text_destroy(&line);
}

static ibcl_status run(struct launch *self)
{
    const struct options *options = self->request->options;
    TRY(prepare(self));
    self->progress = progress_start(self->request->log, self->job.input->time.end, options->steps);
    self->schedule = schedule_start(
        self->started, options->wall_time, self->job.input->output.checkpoint_interval,
        device_usage(self->job.device).bytes * (size_t)team_size(self->request->team));
    const struct observer observer = {self, on_row, on_fields, on_save, on_rewind, lacks, decide};
    if (!team_leads(self->request->team))
        return run_loop(self->job.run, &observer);
    herald_start(&self->herald, &self->results);
    ibcl_status status = run_loop(self->job.run, &observer);
    status = status_first(status, fields_wait(self->results.fields));
    const struct summary summary = summarise(self, status);
    status = status_first(
        status, summary_write(self->results.summary_path, &summary, &self->results.history));
    status = status_first(status, herald_finish(&self->herald,
                                                self->schedule.deadline - self->schedule.margin,
                                                self->request->log));
    TRY(status_append(status, "\n  The results so far are in %s", self->folder));
    conclude(self, &summary);
    if (options->profile)
        return print_profile(self->job.device, summary.figures.profiled_steps);
    return IBCL_OK;
}

ibcl_status command_run(struct request *request)
{
    struct launch self = {
        .request = request, .started = wall_clock(), .results.team = request->team};
    ibcl_status status = run(&self);
    image_destroy(&self.checkpoint);
    text_destroy(&self.device);
    results_destroy(&self.results);
    job_destroy(&self.job);
    arena_destroy(&self.arena);
    return status;
}
