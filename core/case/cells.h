/* The cells of one line of a CSV file. */
#ifndef CASE_CELLS_H
#define CASE_CELLS_H

#include <stdbool.h>

/* A piece of the file's text. A line that has no more cells has a NULL start. */
struct slice {
    const char *start;
    int length;
};

struct slice slice_trimmed(struct slice slice);

/* Takes the first cell off a line, without its quotes and the blanks around it. A separator of ' '
 * stands for any run of blanks, but for one before a bracket: "p (Pa)" is one cell. */
struct slice cell_take(struct slice *line, char separator);

/* Counts from 0. */
struct slice cell_at(struct slice line, char separator, int column);

/* Up to the last that is not empty. */
int cell_count(struct slice line, char separator);

/* Empty ones too. */
int cell_width(struct slice line, char separator);

/* Whether the cell is a finite number. *mark becomes its decimal point or comma, if it has one. */
bool cell_number(struct slice cell, double *number, char *mark);
bool cell_is_number(struct slice cell);

/* Whether it is a number with marks for thousands, such as 1,200.5 or 1 200, given its decimal
 * mark. */
bool cell_grouped_number(struct slice cell, char mark, double *number);

#endif
