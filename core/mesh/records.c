#include "mesh/records.h"

#include "base/numbers.h"
#include "case/cells.h"
#include "case/encoding.h"
#include "case/typography.h"
#include "mesh/draft.h"

#include <ctype.h>
#include <string.h>

enum { MOST_COLUMNS = 16, MOST_SHOWN = 40, MOST_EXPONENT = 20 };

static const struct text_limits limits = {.file = 1U << 30U, .line = 1U << 16U};

/* So that the product of a few is finite. */
static const double largest_number = 1e50;

const struct record_type record_types[] = {
    [RECORD_VERTEX] = {"vertex", "vertices", 0},
    [RECORD_SPRING] = {"spring", "springs", 2},
    [RECORD_BEAM] = {"beam", "beams", 3},
    [RECORD_TORSION] = {"torsional beam", "torsional beams", 3},
    [RECORD_TARGET] = {"target", "targets", 1},
};

/* A line's numbers. Those past MOST_COLUMNS are only counted. */
struct row {
    double number[MOST_COLUMNS];
    int count;
};

struct scanner {
    struct record_format format;
    const char *at;
    struct origin origin; /* of the line last taken */
    struct text line, plain;
};

/* The next line that holds anything, in plain characters and without its comment; or NULL. */
static const char *take_line(struct scanner *self)
{
    while (*self->at != '\0') {
        const size_t length = strcspn(self->at, "\r\n");
        self->line.length = self->plain.length = 0;
        text_add_bytes(&self->line, self->at, strcspn(self->at, "!#%\r\n"));
        typography_add_plain(&self->plain, text_string(&self->line));
        self->at = encoding_after_line(self->at + length);
        self->origin.line++;
        const char *start = self->plain.data + strspn(self->plain.data, " \t,;");
        if (*start != '\0')
            return start;
    }
    return NULL;
}

/* As in "0,5 0,25": a comma stands between digits, where something else parts numbers too. */
static bool has_decimal_comma(const char *line)
{
    bool tight = false;
    bool loose = false;
    for (const char *at = line + 1; *at != '\0'; at++) {
        tight = tight ||
                (*at == ',' && isdigit((unsigned char)at[-1]) && isdigit((unsigned char)at[1]));
        loose = loose || (strchr(" \t;", at[-1]) != NULL && strchr(" \t;,", *at) == NULL);
    }
    return tight && loose;
}

static ibcl_status fail_number(const struct scanner *self, struct slice word)
{
    int shown = int_min(word.length, MOST_SHOWN);
    while (shown < word.length && ((unsigned char)word.start[shown] & 0xC0U) == 0x80U)
        shown++;
    return fail_at(self->origin,
                   "\"%.*s\" is not a number of a usable size\n"
                   "  A line holds numbers up to %g, and any comment starts with #, %% or !.",
                   shown, word.start, largest_number);
}

static ibcl_status read_row(const struct scanner *self, const char *line, struct row *row)
{
    *row = (struct row){0};
    if (strchr(line, ',') != NULL && has_decimal_comma(line))
        return fail_at(self->origin, "this line seems to have a decimal comma\n"
                                     "  Write decimals with a point, and part numbers by blanks.");
    while (*line != '\0') {
        const struct slice word = {line, (int)strcspn(line, " \t,;")};
        double number = 0;
        if (!cell_number(word, &number, &(char){0}) || fabs(number) > largest_number)
            return fail_number(self, word);
        if (row->count < MOST_COLUMNS)
            row->number[row->count] = number;
        row->count++;
        line += word.length;
        line += strspn(line, " \t,;");
    }
    return IBCL_OK;
}

/* The numbers of columns that a record may have: either of two, or any from the first on. */
struct columns {
    int fewest, most;
    const char *names;
};

enum { ANY_MORE = -1 };

