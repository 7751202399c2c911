/* The numbers of a table. Points and commas can each mark decimals or thousands, and a comma can
 * part cells too, so most of this is about not mistaking one for another. */
#include "case/csv.h"

#include "case/encoding.h"
#include "case/sheet.h"
#include "case/typography.h"

#include <string.h>
#include <strings.h>

/* A number such as 1,200, whose mark could be either kind. */
struct doubt {
    struct slice cell;
    struct origin origin;
};

struct column {
    int number; /* from 0 */
    bool has_bare_whole, has_padded_doubt;
};

struct csv {
    struct sheet sheet;
    struct column time, value;
    char given_mark, mark;
    bool mark_is_decimal; /* some number has shown it */
    struct doubt doubt;   /* the first */

    /* Where commas part the cells. */
    int header_width, narrowest;
    struct sheet_line split; /* the widest row with neighbours such as 1 and 200.5 */
    int split_width;
};

static const char *mark_name(char mark)
{
    return mark == '.' ? "point" : "comma";
}

static char other_mark(char mark)
{
    return mark == '.' ? ',' : '.';
}

static ibcl_status not_a_number(const struct csv *csv, struct sheet_line line, int column)
{
    const struct slice cell = cell_at(line.text, csv->sheet.separator, column);
    if (cell.length == 0)
        return fail_at(line.origin,
                       "this row has nothing in column %d\n"
                       "  Fill it in, remove the row, or choose another column.",
                       column + 1);
    for (const char *mark = ".,"; *mark != '\0' && csv->given_mark == 0; mark++) {
        if (cell_grouped_number(cell, *mark, &(double){0}))
            return fail_at(line.origin,
                           "\"%.*s\" in column %d has a mark for thousands\n"
                           "  Save the table without them, or add decimal = %s to its section.",
                           SHOWN(cell), column + 1, mark_name(*mark));
    }
    return fail_at(line.origin,
                   "\"%.*s\" in column %d is not a number\n"
                   "  Write one such as -1.5 or 2e3, without a unit. If this line is no row, start "
                   "it with #.",
                   SHOWN(cell), column + 1);
}

/* Whether a cell looks more like a number gone wrong, or a missing one, than like a name. */
static bool is_spoilt(struct slice cell)
{
    static const char *const missing[] = {"nan", "inf", "-inf", "infinity", "na", "n/a", "null"};
    if (cell.length == 0 || strchr("0123456789+-.#", cell.start[0]) != NULL)
        return true;
    for (int k = 0; k < COUNT(missing); k++) {
        if (strlen(missing[k]) == (size_t)cell.length &&
            strncasecmp(cell.start, missing[k], (size_t)cell.length) == 0)
            return true;
    }
    return cell_is_number(cell_at(cell, ' ', 1));
}

/* A first row with a slip in it must not pass for a header. */
static ibcl_status check_header(struct csv *csv)
{
    const char separator = csv->sheet.separator;
    const struct sheet_line header = sheet_header(&csv->sheet);
    if (header.origin.line == 0 || header.mark > 0)
        return IBCL_OK;
    const struct slice time = cell_at(header.text, separator, csv->time.number);
    const bool has_value = cell_is_number(cell_at(header.text, separator, csv->value.number));
    if (cell_is_number(time) && csv->time.number == 0)
        return not_a_number(csv, header, csv->value.number);
    const struct sheet_line above = csv->sheet.headings[1];
    const bool headed = above.mark == 0 && cell_count(above.text, separator) > csv->value.number;
    if (has_value && (headed || is_spoilt(time)))
        return not_a_number(csv, header, cell_is_number(time) ? 0 : csv->time.number);
    csv->header_width = cell_count(header.text, separator);
    return IBCL_OK;
}

static void weigh_mark(struct csv *csv, struct column *column, struct slice cell)
{
    if (csv->mark_is_decimal)
        return;
    csv->mark_is_decimal = !cell_grouped_number(cell, other_mark(csv->mark), &(double){0});
    column->has_padded_doubt = column->has_padded_doubt || cell.start[cell.length - 1] == '0';
    if (csv->doubt.cell.start == NULL)
        csv->doubt = (struct doubt){cell, csv->sheet.line.origin};
}

static ibcl_status read_number(struct csv *csv, struct column *column, double *number)
{
    const struct sheet_line line = csv->sheet.line;
    const struct slice cell = cell_at(line.text, csv->sheet.separator, column->number);
    if (csv->given_mark != 0 && cell_grouped_number(cell, csv->given_mark, number))
        return IBCL_OK;
    char mark = 0;
    if (!cell_number(cell, number, &mark))
        return not_a_number(csv, line, column->number);
    if (mark == 0) {
        column->has_bare_whole = true;
        return IBCL_OK;
    }
    if (csv->given_mark != 0 && mark != csv->given_mark)
        return fail_at(line.origin,
                       "\"%.*s\" has a decimal %s, and the case says decimal = %s\n"
                       "  Change one of the two.",
                       SHOWN(cell), mark_name(mark), mark_name(csv->given_mark));
    if (csv->mark != 0 && mark != csv->mark)
        return fail_at(line.origin,
                       "\"%.*s\" has a %s, and the numbers before it have a %s\n"
                       "  Use one decimal mark throughout. If the other marks thousands, add\n"
                       "  decimal = point or decimal = comma to the table's section.",
                       SHOWN(cell), mark_name(mark), mark_name(csv->mark));
    csv->mark = mark;
    weigh_mark(csv, column, cell);
    return IBCL_OK;
}

