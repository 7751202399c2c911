#include "case/cells.h"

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

static bool separates(char c, char separator)
{
    return c == separator || (separator == ' ' && c == '\t');
}

/* A quote counts only at the start of a cell, so that 1" is text. */
static int cell_length(struct slice line, char separator)
{
    const bool quoted = line.length > 0 && *slice_trimmed(line).start == '"';
    bool inside = false;
    int length = 0;
    for (; length < line.length && (inside || !separates(line.start[length], separator)); length++)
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

bool cell_number(struct slice cell, double *number, char *mark)
{
    char digits[MAX_NUMBER] = {0};
    if (cell.length == 0 || cell.length >= MAX_NUMBER || cell.start[cell.length - 1] == ',')
        return false;
    for (int k = 0; k < cell.length; k++) {
        const char c = cell.start[k];
        if (strchr("0123456789+-.,eEdD", c) == NULL)
            return false;
        if (c == '.' || c == ',')
            *mark = c;
        digits[k] = (char)(c == ',' ? '.' : c == 'd' || c == 'D' ? 'e' : c);
    }
    char *end = NULL;
    *number = strtod(digits, &end);
    return *end == '\0' && isfinite(*number);
}
