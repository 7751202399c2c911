/* Waveforms from CSV files, as spreadsheets and instruments save them. */
#ifndef CASE_CSV_H
#define CASE_CSV_H

#include "expr/waveform.h"

/* Reads the first column as the time, and `column`, a name or a number from 1, as the value. The
 * caller frees waveform->rows even if this fails. */
ibcl_status csv_read(const char *path, const char *column, struct waveform *waveform);

#endif
