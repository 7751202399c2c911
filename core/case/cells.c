#include "case/cells.h"

#include "base/text.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NUMBER = 128 };

struct slice slice_trimmed(struct slice slice)
{
    while (slice.length > 0 && isspace((unsigned char)slice.start[0]))
        slice = (struct slice){slice.start + 1, slice.length - 1};
    while (slice.length > 0 && isspace((unsigned char)slice.start[slice.length - 1]))
        slice.length--;
    return slice;
}

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static bool separates(struct slice line, int at, char separator)
{
    if (separator != ' ')
        return line.start[at] == separator;
    return is_blank(line.start[at]) &&
           (at + 1 == line.length || (line.start[at + 1] != '(' && line.start[at + 1] != '['));
}

/* A quote counts only at the start of a cell, so that 1" is text. */
static int cell_length(struct slice line, char separator)
{
    int length = 0;
    while (length < line.length && is_blank(line.start[length]) && line.start[length] != separator)
        length++;
    const bool quoted = length < line.length && line.start[length] == '"';
    bool inside = false;
    for (; length < line.length && (inside || !separates(line, length, separator)); length++)
        inside ^= quoted && line.start[length] == '"';
    return length;
}

struct slice cell_take(struct slice *line, char separator)
{
    if (line->start == NULL)
        return *line;
    const struct slice rest = separator == ' ' ? slice_trimmed(*line) : *line;
    const int length = cell_length(rest, separator);
    *line = length < rest.length ? (struct slice){rest.start + length + 1, rest.length - length - 1}
                                 : (struct slice){NULL, 0};
    const struct slice cell = slice_trimmed((struct slice){rest.start, length});
    if (cell.length < 2 || strchr("\"'", cell.start[0]) == NULL ||
        cell.start[cell.length - 1] != cell.start[0])
        return cell;
    return slice_trimmed((struct slice){cell.start + 1, cell.length - 2});
}

struct slice cell_at(struct slice line, char separator, int column)
{
    for (int k = 0; k < column && line.start != NULL; k++)
        cell_take(&line, separator);
    return cell_take(&line, separator);
}

int cell_count(struct slice line, char separator)
{
    int count = 0;
    for (int k = 1; line.start != NULL; k++)
        count = cell_take(&line, separator).length > 0 ? k : count;
    return count;
}

int cell_width(struct slice line, char separator)
{
    int width = 0;
    for (; line.start != NULL; width++)
        cell_take(&line, separator);
    return width;
}

bool cell_number(struct slice cell, double *number, char *mark)
{
    char digits[MAX_NUMBER] = {0};
    if (cell.length == 0 || cell.length >= MAX_NUMBER || cell.start[cell.length - 1] == ',')
        return false;
    for (int k = 0; k < cell.length; k++) {
        const char c = cell.start[k];
        if (!isdigit((unsigned char)c) && strchr("+-.,eEdD", c) == NULL)
            return false;
        if (c == '.' || c == ',')
            *mark = c;
        digits[k] = (char)(c == ',' ? '.' : c == 'd' || c == 'D' ? 'e' : c);
    }
    char *end = NULL;
    *number = strtod(digits, &end);
    return *end == '\0' && isfinite(*number);
}

bool cell_is_number(struct slice cell)
{
    return cell_number(cell, &(double){0}, &(char){0});
}

static int count_digits(struct slice cell, int from)
{
    int to = from;
    while (to < cell.length && isdigit((unsigned char)cell.start[to]))
        to++;
    return to - from;
}

bool cell_grouped_number(struct slice cell, char mark, double *number)
{
    if (cell.length < 5 || cell.length >= MAX_NUMBER)
        return false;
    const int sign = cell.start[0] == '-' || cell.start[0] == '+';
    const int lead = count_digits(cell, sign);
    if (lead < 1 || lead > 3 || cell.start[sign] == '0')
        return false;
    int at = sign + lead;
    const char thousands = cell.start[at];
    if (thousands == mark || strchr(".,' ", thousands) == NULL)
        return false;
    struct text bare = {0};
    text_add_bytes(&bare, cell.start, (size_t)at);
    for (; at < cell.length && cell.start[at] == thousands && count_digits(cell, at + 1) == 3;
         at += 4)
        text_add_bytes(&bare, cell.start + at + 1, 3);
    text_add_bytes(&bare, cell.start + at, (size_t)(cell.length - at));
    const bool sound = (at == cell.length || cell.start[at] == mark) &&
                       cell_number((struct slice){bare.data, (int)bare.length}, number, &mark);
    text_destroy(&bare);
    return sound;
}
