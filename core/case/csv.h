/* Waveforms from CSV files, as spreadsheets and instruments save them. */
#ifndef CASE_CSV_H
#define CASE_CSV_H

#include "expr/waveform.h"

enum { CSV_MAX_BYTES = 1 << 27, CSV_MAX_LINE = 1 << 20 };

struct csv_request {
    const char *path;
    const char *column, *time_column; /* a name, or a number from 1; the second may be NULL */
    int decimal_mark;                 /* '.' or ',', or 0 to tell it from the file */
};

/* The caller frees waveform->rows even if this fails. */
ibcl_status csv_read(struct csv_request request, struct waveform *waveform);

#endif
