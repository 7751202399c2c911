#include "report/html.h"

#include "case/document.h"
#include "config.h"
#include "report/clinic.h"
#include "report/labels.h"
#include "report/plot.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char style[] = {
#include "core/report/report.css.inc"
    0};

static const char player[] = {
#include "core/report/player.js.inc"
    0};

enum { MOST_WARNINGS = 200 };

static void add_element(struct text *page, const char *tag, const char *content)
{
    text_add(page, "<%s>", tag);
    for (const char *at = content; *at != '\0';) {
        struct text line = {0};
        text_add_bytes(&line, at, strcspn(at, "\n"));
        text_add_xml(page, text_string(&line));
        at += line.length;
        text_destroy(&line);
        if (*at == '\n')
            text_add_bytes(page, at++, 1);
    }
    text_add(page, "</%.*s>\n", (int)strcspn(tag, " "), tag);
}

static double number_of(const struct record *record, const char *key)
{
    const char *value = record_value(record, key);
    return value != NULL ? strtod(value, NULL) : 0;
}

static void add_outcome(const struct subject *subject, struct text *page)
{
    static const char *const endings[][2] = {{"finished", "Finished"},
                                             {"steady", "Reached a steady state"},
                                             {"stopped", "Stopped"},
                                             {"failed", "Failed"}};
    const struct record *record = subject->record;
    const char *status = record_value(record, "status"), *error = record_value(record, "error");
    const char *unit = subject->input->units != UNITS_NONE ? " s" : "";
    for (int k = 0; k < COUNT(endings) && status != NULL; k++) {
        if (strcmp(status, endings[k][0]) == 0)
            text_add(page,
                     "<p class=\"status %s\"><b>%s</b> at t = %g%s, after %.0f steps. "
                     "This run took %.0f of them, in %.1f s.</p>\n",
                     endings[k][0], endings[k][1], number_of(record, "time"), unit,
                     number_of(record, "steps"), number_of(record, "steps_this_run"),
                     number_of(record, "wall_seconds"));
    }
    const size_t rows = record->row_count;
    if (status == NULL)
        text_add(page,
                 "<p class=\"status stopped\"><b>Still running, or cut off</b> at t = %g%s.</p>\n",
                 rows > 0 ? record->rows[(rows - 1) * (size_t)record->column_count] : 0, unit);
    if (error != NULL)
        add_element(page, "pre class=\"error\"", error);
}

/* Without scripts, it shows the last picture of each series. */
static void add_player(const struct subject *subject, struct text *page)
{
    const struct gallery *gallery = subject->gallery;
    struct arena scratch = {0};
    int shown = 0;
    for (int p = 0; p < subject->input->picture_count; p++) {
        const struct case_picture *picture = &subject->input->pictures[p];
        struct text frames = {0};
        const char *last = NULL;
        for (int k = 0; k < gallery->count; k++) {
            const char *name = gallery_name(&scratch, picture, gallery->numbers[k]);
            if (access(folder_path(subject->folder, name, &scratch), F_OK) == 0)
                text_add(&frames, "%s ", last = name);
        }
        if (last != NULL && shown++ == 0)
            text_add(page, "<section id=\"player\">\n<div class=\"controls\" hidden>"
                           "<button id=\"play\">Play</button>"
                           "<button id=\"previous\" aria-label=\"Previous\">&lt;</button>"
                           "<button id=\"next\" aria-label=\"Next\">&gt;</button>"
                           "<input id=\"frame\" type=\"range\" min=\"0\" aria-label=\"Picture\">"
                           "<output id=\"count\"></output></div>\n");
        if (last != NULL)
            text_add(page, "<img src=\"%s\" alt=\"%s\" data-frames=\"%s\">\n", last, picture->name,
                     frames.data);
        text_destroy(&frames);
    }
    if (shown > 0)
        text_add(page, "</section>\n<script>\n%s</script>\n", player);
    arena_destroy(&scratch);
}

static const char *verdict_on(const struct record *record, const char *key, const char *part)
{
    for (const struct member *m = record->members; m < record->members + record->member_count;
         m++) {
        if (m->path[2] != NULL && strcmp(m->path[0], "expect") == 0 &&
            strcmp(m->path[1], key) == 0 && strcmp(m->path[2], part) == 0)
            return m->value;
    }
    return NULL;
}

