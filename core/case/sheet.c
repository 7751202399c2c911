/* The first line that begins with a number is the first row, and sets the separator. Whatever
 * stands above it is a title or a header. */
#include "case/sheet.h"

#include "base/spelling.h"
#include "case/encoding.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_COLUMNS = 1 << 20, MAX_BREAKS_IN_CELL = 16 };

static bool is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c) != NULL;
}

static bool has_number(struct slice line, char separator, int column)
{
    return cell_is_number(cell_at(line, separator, column));
}

/* A title such as "3 beats" begins with a number too. */
static bool is_row(struct slice line, char separator)
{
    return has_number(line, separator, 0) &&
           (separator == ' ' ? has_number(line, ' ', 1) : cell_count(line, separator) > 1);
}

/* The separator with which this line is a row, or 0. In 0,5;1,2 and 0,5 1,2 a comma is none. */
static char find_separator(struct slice line)
{
    for (const char *separator = "\t;|, "; *separator != '\0'; separator++) {
        if (is_row(line, *separator) &&
            (*separator != ',' || has_number(line, ',', 1) || !is_row(line, ' ')))
            return *separator;
    }
    return 0;
}

/* A quoted cell may hold line breaks, but a stray quote must not swallow rows. Returns the quote
 * that ends the cell, or else the one that it was given. */
static const char *closing_quote(const char *opening)
{
    const char *c = opening + 1;
    for (int breaks = 0; breaks <= MAX_BREAKS_IN_CELL;) {
        c += strcspn(c, "\"\r\n");
        if (*c == '"' && c[1] != '"')
            return breaks == 0 || strchr(",;|\t\r\n", c[1]) != NULL ? c : opening;
        if (*c == '"') {
            c += 2;
            continue;
        }
        c = encoding_after_line(c);
        if (*c == '\0' || find_separator((struct slice){c, (int)strcspn(c, "\r\n")}) != 0)
            break;
        breaks++;
    }
    return opening;
}

static struct slice take_line(struct sheet *sheet)
{
    const char *start = sheet->at;
    const char *end = start;
    while (*(end += strcspn(end, "\"\r\n")) == '"')
        end = (end == start || is_one_of(end[-1], ",;|\t") ? closing_quote(end) : end) + 1;
    sheet->lines++;
    for (const char *c = start; (c += strcspn(c, "\r\n")) < end; c = encoding_after_line(c))
        sheet->lines++;
    sheet->at = encoding_after_line(end);
    return (struct slice){start, (int)(end - start)};
}

