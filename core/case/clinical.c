#include "case/clinical.h"

#define MILLILITRES "measure", "ml", 1e-6
#define MILLIMETRES_OF_MERCURY "pressure", "mmHg", 133.322387415
#define PER_CENT "1", "%", 0.01

const struct clinical_figure clinical_figures[CLINICAL_COUNT] = {
    [CLINICAL_END_DIASTOLIC_VOLUME] = {"end_diastolic_volume", false, MILLILITRES},
    [CLINICAL_END_SYSTOLIC_VOLUME] = {"end_systolic_volume", false, MILLILITRES},
    [CLINICAL_STROKE_VOLUME] = {"stroke_volume", false, MILLILITRES},
    [CLINICAL_EJECTION_FRACTION] = {"ejection_fraction", false, PER_CENT},
    [CLINICAL_PEAK_PRESSURE] = {"peak_pressure", false, MILLIMETRES_OF_MERCURY},
    [CLINICAL_PEAK_TWIST] = {"peak_twist", false, "degrees", "degrees", 1},
    [CLINICAL_STROKE_WORK] = {"stroke_work", false, "energy", "J", 1},
    [CLINICAL_PEAK_VELOCITY] = {"peak_velocity", true, "velocity", "m/s", 1},
    [CLINICAL_MEAN_GRADIENT] = {"mean_gradient", true, MILLIMETRES_OF_MERCURY},
    [CLINICAL_ORIFICE_AREA] = {"orifice_area", true, "section", "cm²", 1e-4},
    [CLINICAL_FORWARD_VOLUME] = {"forward_volume", true, MILLILITRES},
    [CLINICAL_CLOSING_VOLUME] = {"closing_volume", true, MILLILITRES},
    [CLINICAL_LEAK_VOLUME] = {"leak_volume", true, MILLILITRES},
    [CLINICAL_REGURGITANT_FRACTION] = {"regurgitant_fraction", true, PER_CENT},
    [CLINICAL_LEAK_FRACTION] = {"leak_fraction", true, PER_CENT},
};
