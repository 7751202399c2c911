#include "output/expect.h"

#include "base/numbers.h"

#include <string.h>

double expect_found(const struct case_expectation *expectation, const struct history *history)
{
    if (expectation->monitor != NULL)
        return history_figure(history, expectation->monitor, expectation->figure);
    const struct statistics statistics = history_statistics(history, expectation->column);
    const double found[] = {
        [STATISTIC_FINAL] = history_final(history, expectation->column),
        [STATISTIC_MEAN] = statistics.mean,
        [STATISTIC_AMPLITUDE] = statistics.amplitude,
        [STATISTIC_FREQUENCY] = statistics.frequency,
        [STATISTIC_MIN] = statistics.least,
        [STATISTIC_MAX] = statistics.most,
    };
    return found[expectation->statistic];
}

bool expect_is_met(const struct case_expectation *expectation, double found)
{
    if (expectation->relation == RELATION_BELOW)
        return found < expectation->value;
    if (expectation->relation == RELATION_ABOVE)
        return found > expectation->value;
    return fabs(found - expectation->value) <= expectation->tolerance;
}

static void note_table(const struct history *history, struct log *log)
{
    const struct case_file *input = history->input;
    int key_width = (int)strlen("[expect]"), text_width = (int)strlen("expected");
    for (int k = 0; k < input->expectation_count; k++) {
        key_width = int_max(key_width, (int)strlen(input->expectations[k].key));
        text_width = int_max(text_width, (int)strlen(input->expectations[k].text));
    }
    log_note(log, "%-*s  %-*s  found", key_width, "[expect]", text_width, "expected");
    for (int k = 0; k < input->expectation_count; k++) {
        const struct case_expectation *line = &input->expectations[k];
        const double found = expect_found(line, history);
        log_note(log, "%-*s  %-*s  %-12.6g  %s", key_width, line->key, text_width, line->text,
                 found, expect_is_met(line, found) ? "ok" : "MISSED");
    }
}

static void say_missed(const struct case_expectation *line, double found, struct log *log)
{
    struct text message = {0};
    text_add_origin(&message, line->origin);
    text_add(&message, "%s is %.9g, where %s was expected", line->key, found, line->text);
    if (line->relation == RELATION_NEAR && isfinite(found))
        text_add(&message, "\n  It is off by %.3g, and the tolerance is %.3g.", found - line->value,
                 line->tolerance);
    log_say(log, message.data);
    text_destroy(&message);
}

int expect_report(const struct history *history, struct log *log)
{
    const struct case_file *input = history->input;
    if (input->expectation_count > 0)
        note_table(history, log);
    int missed = 0;
    for (int k = 0; k < input->expectation_count; k++) {
        const struct case_expectation *line = &input->expectations[k];
        const double found = expect_found(line, history);
        if (!expect_is_met(line, found)) {
            say_missed(line, found, log);
            missed++;
        }
    }
    return missed;
}