/* The length of what marks the line as a comment, or 0. A spreadsheet's #REF! or #N/A is none. */
static int comment_mark(const struct sheet *sheet, const char *line)
{
    const char *start = line + strspn(line, " \t");
    const size_t word = *start == '#' ? strspn(start + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0") : 0;
    const bool failed =
        word > 0 && is_one_of(start[1 + word], "!?") && is_one_of(start[2 + word], ",;|\t");
    if (failed || text_starts_with(start, "#N/A"))
        return 0;
    const size_t marks = strspn(start, sheet->separator == ';' ? "#%/!`" : "#%/!`;");
    return marks > 0 ? (int)(start + marks - line) : 0;
}

/* Passes over lines that hold nothing but separators. */
static bool next_line(struct sheet *sheet)
{
    while (*sheet->at != '\0') {
        const int number = sheet->lines + 1;
        const struct slice line = take_line(sheet);
        sheet->line.origin.line = number;
        if (strspn(line.start, " \t\f,;|\"") == (size_t)line.length)
            continue;
        int margin = 0;
        while (margin < sheet->margin && line.start[margin] == sheet->separator)
            margin++;
        const int mark = comment_mark(sheet, line.start + margin);
        sheet->line.mark = mark;
        sheet->line.text = (struct slice){line.start + margin + mark, line.length - margin - mark};
        return true;
    }
    return false;
}

bool sheet_next_row(struct sheet *sheet)
{
    while (next_line(sheet)) {
        if (sheet->line.mark == 0)
            return true;
    }
    return false;
}

/* The separator that a first line such as sep=; declares, or 0. */
static char declared_separator(const char *content)
{
    content += *content == '"';
    return (char)(strncasecmp(content, "sep=", 4) == 0 && is_one_of(content[4], ",;|\t ")
                      ? content[4]
                      : 0);
}

/* How many separators stand before what is otherwise a row. */
static int find_margin(struct slice line)
{
    if (!is_one_of(line.start[0], ",;|\t"))
        return 0;
    const int margin = (int)strspn(line.start, (const char[]){line.start[0], '\0'});
    return is_row((struct slice){line.start + margin, line.length - margin}, line.start[0]) ? margin
                                                                                            : 0;
}

/* Notes in `indented` the first line that would be a row but for a margin. That could also be a
 * header or a comment, so it counts only in a file with no other rows. */
static bool find_first_row(struct sheet *sheet, struct sheet *indented)
{
    while (next_line(sheet)) {
        const struct sheet_line *line = &sheet->line;
        const struct slice whole = {line->text.start - line->mark, line->text.length + line->mark};
        const int margin = find_margin(whole);
        if (margin > 0 && indented->margin == 0) {
            indented->margin = margin;
            indented->separator = whole.start[0];
        }
        if (margin == 0 && line->mark == 0) {
            if (sheet->separator == 0)
                sheet->separator = find_separator(line->text);
            if (sheet->separator != 0 && is_row(line->text, sheet->separator))
                return true;
        }
        memmove(sheet->headings + 1, sheet->headings, sizeof sheet->headings - sizeof *line);
        sheet->headings[0] = *line;
    }
    return false;
}

ibcl_status sheet_open(struct sheet *sheet, const char *path, const char *content)
{
    *sheet =
        (struct sheet){content, .line.origin.file = path, .separator = declared_separator(content)};
    if (sheet->separator != 0)
        take_line(sheet);
    struct sheet indented = *sheet;
    if (find_first_row(sheet, &indented))
        return IBCL_OK;
    if (indented.margin > 0 && find_first_row(&indented, &(struct sheet){0})) {
        *sheet = indented;
        return IBCL_OK;
    }
    return fail_at(sheet->line.origin,
                   "this table ends without a row of a time and a value\n"
                   "  Give two columns of numbers, parted by commas, semicolons or tabs.\n"
                   "  The first column cannot hold labels, dates or times of day.");
}

struct sheet_line sheet_header(const struct sheet *sheet)
{
    for (int k = 0; k < SHEET_MAX_HEADINGS && sheet->headings[k].origin.line > 0; k++) {
        if (sheet->headings[k].mark == 0)
            return sheet->headings[k];
    }
    return sheet->headings[0];
}

/* Loosely, "Pressure (mmHg)" is called pressure. */
static bool is_called(struct slice cell, const char *name, bool loosely)
{
    const int length = (int)strlen(name);
    if (cell.length < length || strncasecmp(cell.start, name, (size_t)length) != 0)
        return false;
    const struct slice rest =
        slice_trimmed((struct slice){cell.start + length, cell.length - length});
    return rest.length == 0 || (loosely && is_one_of(rest.start[0], "(["));
}

/* How many cells of the heading have that name. *column becomes the first of them. */
static int find_name(const struct sheet *sheet, struct slice heading, const char *name,
                     bool loosely, int *column)
{
    int found = 0;
    for (int k = 0; heading.start != NULL; k++) {
        if (is_called(cell_take(&heading, sheet->separator), name, loosely) && found++ == 0)
            *column = k;
    }
    return found;
}

/* Where blanks part the columns, a name of two words would shift all those after it. */
static bool is_aligned(const struct sheet *sheet, struct slice heading)
{
    return sheet->separator != ' ' || cell_count(heading, ' ') == cell_count(sheet->line.text, ' ');
}

static ibcl_status unknown_column(const struct sheet *sheet, const char *name)
{
    struct sheet_line header = sheet_header(sheet);
    if (header.origin.line == 0)
        return fail_at(sheet->line.origin,
                       "there is no column \"%s\", as this table has no header\n"
                       "  Give the column's number, counting from 1.",
                       name);
    struct spelling spelling = {.wanted = name};
    struct text offered = {0};
    while (header.text.start != NULL) {
        const struct slice cell = cell_take(&header.text, sheet->separator);
        offered.length = 0;
        text_add(&offered, "%.*s", SHOWN(cell));
        if (cell.length > 0)
            spelling_offer(&spelling, offered.data);
    }
    text_destroy(&offered);
    return spelling_advise(&spelling, fail_at(header.origin, "there is no column \"%s\"", name));
}

ibcl_status sheet_find_column(const struct sheet *sheet, const char *name, int *column)
{
    if (name[strspn(name, "0123456789")] == '\0') {
        *column = (int)fmin(strtod(name, NULL), MAX_COLUMNS) - 1;
        return *column >= 0 ? IBCL_OK
                            : fail(IBCL_BAD_INPUT, "there is no column 0\n  They count from 1.");
    }
    for (int k = 0; k < 2 * SHEET_MAX_HEADINGS; k++) {
        const struct sheet_line heading = sheet->headings[k / 2];
        const int found = find_name(sheet, heading.text, name, k % 2 == 1, column);
        if (found > 1)
            return fail_at(heading.origin,
                           "%d columns are called \"%s\"\n"
                           "  Give the number of the one that you mean, counting from 1.",
                           found, name);
        if (found == 1 && !is_aligned(sheet, heading.text))
            return fail_at(heading.origin,
                           "cannot tell which column is \"%s\": blanks part this line into %d "
                           "names, and the first row into %d cells\n"
                           "  Give the column's number, or put names of several words in quotes.",
                           name, cell_count(heading.text, ' '), cell_count(sheet->line.text, ' '));
        if (found == 1)
            return IBCL_OK;
    }
    return unknown_column(sheet, name);
}

/* A bare t may be a temperature, unless it follows the nameless column of row numbers that data
 * frames are saved with. */
int sheet_time_column(const struct sheet *sheet)
{
    static const char *const names[] = {"time", "zeit", "temps", "tiempo", "tempo", "tijd", "t"};
    const struct slice header = sheet_header(sheet).text;
    const struct slice first = cell_at(header, sheet->separator, 0);
    if (header.start == NULL || is_called(first, "t", true) || !is_aligned(sheet, header))
        return 0;
    for (int k = 0, column = 0; k < COUNT(names) - (first.length > 0); k++) {
        if (find_name(sheet, header, names[k], true, &column) > 0)
            return has_number(sheet->line.text, sheet->separator, column) ? column : 0;
    }
    return 0;
}
