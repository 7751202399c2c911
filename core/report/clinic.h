/* The clinical part of the report. */
#ifndef REPORT_CLINIC_H
#define REPORT_CLINIC_H

#include "case/case.h"
#include "report/record.h"

/* The figures of each ventricle and valve, and each ventricle's loop; nothing if there are none. */
void clinic_write(const struct record *record, const struct case_file *input, struct text *page);

#endif
