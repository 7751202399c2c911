/* The figures that a clinician would ask of a beat, and the columns that they come from. */
#ifndef CASE_CLINICAL_H
#define CASE_CLINICAL_H

#include <stdbool.h>

enum ventricle_column { VENTRICLE_VOLUME, VENTRICLE_PRESSURE, VENTRICLE_TWIST };
enum valve_column { VALVE_FLOW, VALVE_GRADIENT, VALVE_VELOCITY, VALVE_BILLOW };

enum clinical {
    CLINICAL_END_DIASTOLIC_VOLUME,
    CLINICAL_END_SYSTOLIC_VOLUME,
    CLINICAL_STROKE_VOLUME,
    CLINICAL_EJECTION_FRACTION,
    CLINICAL_PEAK_PRESSURE,
    CLINICAL_PEAK_TWIST,
    CLINICAL_STROKE_WORK,

    CLINICAL_PEAK_VELOCITY,
    CLINICAL_MEAN_GRADIENT,
    CLINICAL_ORIFICE_AREA,
    CLINICAL_FORWARD_VOLUME,
    CLINICAL_CLOSING_VOLUME,
    CLINICAL_LEAK_VOLUME,
    CLINICAL_REGURGITANT_FRACTION,
    CLINICAL_LEAK_FRACTION,
    CLINICAL_COUNT
};

struct clinical_figure {
    const char *name;
    bool of_valve;    /* or else of a ventricle */
    const char *unit; /* a dimension in words */

    /* The unit that clinics use, and its size in SI. */
    const char *customary;
    double size;
};

extern const struct clinical_figure clinical_figures[CLINICAL_COUNT];

#endif
