#include "span.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DIGITS = 40, EXACT_DIGITS = 15, EXACT_POWER = 22, LONGEST_NUMBER = 1000 };

struct span span_of(const char *text)
{
    text = text != NULL ? text : "";
    return (struct span){text, text + strlen(text)};
}

struct span span_trimmed(struct span span)
{
    while (span.at < span.end && is_blank(*span.at))
        span.at++;
    while (span.at < span.end && is_blank(span.end[-1]))
        span.end--;
    return span;
}

bool span_starts_with(struct span span, const char *prefix)
{
    for (; *prefix != '\0'; prefix++, span.at++)
        if (span.at == span.end || lower_case(*span.at) != lower_case(*prefix))
            return false;
    return true;
}

bool span_is(struct span span, const char *word)
{
    return span_length(span) == strlen(word) && span_starts_with(span, word);
}

const char *span_find(struct span span, const char *text)
{
    const size_t length = strlen(text);
    for (; span_length(span) >= length; span.at++) {
        span.at = memchr(span.at, text[0], span_length(span) - length + 1);
        if (span.at == NULL || memcmp(span.at, text, length) == 0)
            return span.at;
    }
    return NULL;
}

/* Whether the first letter is the last of LF, CRLF or CR. */
static bool ends_line(struct span text)
{
    return *text.at == '\n' || (*text.at == '\r' && (span_length(text) == 1 || text.at[1] != '\n'));
}

void span_skip(struct span *text, const char *to, int *line)
{
    for (; *line > 0 && text->at < to; text->at++)
        *line += *line < INT_MAX && ends_line(*text);
    text->at = to;
}

static const char *farthest_end(const char *start, const char *end)
{
    return end - start > LONGEST_LINE ? start + LONGEST_LINE : end;
}

struct span span_take_word(struct span *text, int *line)
{
    const char *start = text->at;
    while (start < text->end && is_blank(*start))
        start++;
    span_skip(text, start, line);
    const char *end = start;
    for (const char *last = farthest_end(start, text->end); end < last && !is_blank(*end);)
        end++;
    text->at = end;
    return (struct span){start, end};
}

struct span span_take_line(struct span *text, int *line)
{
    const char *start = text->at;
    const char *last = farthest_end(start, text->end);
    struct span rest = *text;
    while (rest.at < last && !ends_line(rest))
        rest.at++;
    *text = rest;
    span_skip(text, rest.at + (rest.at < last), line);
    return span_trimmed((struct span){start, rest.at});
}

/* Returns whether it was a minus. */
static bool take_sign(struct span *word)
{
    const bool negative = word->at < word->end && *word->at == '-';
    word->at += word->at < word->end && (negative || *word->at == '+');
    return negative;
}

bool span_to_integer(struct span word, int64_t *value)
{
    const bool negative = take_sign(&word);
    int64_t size = 0;
    *value = 0;
    for (const char *at = word.at; at < word.end; at++) {
        if (!is_digit(*at) || size > (INT64_MAX - 9) / 10)
            return false;
        size = 10 * size + (*at - '0');
    }
    *value = negative ? -size : size;
    return word.at < word.end;
}

/* The number `digits` x 10^power. Its first digit is not 0. */
struct decimal {
    char digits[MOST_DIGITS + 16];
    int count, power;
};

static bool take_digits(struct span *word, struct decimal *number)
{
    bool any = false;
    for (bool fraction = false; word->at < word->end; word->at++) {
        const char letter = *word->at;
        if (letter == '.' && !fraction) {
            fraction = true;
            continue;
        }
        if (!is_digit(letter))
            break;
        any = true;
        number->power += (number->count == MOST_DIGITS) - fraction;
        if (number->count < MOST_DIGITS && (number->count > 0 || letter != '0'))
            number->digits[number->count++] = letter;
    }
    return any;
}

/* One operation on two exact numbers rounds correctly. The rest go to strtod without a decimal
 * point, which is all that the locale could change. */
static double value_of(struct decimal *number)
{
    static const double powers[EXACT_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (number->count > EXACT_DIGITS || abs(number->power) > EXACT_POWER) {
        (void)snprintf(number->digits + number->count, sizeof number->digits - MOST_DIGITS, "e%d",
                       number->power);
        return strtod(number->digits, NULL);
    }
    int64_t whole = 0;
    for (int k = 0; k < number->count; k++)
        whole = 10 * whole + (number->digits[k] - '0');
    return number->power < 0 ? (double)whole / powers[-number->power]
                             : (double)whole * powers[number->power];
}

bool span_to_real(struct span word, double *value)
{
    const double sign = take_sign(&word) ? -1 : 1;
    const struct span name = word;
    struct decimal number;
    number.count = number.power = 0;
    *value = 0;
    if (span_length(word) > LONGEST_NUMBER || !take_digits(&word, &number)) {
        const bool infinite = span_is(name, "inf") || span_is(name, "infinity");
        *value = infinite ? sign * HUGE_VAL : NAN;
        return infinite || span_is(name, "nan") || span_is(name, "nan(ind)");
    }
    if (word.at < word.end) {
        const char mark = lower_case(*word.at++);
        int64_t exponent = 0;
        if ((mark != 'e' && mark != 'd') || !span_to_integer(word, &exponent))
            return false;
        number.power += (int)fmax(fmin((double)exponent, 99999), -99999);
    }
    *value = sign * value_of(&number);
    return true;
}