static void add_expectations(const struct subject *subject, struct text *page)
{
    const struct section *section = document_find(subject->input->document, "expect");
    if (section == NULL || section->entries == NULL)
        return;
    text_add(page, "<h2>Expectations</h2>\n<table>\n"
                   "<tr><th>Quantity</th><th>Expected</th><th>Found</th><th></th></tr>\n");
    for (const struct entry *entry = section->entries; entry != NULL; entry = entry->next) {
        const char *found = verdict_on(subject->record, entry->key, "found");
        const char *met = verdict_on(subject->record, entry->key, "met");
        const char *expected = verdict_on(subject->record, entry->key, "expected");
        text_add(page, "<tr>");
        add_element(page, "td", entry->key);
        add_element(page, "td", expected != NULL ? expected : entry->text);
        if (found == NULL || met == NULL)
            text_add(page, "<td></td><td>not judged, as the run has not finished</td></tr>\n");
        else
            text_add(page, "<td>%.6g</td><td class=\"%s</td></tr>\n",
                     strtod(strcmp(found, "null") == 0 ? "nan" : found, NULL),
                     strcmp(met, "true") == 0 ? "met\">ok" : "missed\">MISSED");
    }
    text_add(page, "</table>\n");
}

/* A resumed run gives its advice again. */
static void add_warnings(const struct record *record, struct text *page)
{
    const char *given[MOST_WARNINGS];
    int count = 0;
    for (int k = 0; k < record->message_count && count < MOST_WARNINGS; k++) {
        bool fresh = strstr(record->messages[k], "warning: ") != NULL;
        for (int j = 0; j < count && fresh; j++)
            fresh = strcmp(given[j], record->messages[k]) != 0;
        if (fresh && count == 0)
            text_add(page, "<h2>Warnings</h2>\n");
        if (fresh)
            add_element(page, "pre class=\"warning\"", given[count++] = record->messages[k]);
    }
}

static void add_fact(struct text *page, const char *name, const char *value)
{
    text_add(page, "<tr>");
    add_element(page, "th", name);
    add_element(page, "td", value);
    text_add(page, "</tr>\n");
}

/* From the lines with which the latest run began. */
static void add_brief(const struct record *record, struct text *page)
{
    int first = record->message_count - 1;
    while (first > 0 && !text_starts_with(record->messages[first], "grid: ") &&
           !text_starts_with(record->messages[first], "no grid: "))
        first--;
    struct arena scratch = {0};
    text_add(page, "<h2>The case</h2>\n<table>\n");
    for (int k = first; k >= 0 && k < record->message_count; k++) {
        const char *line = record->messages[k], *colon = strstr(line, ": ");
        if (colon != NULL)
            add_fact(page, text_trimmed(&scratch, line, (size_t)(colon - line)), colon + 2);
        if (text_starts_with(line, "device: "))
            break;
    }
    const char *version = record_value(record, "version");
    add_fact(page, "version",
             text_format(&scratch, "ibcl %s", version ? version : PACKAGE_VERSION));
    text_add(page, "</table>\n<details><summary>case.ini, as it was run</summary>\n");
    add_element(page, "pre", record->case_text);
    text_add(page, "</details>\n");
    arena_destroy(&scratch);
}

static double stage_seconds(const struct member *member)
{
    return member->path[1] != NULL && strcmp(member->path[0], "stage_seconds") == 0
               ? strtod(member->value, NULL)
               : 0;
}

static void add_stages(const struct record *record, struct text *page)
{
    double total = 0;
    for (int k = 0; k < record->member_count; k++)
        total += stage_seconds(&record->members[k]);
    if (!(total > 0))
        return;
    text_add(page,
             "<h2>Time per stage</h2>\n<p>A step took %.3g ms. The device's part in it, "
             "and in the output:</p>\n<table>\n<tr><th>Stage</th><th>ms a "
             "step</th><th>Share</th></tr>\n",
             1e3 * number_of(record, "step_seconds"));
    for (int k = 0; k < record->member_count; k++) {
        const double seconds = stage_seconds(&record->members[k]), share = 100 * seconds / total;
        if (seconds == 0)
            continue;
        text_add(page, "<tr>");
        add_element(page, "td", record->members[k].path[1]);
        text_add(
            page,
            "<td>%.4f</td><td><span class=\"bar\" style=\"width:%.0fpx\"></span>%.0f%%</td></tr>\n",
            1e3 * seconds, 3 * share, share);
    }
    text_add(page, "</table>\n");
}

void html_write(const struct subject *subject, struct text *page)
{
    text_add(page, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                   "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    add_element(page, "title", subject->input->title);
    text_add(page, "<style>\n%s</style>\n</head>\n<body>\n", style);
    add_element(page, "h1", subject->input->title);
    add_outcome(subject, page);
    add_player(subject, page);
    clinic_write(subject->record, subject->input, page);
    add_expectations(subject, page);
    add_warnings(subject->record, page);
    text_add(page, "<h2>Monitors</h2>\n<div class=\"plots\">\n");
    plot_columns(subject->record, subject->input, page);
    text_add(page, "</div>\n");
    add_brief(subject->record, page);
    add_stages(subject->record, page);
    text_add(page, "</body>\n</html>\n");
}
