/* The layout of a CSV file: its separator, the lines above its rows, and its columns' names. */
#ifndef CASE_SHEET_H
#define CASE_SHEET_H

#include "base/numbers.h"
#include "base/text.h"
#include "case/cells.h"

enum { SHEET_MAX_HEADINGS = 8 };

/* For "%.*s" in a message. */
#define SHOWN(slice) int_min((slice).length, 40), (slice).start

struct sheet_line {
    struct slice text; /* without its margin, or the mark of a comment */
    struct origin origin;
    int mark; /* the length of that mark; 0 unless this is a comment */
};

struct sheet {
    const char *at;
    int lines; /* that have been passed */
    struct sheet_line line;
    struct sheet_line headings[SHEET_MAX_HEADINGS]; /* above the first row, the nearest first */
    char separator;
    int margin; /* empty columns on the left, which are not counted */
};

/* Leaves the first row in sheet->line. The content must outlast the sheet. */
ibcl_status sheet_open(struct sheet *sheet, const char *path, const char *content);

/* Moves to the next line that is neither empty nor a comment. */
bool sheet_next_row(struct sheet *sheet);

/* The nearest heading that is no comment, or else the nearest. Its line is 0 if there is none. */
struct sheet_line sheet_header(const struct sheet *sheet);

/* From a name, or a number from 1, to a number from 0. */
ibcl_status sheet_find_column(const struct sheet *sheet, const char *name, int *column);

/* The column of numbers that the header calls the time, or else 0. */
int sheet_time_column(const struct sheet *sheet);

#endif