/* If no number has shown what its mark is, the separator's custom decides. But a spreadsheet that
 * writes 950 would not write 1.2 as 1.200. */
static ibcl_status check_doubt(const struct csv *csv)
{
    const char separator = csv->sheet.separator;
    const bool uneven = (csv->time.has_bare_whole && csv->time.has_padded_doubt) ||
                        (csv->value.has_bare_whole && csv->value.has_padded_doubt);
    const bool customary = csv->mark == (separator == ';' ? ',' : '.');
    if (csv->mark == 0 || csv->mark_is_decimal ||
        (customary && !(uneven && (separator == ';' || separator == '\t'))))
        return IBCL_OK;
    return fail_at(csv->doubt.origin,
                   "cannot tell whether the %s in \"%.*s\" marks decimals or thousands\n"
                   "  Add to the table's section decimal = %s for the one, or decimal = %s for "
                   "the other.",
                   mark_name(csv->mark), SHOWN(csv->doubt.cell), mark_name(csv->mark),
                   mark_name(other_mark(csv->mark)));
}

/* Whether two cells among those that are read could be the parts of a number such as 1,200.5. */
static bool may_be_split(const struct csv *csv, struct slice row)
{
    const int last = int_max(csv->time.number, csv->value.number);
    for (int k = 0; k <= last && row.start != NULL; k++) {
        struct slice rest = row;
        cell_take(&row, ',');
        const struct slice next = cell_at(row, ',', 0);
        if (next.length < 3)
            continue;
        rest.length = (int)(next.start + next.length - rest.start);
        if (cell_grouped_number(slice_trimmed(rest), '.', &(double){0}))
            return true;
    }
    return false;
}

/* Unquoted commas inside numbers make a row wider than the header, or than other rows. */
static ibcl_status check_commas(struct csv *csv)
{
    const struct sheet_line line = csv->sheet.line;
    const int width = cell_width(line.text, ',');
    const bool split = width > csv->header_width && may_be_split(csv, line.text);
    const int count = width > csv->header_width ? cell_count(line.text, ',') : 0;
    if (csv->header_width >= 2 && count > csv->header_width &&
        (split || memchr(line.text.start, '.', (size_t)line.text.length) == NULL))
        return fail_at(line.origin,
                       "this row has %d cells, and the header has %d\n"
                       "  If it has decimal commas or commas for thousands, part the columns by "
                       "semicolons.",
                       count, csv->header_width);
    csv->narrowest = csv->narrowest > 0 ? int_min(csv->narrowest, width) : width;
    if (split && width > csv->split_width) {
        csv->split = line;
        csv->split_width = width;
    }
    if (csv->split_width <= csv->narrowest)
        return IBCL_OK;
    return fail_at(csv->split.origin,
                   "this row has %d cells and another has %d, so a comma may mark thousands\n"
                   "  Remove such marks, or give all rows the same number of cells.",
                   csv->split_width, csv->narrowest);
}

static ibcl_status read_row(struct csv *csv, struct waveform *waveform)
{
    struct sample row = {0};
    if (csv->sheet.separator == ',')
        TRY(check_commas(csv));
    TRY(read_number(csv, &csv->time, &row.time));
    TRY(read_number(csv, &csv->value, &row.value));
    if (waveform->count == 0 || row.time > waveform->rows[waveform->count - 1].time) {
        *APPEND(struct sample, waveform->rows, waveform->count) = row;
        return IBCL_OK;
    }
    TRY(check_doubt(csv));
    return fail_at(csv->sheet.line.origin,
                   "the time %.15g does not increase from %.15g in the row before\n"
                   "  Sort the rows by column %d, or give another as time_column. For a jump, use "
                   "two close times.",
                   row.time, waveform->rows[waveform->count - 1].time, csv->time.number + 1);
}

static ibcl_status find_columns(struct csv *csv, struct csv_request request)
{
    csv->time.number = sheet_time_column(&csv->sheet);
    if (request.time_column != NULL)
        TRY(sheet_find_column(&csv->sheet, request.time_column, &csv->time.number));
    TRY(sheet_find_column(&csv->sheet, request.column, &csv->value.number));
    if (csv->value.number != csv->time.number)
        return IBCL_OK;
    return fail(IBCL_BAD_INPUT,
                "column %s holds no values, as %s is the time\n"
                "  Give another as column, or as time_column.",
                request.column, csv->time.number == 0 ? "the first column" : "it");
}

static ibcl_status read_rows(struct csv_request request, const char *content,
                             struct waveform *waveform)
{
    const char mark = (char)request.decimal_mark;
    struct csv csv = {.given_mark = mark, .mark_is_decimal = mark != 0};
    TRY(sheet_open(&csv.sheet, request.path, content));
    TRY(find_columns(&csv, request));
    TRY(check_header(&csv));
    do
        TRY(read_row(&csv, waveform));
    while (sheet_next_row(&csv.sheet));
    return check_doubt(&csv);
}

ibcl_status csv_read(struct csv_request request, struct waveform *waveform)
{
    const struct text_limits limits = {CSV_MAX_BYTES, CSV_MAX_LINE};
    struct text content = {0};
    struct text plain = {0};
    ibcl_status status = encoding_read(request.path, limits, &content, &(int){0});
    if (status == IBCL_OK)
        typography_add_plain(&plain, content.data);
    text_destroy(&content);
    if (status == IBCL_OK)
        status = read_rows(request, plain.data, waveform);
    text_destroy(&plain);
    return status;
}
