#include "input.h"

#include "../common/numbers.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#define SAVE_AGAIN "\n  The file is damaged. Save it again from Gmsh."

static void fail_truncated(struct input *input)
{
    task_fail(&input->task,
              "the file ends in the middle of $%s\n"
              "  It has been cut short. Copy it again, or save it again from Gmsh.",
              input->section);
}

struct span input_word(struct input *input)
{
    return input_ok(input) ? span_take_word(&input->rest, &input->task.line) : span_of("");
}

struct span input_line(struct input *input)
{
    return input_ok(input) ? span_take_line(&input->rest, &input->task.line) : span_of("");
}

void input_name(struct input *input, char name[WORD_SIZE])
{
    struct span line = input_line(input);
    line.at += span_starts_with(line, "\"");
    const char *quote = span_find(line, "\"");
    const size_t length = (size_t)((quote != NULL ? quote : line.end) - line.at);
    (void)snprintf(name, WORD_SIZE, "%.*s", length < WORD_SIZE ? (int)length : WORD_SIZE, line.at);
}

static bool check_number(struct input *input, struct span word, bool sound, const char *kind)
{
    if (input->rest.at == input->rest.end)
        fail_truncated(input);
    else if (!sound)
        task_fail(&input->task, "$%s has \"%.*s\" where %s should be" SAVE_AGAIN, input->section,
                  QUOTED(word), kind);
    return input_ok(input);
}

int64_t input_text_integer(struct input *input)
{
    const struct span word = input_word(input);
    int64_t value = 0;
    return check_number(input, word, span_to_integer(word, &value), "a whole number") ? value : 0;
}

static const char *take_bytes(struct input *input, size_t size)
{
    static const char zero[sizeof(uint64_t)] = {0};
    if (span_length(input->rest) < size)
        fail_truncated(input);
    if (!input_ok(input))
        return zero;
    input->rest.at += size;
    return input->rest.at - size;
}

static int64_t binary_integer(struct input *input, size_t size)
{
    return number_integer((struct number_type){NUMBER_SIGNED, size, input->swapped},
                          take_bytes(input, size));
}

int input_int(struct input *input)
{
    const int64_t value =
        input->binary ? binary_integer(input, sizeof(int32_t)) : input_text_integer(input);
    if (value >= INT_MIN && value <= INT_MAX)
        return (int)value;
    task_fail(&input->task, "the number %" PRId64 " in $%s is too large" SAVE_AGAIN, value,
              input->section);
    return 0;
}

int64_t input_size(struct input *input)
{
    if (!input->binary)
        return input_text_integer(input);
    return binary_integer(input,
                          input->size_width == sizeof(int32_t) ? sizeof(int32_t) : sizeof(int64_t));
}

double input_real(struct input *input)
{
    if (input->binary)
        return number_real((struct number_type){NUMBER_REAL, sizeof(double), input->swapped},
                           take_bytes(input, sizeof(double)));
    const struct span word = input_word(input);
    double value = 0;
    return check_number(input, word, span_to_real(word, &value), "a number") ? value : 0;
}

/* A number takes at least two bytes: a digit and a blank. */
int64_t input_plausible(struct input *input, int64_t count, int numbers_each)
{
    if (count < 0 || count > (int64_t)span_length(input->rest) / 2 / numbers_each)
        task_fail(&input->task,
                  "$%s has a count of %" PRId64 ", which the rest of the file cannot hold\n"
                  "  It is cut short or damaged. Copy it again, or save it again from Gmsh.",
                  input->section, count);
    return input_ok(input) ? count : 0;
}

static bool is_end(const struct input *input, struct span word)
{
    return span_starts_with(word, "$End") &&
           span_is((struct span){word.at + strlen("$End"), word.end}, input->section);
}

void input_end_section(struct input *input)
{
    const struct span word = input_word(input);
    if (is_end(input, word))
        return;
    if (input->rest.at == input->rest.end)
        fail_truncated(input);
    else
        task_fail(&input->task,
                  "$%s does not end where its counts say: \"%.*s\" follows" SAVE_AGAIN,
                  input->section, QUOTED(word));
}

/* Binary data may run right up to the end mark. */
void input_skip_section(struct input *input)
{
    for (const char *mark; input_ok(input) && (mark = span_find(input->rest, "$")) != NULL;) {
        span_skip(&input->rest, mark, &input->task.line);
        if (span_starts_with(input->rest, "$End") && is_end(input, input_word(input)))
            return;
        input->rest.at += input->rest.at == mark;
    }
    fail_truncated(input);
}
