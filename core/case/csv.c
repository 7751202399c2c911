/* The first line that begins with a number is the first row, and sets the separator. Whatever
 * stands above it is a title or a header. */
#include "case/csv.h"

#include "base/file.h"
#include "base/numbers.h"
#include "base/spelling.h"
#include "case/cells.h"
#include "case/encoding.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_BYTES = 1 << 27, MAX_HEADINGS = 8, MAX_COLUMNS = 1 << 20, MAX_SHOWN = 40 };

struct line {
    struct slice text; /* without the mark of a comment */
    int number;
    bool comment;
};

struct csv {
    const char *path, *at;
    struct line line;
    struct line headings[MAX_HEADINGS]; /* the lines above the first row, the nearest first */
    char separator, decimal_mark;
    int column;
    int width; /* of the header; 0 if there is none */
};

#define SHOWN(slice) int_min((slice).length, MAX_SHOWN), (slice).start

static struct origin place(const struct csv *csv, struct line line)
{
    return (struct origin){csv->path, line.number};
}

/* Passes over lines that hold nothing but separators. Lines end with LF, CRLF or CR. */
static bool next_line(struct csv *csv)
{
    while (*csv->at != '\0') {
        const char *start = csv->at;
        const size_t length = strcspn(start, "\r\n");
        csv->at += length;
        csv->at += *csv->at == '\r';
        csv->at += *csv->at == '\n';
        csv->line.number++;
        if (strspn(start, " \t\f\x1A,;\"") == length)
            continue;
        const size_t indent = strspn(start, " \t");
        const size_t marks = strspn(start + indent, csv->separator == ';' ? "#%/!" : "#%/!;");
        const size_t skipped = marks > 0 ? indent + marks : 0;
        csv->line.comment = marks > 0;
        csv->line.text = (struct slice){start + skipped, (int)(length - skipped)};
        return true;
    }
    return false;
}

static bool is_number(struct slice cell)
{
    return cell_number(cell, &(double){0}, &(char){0});
}

/* The separator with which this line is a row, or 0. A comma is tried late, as in 0,5;1,2 it is
 * none. */
static char find_separator(struct slice line)
{
    for (const char *separator = "\t;, "; *separator != '\0'; separator++) {
        if (is_number(cell_at(line, *separator, 0)) && cell_count(line, *separator) > 1)
            return *separator;
    }
    return 0;
}

static ibcl_status find_first_row(struct csv *csv)
{
    while (next_line(csv)) {
        if (!csv->line.comment)
            csv->separator = find_separator(csv->line.text);
        /* A title such as "3 beats" begins with a number too. */
        if (csv->separator == ' ' && !is_number(cell_at(csv->line.text, ' ', 1)))
            csv->separator = 0;
        if (csv->separator != 0)
            return IBCL_OK;
        memmove(csv->headings + 1, csv->headings, sizeof csv->headings - sizeof *csv->headings);
        csv->headings[0] = csv->line;
    }
    return fail_at(place(csv, csv->line),
                   "this table ends without a row of a time and a value\n"
                   "  Give two columns of numbers, parted by commas, semicolons or tabs.");
}

/* Loosely, "Pressure (mmHg)" is called pressure. */
static bool is_called(struct slice cell, const char *name, bool loosely)
{
    const int length = (int)strlen(name);
    if (cell.length < length || strncasecmp(cell.start, name, (size_t)length) != 0)
        return false;
    const struct slice rest =
        slice_trimmed((struct slice){cell.start + length, cell.length - length});
    return rest.length == 0 || (loosely && (rest.start[0] == '(' || rest.start[0] == '['));
}

/* How many cells of the heading have that name. */
static int find_name(struct csv *csv, struct slice heading, const char *name, bool loosely)
{
    int found = 0;
    for (int column = 0; heading.start != NULL; column++) {
        if (is_called(cell_take(&heading, csv->separator), name, loosely)) {
            csv->column = column;
            found++;
        }
    }
    return found;
}

/* The nearest heading that is no comment, if there is one. */
static struct line header(const struct csv *csv)
{
    for (int k = 0; k < MAX_HEADINGS && csv->headings[k].number > 0; k++) {
        if (!csv->headings[k].comment)
            return csv->headings[k];
    }
    return csv->headings[0];
}

static ibcl_status unknown_column(const struct csv *csv, const char *name)
{
    struct line line = header(csv);
    if (line.number == 0)
        return fail_at(place(csv, csv->line),
                       "there is no column \"%s\", as this table has no header\n"
                       "  Give the column's number; the time is 1.",
                       name);
    struct arena scratch = {0};
    struct spelling spelling = {.wanted = name};
    while (line.text.start != NULL) {
        const struct slice cell = cell_take(&line.text, csv->separator);
        spelling_offer(&spelling, text_format(&scratch, "%.*s", SHOWN(cell)));
    }
    arena_destroy(&scratch);
    return spelling_advise(&spelling, fail_at(place(csv, line), "there is no column \"%s\"", name));
}

