/* The units in which results are shown. */
#ifndef REPORT_LABELS_H
#define REPORT_LABELS_H

#include "case/case.h"

/* The last four are for each unit of depth in 2D. */
enum measure {
    MEASURE_NONE,
    MEASURE_TIME,
    MEASURE_RATE,
    MEASURE_LENGTH,
    MEASURE_SPEED,
    MEASURE_PRESSURE,
    MEASURE_VOLUME,
    MEASURE_FLOW,
    MEASURE_FORCE,
    MEASURE_ENERGY,
};

/* "" if the case has no system of units. */
const char *label_unit(const struct case_file *input, enum measure measure);

/* As in "speed (m/s)". */
const char *label_with_unit(struct arena *arena, const struct case_file *input, const char *name,
                            enum measure measure);

#endif