static struct columns columns_of(struct record_format format)
{
    const bool ibamr = format.dialect == DIALECT_IBAMR;
    const bool planar = format.space == 2;
    switch (format.kind) {
    case RECORD_VERTEX:
        return (struct columns){format.space, 3, planar ? "x y" : "x y z"};
    case RECORD_SPRING:
        return ibamr ? (struct columns){4, ANY_MORE, "i j stiffness rest_length [function]"}
                     : (struct columns){4, 5, "i j stiffness rest_length [exponent]"};
    case RECORD_BEAM:
        return (struct columns){4, 4 + format.space,
                                planar ? "i j k stiffness [cx cy]" : "i j k stiffness [cx cy cz]"};
    case RECORD_TORSION:
        return (struct columns){5, 5, "i j k stiffness curvature"};
    default:
        return ibamr ? (struct columns){2, 3, "i stiffness [damping]"}
                     : (struct columns){2, 2, "i stiffness"};
    }
}

static const char *hint_for_columns(struct record_format format, int count)
{
    const bool ibamr = format.dialect == DIALECT_IBAMR;
    if (format.kind == RECORD_VERTEX && count == 2)
        return "The case is 3D. For 2D give the grid two numbers of cells; in vacuum, shift = 0, "
               "0.";
    if (format.kind == RECORD_BEAM && ibamr && format.space == 2 && count == 5)
        return "If it is a torsional beam of IB2d, set dialect = ib2d or pyib2d.";
    if ((format.kind == RECORD_TORSION && (count == 4 || count == 6)) ||
        (format.kind == RECORD_TARGET && count == 3))
        return "If the files are for IBAMR, set dialect = ibamr.";
    return "Check that the file is whole, and that each record has a line to itself.";
}

static ibcl_status check_columns(const struct scanner *self, int count)
{
    const struct columns columns = columns_of(self->format);
    if (count == columns.fewest || count == columns.most ||
        (count > columns.fewest && columns.most == ANY_MORE))
        return IBCL_OK;
    return fail_at(self->origin, "this line has %d number%s, and a %s of %s is: %s\n  %s", count,
                   count == 1 ? "" : "s", record_types[self->format.kind].singular,
                   dialect_name(self->format.dialect), columns.names,
                   hint_for_columns(self->format, count));
}

static ibcl_status read_index(const struct scanner *self, double number, int *vertex)
{
    const int count = self->format.vertex_count;
    const int first = self->format.dialect == DIALECT_IB2D;
    if (number != floor(number))
        return fail_at(self->origin,
                       "%.15g is not a whole number, and so names no vertex\n  The columns are: %s",
                       number, columns_of(self->format).names);
    if (number >= first && number < first + count) {
        *vertex = (int)number - first;
        return IBCL_OK;
    }
    const char *hint = "Check that this file and the .vertex file belong together.";
    if (number == 0)
        hint = "Files that count from 0 need dialect = pyib2d or ibamr.";
    if (number == count)
        hint = "Files that count from 1 need dialect = ib2d.";
    return fail_at(self->origin, "there is no vertex %.15g: in %s they are numbered %d to %d\n  %s",
                   number, dialect_name(self->format.dialect), first, first + count - 1, hint);
}

static ibcl_status check_sign(const struct scanner *self, const char *name, double value)
{
    if (value >= 0)
        return IBCL_OK;
    return fail_at(self->origin, "the %s %g is negative\n  The columns are: %s", name, value,
                   columns_of(self->format).names);
}

static ibcl_status complete_spring(const struct scanner *self, bool has_law, struct record *spring)
{
    const bool ibamr = self->format.dialect == DIALECT_IBAMR;
    const double law = spring->value[SPRING_EXPONENT];
    TRY(check_sign(self, "rest length", spring->value[SPRING_REST]));
    if (spring->vertex[0] == spring->vertex[1])
        return fail_at(self->origin, "this spring joins a vertex to itself\n"
                                     "  Correct it, or remove it and lower the count.");
    if (ibamr && law != 0)
        return fail_at(self->origin,
                       "this spring has the force function %g, which is code in an IBAMR program\n"
                       "  Only the linear one, 0, is known here. If the column is an exponent of "
                       "IB2d's,\n  set dialect = ib2d or pyib2d.",
                       law);
    if (ibamr || !has_law)
        spring->value[SPRING_EXPONENT] = 1;
    else if (law <= 0 || law > MOST_EXPONENT)
        return fail_at(self->origin,
                       "this spring has the exponent %g, which must be above 0 and at most %d\n"
                       "  If the column is a force function of IBAMR's, set dialect = ibamr.",
                       law, MOST_EXPONENT);
    return IBCL_OK;
}