static ibcl_status find_column(struct csv *csv, const char *name)
{
    if (name[strspn(name, "0123456789")] == '\0') {
        csv->column = (int)fmin(strtod(name, NULL), MAX_COLUMNS) - 1;
        return IBCL_OK;
    }
    for (int k = 0; k < 2 * MAX_HEADINGS; k++) {
        const struct line heading = csv->headings[k / 2];
        const int found = find_name(csv, heading.text, name, k % 2 == 1);
        if (found == 1)
            return IBCL_OK;
        if (found > 1)
            return fail_at(place(csv, heading),
                           "%d columns are called \"%s\"\n"
                           "  Give the number of the one that you mean; the time is 1.",
                           found, name);
    }
    return unknown_column(csv, name);
}

static ibcl_status not_a_number(const struct csv *csv, struct line line, int column)
{
    const struct slice cell = cell_at(line.text, csv->separator, column);
    if (cell.length == 0)
        return fail_at(place(csv, line),
                       "this row has nothing in column %d\n"
                       "  Fill it in, remove the row, or choose another column.",
                       column + 1);
    return fail_at(place(csv, line),
                   "\"%.*s\" in column %d is not a number\n"
                   "  Write it without a unit or a mark for thousands. If this line is no row, "
                   "start it with #.",
                   SHOWN(cell), column + 1);
}

/* A first row with a slip in it must not pass for a header. */
static ibcl_status check_header(struct csv *csv)
{
    const struct line line = header(csv);
    if (line.number == 0 || line.comment)
        return IBCL_OK;
    const struct slice time = cell_at(line.text, csv->separator, 0);
    if (is_number(time))
        return not_a_number(csv, line, csv->column);
    const struct line above = csv->headings[1];
    const bool headed = !above.comment && cell_count(above.text, csv->separator) > csv->column;
    const bool numeric = time.length > 0 && strchr("0123456789+-.", time.start[0]) != NULL;
    if ((headed || numeric) && is_number(cell_at(line.text, csv->separator, csv->column)))
        return not_a_number(csv, line, 0);
    csv->width = cell_count(line.text, csv->separator);
    return IBCL_OK;
}

static ibcl_status read_number(struct csv *csv, int column, double *number)
{
    const struct slice cell = cell_at(csv->line.text, csv->separator, column);
    char mark = csv->decimal_mark;
    if (!cell_number(cell, number, &mark))
        return not_a_number(csv, csv->line, column);
    if (csv->decimal_mark != 0 && mark != csv->decimal_mark)
        return fail_at(place(csv, csv->line),
                       "\"%.*s\" has a \"%c\", and the numbers before it have a \"%c\"\n"
                       "  Use one decimal mark throughout, and no mark for thousands.",
                       SHOWN(cell), mark, csv->decimal_mark);
    csv->decimal_mark = mark;
    return IBCL_OK;
}

static ibcl_status check_commas(const struct csv *csv)
{
    const struct slice row = csv->line.text;
    if (csv->separator != ',' || csv->width < 2 || cell_count(row, ',') <= csv->width ||
        memchr(row.start, '.', (size_t)row.length) != NULL)
        return IBCL_OK;
    return fail_at(place(csv, csv->line),
                   "this row has %d cells, and the header has %d\n"
                   "  If it has decimal commas, part the columns by semicolons.",
                   cell_count(row, ','), csv->width);
}

static ibcl_status read_row(struct csv *csv, struct waveform *waveform)
{
    struct sample row = {0};
    TRY(check_commas(csv));
    TRY(read_number(csv, 0, &row.time));
    TRY(read_number(csv, csv->column, &row.value));
    if (waveform->count > 0 && row.time <= waveform->rows[waveform->count - 1].time)
        return fail_at(place(csv, csv->line),
                       "the time %.15g does not increase from %.15g in the row before\n"
                       "  Sort the rows by their first column. For a jump, use two close times.",
                       row.time, waveform->rows[waveform->count - 1].time);
    *APPEND(struct sample, waveform->rows, waveform->count) = row;
    return IBCL_OK;
}

static ibcl_status read_rows(const char *path, const struct text *content, const char *column,
                             struct waveform *waveform)
{
    struct csv csv = {.path = path, .at = text_string(content)};
    if (strlen(csv.at) != content->length)
        return fail_at((struct origin){path, 0}, "this is not a plain text file\n"
                                                 "  If it is a spreadsheet, save it as CSV.");
    TRY(find_first_row(&csv));
    TRY(find_column(&csv, column));
    if (csv.column < 1)
        return fail(IBCL_BAD_INPUT,
                    "column %s holds no values, as the first column is the time\n"
                    "  Name another, or give a number from 2.",
                    column);
    TRY(check_header(&csv));
    do {
        if (!csv.line.comment)
            TRY(read_row(&csv, waveform));
    } while (next_line(&csv));
    return IBCL_OK;
}

ibcl_status csv_read(const char *path, const char *column, struct waveform *waveform)
{
    struct text saved = {0};
    struct text content = {0};
    ibcl_status status = file_read(path, MAX_BYTES, &saved);
    if (status == IBCL_OK) {
        encoding_decode(&saved, &content);
        status = read_rows(path, &content, column, waveform);
    }
    text_destroy(&saved);
    text_destroy(&content);
    return status;
}
