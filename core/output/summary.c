#include "output/summary.h"

#include "base/file.h"
#include "config.h"
#include "output/expect.h"
#include "output/json.h"

static const char *const ending_names[] = {
    [ENDING_FINISHED] = "finished",
    [ENDING_STEADY] = "steady",
    [ENDING_STOPPED] = "stopped",
    [ENDING_FAILED] = "failed",
};

static void add_figures(struct json *json, const struct summary *summary)
{
    const struct run_figures *figures = &summary->figures;
    const ibcl_device *device = summary->device;
    json_number(json, "steps", (double)figures->steps);
    json_number(json, "steps_this_run", (double)figures->steps_this_run);
    json_number(json, "time", figures->time);
    json_string(json, "device", device_facts(device)->name);
    json_string(json, "precision", device_uses_doubles(device) ? "double" : "single");
    json_string(json, "tuning", device_tuning(device)->gpu ? "gpu" : "cpu");
    json_number(json, "ranks", team_size(device_team(device)));
    json_number(json, "cells", (double)figures->cells);
    json_number(json, "nodes", (double)figures->nodes);
    json_number(json, "device_bytes", summary->burden.device_bytes);
    json_number(json, "wall_seconds", summary->wall_seconds);
    json_number(json, "step_seconds", figures->step_seconds);
    if (device_team(device) == NULL)
        return;
    json_number(json, "step_bytes_sent", summary->burden.sent.bytes);
    json_number(json, "step_messages_sent", summary->burden.sent.messages);
}

static void add_stages(struct json *json, const struct summary *summary)
{
    int count = 0;
    const struct stage_time *stages = device_profile(summary->device, &count);
    const long steps = summary->figures.profiled_steps;
    json_open(json, "stage_seconds");
    for (int k = 0; k < count && steps > 0; k++) {
        if (stages[k].launches > 0)
            json_number(json, stages[k].name, stages[k].seconds / (double)steps);
    }
    json_close(json);
}

static void add_columns(struct json *json, const struct history *history)
{
    const struct case_file *input = history->input;
    json_open(json, "final");
    for (int k = 0; k < input->column_count; k++)
        json_number(json, input->columns[k], history_final(history, k));
    json_close(json);
    json_open(json, "statistics");
    for (int k = 0; k < input->column_count; k++) {
        const struct statistics statistics = history_statistics(history, k);
        json_open(json, input->columns[k]);
        json_number(json, "mean", statistics.mean);
        json_number(json, "amplitude", statistics.amplitude);
        json_number(json, "frequency", statistics.frequency);
        json_close(json);
    }
    json_close(json);
}

static void add_clinical(struct json *json, const struct history *history)
{
    const struct case_file *input = history->input;
    json_open(json, "clinical");
    for (int m = 0; m < input->monitor_count; m++) {
        const struct case_monitor *monitor = &input->monitors[m];
        if (monitor->type != MONITOR_VENTRICLE && monitor->type != MONITOR_VALVE)
            continue;
        json_open(json, monitor->name);
        for (enum clinical figure = 0; figure < CLINICAL_COUNT; figure++) {
            if (case_has_figure(monitor, figure))
                json_number(json, clinical_figures[figure].name,
                            history_figure(history, monitor, figure));
        }
        json_close(json);
    }
    json_close(json);
}

static void add_expectations(struct json *json, const struct history *history)
{
    json_open(json, "expect");
    for (int k = 0; k < history->input->expectation_count; k++) {
        const struct case_expectation *line = &history->input->expectations[k];
        const double found = expect_found(line, history);
        json_open(json, line->key);
        json_string(json, "expected", line->text);
        json_number(json, "found", found);
        json_boolean(json, "met", expect_is_met(line, found));
        json_close(json);
    }
    json_close(json);
}

ibcl_status summary_write(const char *path, const struct summary *summary,
                          const struct history *history)
{
    const char *title = history->input->title;
    struct json json = {0};
    json_open(&json, NULL);
    json_string(&json, "status", ending_names[summary->ending]);
    if (summary->error != NULL)
        json_string(&json, "error", summary->error);
    json_string(&json, "title", title != NULL ? title : "");
    json_string(&json, "version", PACKAGE_VERSION);
    add_figures(&json, summary);
    add_stages(&json, summary);
    add_columns(&json, history);
    add_clinical(&json, history);
    if (summary->ending == ENDING_FINISHED || summary->ending == ENDING_STEADY)
        add_expectations(&json, history);
    json_close(&json);
    ibcl_status status = file_write(path, &json.text);
    text_destroy(&json.text);
    return status;
}
