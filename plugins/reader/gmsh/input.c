#include "input.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define SAVE_AGAIN "\n  The file is damaged. Save it again from Gmsh."

static int present_line(const struct input *input)
{
    return input->binary ? 0 : input->line;
}

void input_fail(struct input *input, const char *format, ...)
{
    char message[4 * WORD_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (input_ok(input))
        input->status = input->host->fail(input->path, present_line(input), "%s", message);
}

void input_keep(struct input *input, ibcl_status status)
{
    if (status != IBCL_OK)
        input->status = input->host->locate(status, input->path, present_line(input));
}

void input_open(struct input *input)
{
    struct stat facts = {0};
    if (stat(input->path, &facts) == 0 && !S_ISREG(facts.st_mode)) {
        input_fail(input, "this is not an ordinary file\n  Give the path of a .msh file.");
        return;
    }
    input->file = fopen(input->path, "rb");
    if (input->file == NULL)
        input_fail(input, "cannot read this file: %s\n  Check its path.", strerror(errno));
    input->bytes_left = facts.st_size;
    input->line = 1;
}

static void fail_truncated(struct input *input)
{
    input_fail(input,
               "the file ends in the middle of $%s\n"
               "  It has been cut short. Copy it again, or save it again from Gmsh.",
               input->section);
}

static int take(struct input *input)
{
    const int byte = input_ok(input) ? getc_unlocked(input->file) : EOF;
    input->bytes_left -= byte != EOF;
    input->line += byte == '\n' && input->line < INT_MAX;
    return byte;
}

static void put_back(struct input *input, int byte)
{
    if (byte == EOF)
        return;
    (void)ungetc(byte, input->file);
    input->bytes_left++;
    input->line -= byte == '\n';
}

static bool is_blank(int byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

/* Words are quoted in messages, so bytes that are not printable become question marks. */
bool input_word(struct input *input, char word[WORD_SIZE])
{
    int byte = take(input);
    while (is_blank(byte))
        byte = take(input);
    int length = 0;
    for (; byte != EOF && !is_blank(byte) && length < WORD_SIZE - 1; byte = take(input))
        word[length++] = (char)(byte > ' ' && byte <= '~' ? byte : '?');
    put_back(input, byte);
    word[length] = '\0';
    return length > 0;
}

void input_line(struct input *input, char line[WORD_SIZE])
{
    int length = 0;
    for (int byte = take(input); byte != EOF && byte != '\n'; byte = take(input))
        if (byte != '\r' && length < WORD_SIZE - 1)
            line[length++] = (char)byte;
    line[length] = '\0';
}

/* `end` is where the conversion of the word stopped. */
static bool check_number(struct input *input, const char *word, const char *end, const char *kind)
{
    if (input->bytes_left <= 0)
        fail_truncated(input);
    else if (end == word || *end != '\0' || end - word == WORD_SIZE - 1)
        input_fail(input, "$%s has \"%.40s\" where %s should be" SAVE_AGAIN, input->section, word,
                   kind);
    return input_ok(input);
}

int64_t input_text_integer(struct input *input)
{
    char word[WORD_SIZE];
    char *end = NULL;
    input_word(input, word);
    errno = 0;
    const int64_t value = strtoll(word, &end, 10);
    return check_number(input, word, errno == 0 ? end : word, "a whole number") ? value : 0;
}

static void read_binary(struct input *input, void *value, size_t size)
{
    unsigned char bytes[sizeof(uint64_t)] = {0};
    for (size_t k = 0; k < size; k++) {
        const int byte = take(input);
        if (byte == EOF) {
            fail_truncated(input);
            return;
        }
        bytes[input->swapped ? size - 1 - k : k] = (unsigned char)byte;
    }
    memcpy(value, bytes, size);
}

int input_int(struct input *input)
{
    if (input->binary) {
        int32_t value = 0;
        read_binary(input, &value, sizeof value);
        return value;
    }
    const int64_t value = input_text_integer(input);
    if (value >= INT_MIN && value <= INT_MAX)
        return (int)value;
    input_fail(input, "the number %" PRId64 " in $%s is too large" SAVE_AGAIN, value,
               input->section);
    return 0;
}

int64_t input_size(struct input *input)
{
    if (!input->binary)
        return input_text_integer(input);
    if (input->size_width == sizeof(int32_t))
        return input_int(input);
    int64_t value = 0;
    read_binary(input, &value, sizeof value);
    return value;
}

double input_real(struct input *input)
{
    double value = 0;
    if (input->binary) {
        read_binary(input, &value, sizeof value);
        return value;
    }
    char word[WORD_SIZE];
    char *end = NULL;
    input_word(input, word);
    value = strtod(word, &end);
    return check_number(input, word, end, "a number") ? value : 0;
}

/* A number takes at least two bytes: a digit and a blank. */
int64_t input_plausible(struct input *input, int64_t count, int numbers_each)
{
    if (count < 0 || count > input->bytes_left / 2 / numbers_each)
        input_fail(input,
                   "$%s has a count of %" PRId64 ", which the rest of the file cannot hold\n"
                   "  It is cut short or damaged. Copy it again, or save it again from Gmsh.",
                   input->section, count);
    return input_ok(input) ? count : 0;
}

void input_end_section(struct input *input)
{
    char word[WORD_SIZE];
    input_word(input, word);
    if (strncmp(word, "$End", 4) == 0 && strcmp(word + 4, input->section) == 0)
        return;
    if (input->bytes_left <= 0)
        fail_truncated(input);
    else
        input_fail(input, "$%s does not end where its counts say: \"%.40s\" follows" SAVE_AGAIN,
                   input->section, word);
}

/* Byte by byte, as binary data may run right up to the end mark. */
void input_skip_section(struct input *input)
{
    char mark[WORD_SIZE + 4];
    const int length = snprintf(mark, sizeof mark, "$End%s", input->section);
    for (int matched = 0; matched < length;) {
        const int byte = take(input);
        if (byte == EOF) {
            fail_truncated(input);
            return;
        }
        matched = byte == mark[matched] ? matched + 1 : byte == '$';
    }
}
