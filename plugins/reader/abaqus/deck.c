#include "deck.h"

#include <limits.h>
#include <string.h>

enum { MOST_FILES = 1000 };

void deck_include(struct deck *deck, const char *path)
{
    struct task *task = deck->task;
    if (deck->depth == DEEPEST_INCLUDE || ++deck->file_count > MOST_FILES)
        task_fail(task,
                  "files are included more than %d deep, or more than %d times\n"
                  "  Check that none includes itself.",
                  DEEPEST_INCLUDE, MOST_FILES);
    if (!task_ok(task))
        return;
    struct content *content = &deck->files[deck->depth].content;
    *content = content_open(task, path);
    content_as_text(task, content);
    deck->size += span_length(content->bytes);
    deck->files[deck->depth].path = path;
    deck->files[deck->depth++].line = 1;
}

void deck_destroy(struct deck *deck)
{
    while (deck->depth > 0)
        content_close(&deck->files[--deck->depth].content);
}

static struct span take_field(struct span *line)
{
    const char *start = line->at;
    for (bool quoted = false; line->at < line->end && (quoted || *line->at != ','); line->at++)
        quoted = quoted != (*line->at == '"');
    const struct span field = span_trimmed((struct span){start, line->at});
    line->at += line->at < line->end;
    return field;
}

static void squeeze(struct span text, char name[KEYWORD_SIZE])
{
    int length = 0;
    for (; text.at < text.end && length < KEYWORD_SIZE - 1; text.at++)
        if (!is_blank(*text.at))
            name[length++] = lower_case(*text.at);
    name[length] = '\0';
}

static void add_parameter(struct task *task, struct span field, struct keyword *keyword)
{
    if (field.at == field.end || keyword->count == MOST_PARAMETERS)
        return;
    const char *sign = span_find(field, "=");
    struct span value = span_trimmed((struct span){sign != NULL ? sign + 1 : field.end, field.end});
    if (span_length(value) >= 2 && *value.at == '"' && value.end[-1] == '"')
        value = (struct span){value.at + 1, value.end - 1};
    squeeze((struct span){field.at, sign != NULL ? sign : field.end},
            keyword->parameters[keyword->count].name);
    keyword->parameters[keyword->count].value = task_copy(task, value.at, span_length(value));
    keyword->count += task_ok(task);
}

/* A parameter's name may be shortened, as GENERATE often is to GEN. */
static bool stands_for(const char *typed, const char *name)
{
    return strlen(typed) >= 3 && strncmp(typed, name, strlen(typed)) == 0;
}

/* A keyword's line goes on after a final comma, which some programs also leave before data. */
static bool holds_parameters(struct span line)
{
    const struct span first = take_field(&line);
    return !span_starts_with(first, "*") &&
           (span_find(first, "=") != NULL || span_is(first, "generate") || span_is(first, "gen") ||
            span_is(first, "internal") || span_is(first, "unsorted"));
}

static bool is_idle(struct span line)
{
    return line.at == line.end || span_starts_with(line, "**");
}

static void read_keyword(struct deck *deck, struct span line, struct keyword *keyword)
{
    struct span *text = &deck->files[deck->depth - 1].content.bytes;
    bool goes_on = line.end[-1] == ',';
    line.at++;
    keyword->count = 0;
    squeeze(take_field(&line), keyword->name);
    for (;;) {
        while (line.at < line.end)
            add_parameter(deck->task, take_field(&line), keyword);
        struct span ahead = *text;
        while (goes_on && is_idle(line) && ahead.at < ahead.end)
            line = span_take_line(&ahead, &(int){0});
        if (!goes_on || !holds_parameters(line))
            return;
        span_skip(text, ahead.at, &deck->files[deck->depth - 1].line);
        goes_on = line.end[-1] == ',';
    }
}

/* The next that is neither blank nor a comment. */
static bool take_line(struct deck *deck, struct span *line)
{
    while (deck->depth > 0 && task_ok(deck->task)) {
        struct span *text = &deck->files[deck->depth - 1].content.bytes;
        if (text->at == text->end) {
            content_close(&deck->files[--deck->depth].content);
            continue;
        }
        deck->task->path = deck->files[deck->depth - 1].path;
        deck->task->line = deck->files[deck->depth - 1].line;
        const char *start = text->at;
        *line = span_take_line(text, &deck->files[deck->depth - 1].line);
        if (text->at - start >= LONGEST_LINE)
            task_fail(deck->task,
                      "this line is longer than the limit of %d MiB\n"
                      "  Check that the file is an Abaqus input file, and break the line.",
                      LONGEST_LINE >> 20);
        else if (!is_idle(*line))
            return true;
    }
    return false;
}

bool deck_next_line(struct deck *deck)
{
    deck->line = span_of("");
    struct span line;
    while (!deck->keyword_waits && take_line(deck, &line)) {
        if (*line.at != '*') {
            deck->line = line;
            return true;
        }
        read_keyword(deck, line, &deck->next);
        deck->keyword_waits = strcmp(deck->next.name, "include") != 0;
        if (!deck->keyword_waits)
            deck_include(deck,
                         content_find(deck->task, span_of(keyword_value(&deck->next, "input"))));
    }
    return false;
}

bool deck_next_keyword(struct deck *deck, struct keyword *keyword)
{
    while (deck_next_line(deck))
        continue;
    const bool found = deck->keyword_waits && task_ok(deck->task);
    deck->keyword_waits = false;
    *keyword = deck->next;
    return found;
}

bool deck_next_field(struct deck *deck, struct span *field)
{
    const bool any = deck->line.at < deck->line.end && task_ok(deck->task);
    *field = take_field(&deck->line);
    return any;
}

static void fail_number(struct deck *deck, struct span field, const char *kind)
{
    task_fail(deck->task, "there is \"%.*s\" where %s should be\n  %s", QUOTED(field), kind,
              span_starts_with(field, "<")
                  ? "ibcl does not put parameters in. Write the number."
                  : "Write numbers with decimal points, parted by commas.");
}

int deck_reals(struct deck *deck, double values[], int most)
{
    int count = 0;
    for (struct span field; count < most && deck_next_field(deck, &field); count++) {
        values[count] = 0;
        if (field.at < field.end &&
            !(span_to_real(field, &values[count]) && isfinite(values[count])))
            fail_number(deck, field, "a number");
    }
    return count;
}

int deck_label(struct deck *deck, struct span field)
{
    int64_t label = 0;
    if (span_to_integer(field, &label) && label >= 0 && label < INT_MAX)
        return (int)label;
    fail_number(deck, field, "the number of a node or an element");
    return 0;
}

const char *keyword_value(const struct keyword *keyword, const char *name)
{
    for (int k = 0; k < keyword->count; k++)
        if (stands_for(keyword->parameters[k].name, name))
            return keyword->parameters[k].value;
    return NULL;
}