static ibcl_status read_record(const struct scanner *self, const char *line, struct record *record)
{
    const enum record_kind kind = self->format.kind;
    const int width = record_types[kind].width;
    struct row row;
    TRY(read_row(self, line, &row));
    TRY(check_columns(self, row.count));
    record->line = self->origin.line;
    memcpy(record->value, row.number + (width > 0 ? width + 1 : 0), sizeof record->value);
    if (kind == RECORD_VERTEX)
        return IBCL_OK;
    for (int a = 0; a < width; a++)
        TRY(read_index(self, row.number[a], &record->vertex[a]));
    record->stiffness = row.number[width];
    TRY(check_sign(self, "stiffness", record->stiffness));
    if (kind == RECORD_TARGET)
        return check_sign(self, "damping", record->value[TARGET_DAMPING]);
    return kind == RECORD_SPRING ? complete_spring(self, row.count > 4, record) : IBCL_OK;
}

static ibcl_status read_count(struct scanner *self, int *count)
{
    const bool vertices = self->format.kind == RECORD_VERTEX;
    const char *things = record_types[self->format.kind].plural;
    const char *line = take_line(self);
    if (line == NULL)
        return fail_at((struct origin){self->origin.file, 1},
                       "this file is empty\n  It should start with the number of %s.", things);
    struct row row;
    TRY(read_row(self, line, &row));
    const double number = row.number[0];
    if (row.count != 1 || number != floor(number) || number < vertices)
        return fail_at(self->origin,
                       "this line is not a count of %s\n"
                       "  Start the file with their number, on a line of its own.",
                       things);
    const int limit = vertices ? MESH_MAX_NODES : MESH_MAX_CELLS;
    if (number > limit)
        return fail_at(self->origin,
                       "the count of %.15g %s is over the limit of %d\n"
                       "  Check that this is the file you mean, and that the count is right.",
                       number, things, limit);
    *count = (int)number;
    return IBCL_OK;
}

/* Memory follows the lines that are there, whatever the count says. */
static ibcl_status read_all(struct scanner *self, struct log *log, struct records *records)
{
    const char *things = record_types[self->format.kind].plural;
    int count = 0;
    TRY(read_count(self, &count));
    const struct origin head = self->origin;
    while (records->count < count) {
        const char *line = take_line(self);
        if (line == NULL)
            return fail_at(head,
                           "the count is %d %s, but the file ends on line %d, after %d\n"
                           "  Check that the file is whole, or correct the count.",
                           count, things, self->origin.line, records->count);
        TRY(read_record(self, line, APPEND(struct record, records->all, records->count)));
    }
    if (take_line(self) != NULL)
        log_warn(log, self->origin,
                 "the file is ignored from here on, as line %d counts only %d %s\n"
                 "  Raise that count if the rest is meant to be read.",
                 head.line, count, things);
    return IBCL_OK;
}

ibcl_status records_read(struct record_format format, struct arena *arena, struct log *log,
                         struct records *records)
{
    struct text content = {0};
    ibcl_status status = encoding_read(records->path, limits, &content, &(int){0});
    struct scanner self = {format, text_string(&content), .origin = {records->path, 0}};
    if (status == IBCL_OK)
        status = read_all(&self, log, records);
    if (records->all != NULL)
        arena_adopt(arena, records->all);
    text_destroy(&self.line);
    text_destroy(&self.plain);
    text_destroy(&content);
    return status;
}
