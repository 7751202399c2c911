/* Stretches of text, and their words and numbers, whatever the locale. */
#ifndef READER_SPAN_H
#define READER_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#pragma GCC visibility push(hidden)

enum { LONGEST_LINE = 1 << 24 };

struct span {
    const char *at, *end;
};

/* The arguments for "%.*s" that quote its beginning in a message. */
#define QUOTED(span) (span_length(span) < 60 ? (int)span_length(span) : 60), (span).at

static inline size_t span_length(struct span span)
{
    return (size_t)(span.end - span.at);
}

static inline bool is_blank(char letter)
{
    return letter == ' ' || (letter >= '\t' && letter <= '\r');
}

static inline bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

static inline char lower_case(char letter)
{
    return (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

/* NULL counts as "". */
struct span span_of(const char *text);
struct span span_trimmed(struct span span);

/* These ignore letter case. */
bool span_is(struct span span, const char *word);
bool span_starts_with(struct span span, const char *prefix);

/* Where that text first is, in its exact spelling; or NULL. */
const char *span_find(struct span span, const char *text);

/* These take the next word, or the rest of the line, off the front. They add the lines that they
 * pass to *line, unless that is 0. The word is empty at the end. Neither takes more than
 * LONGEST_LINE bytes, so that a large file of another kind is soon refused. */
struct span span_take_word(struct span *text, int *line);
struct span span_take_line(struct span *text, int *line);
void span_skip(struct span *text, const char *to, int *line);

/* Whether the whole of it is such a number. A real one may have Fortran's exponent, as in 1.5D-3,
 * or be nan or inf. */
bool span_to_integer(struct span word, int64_t *value);
bool span_to_real(struct span word, double *value);

#pragma GCC visibility pop

#endif
