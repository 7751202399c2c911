/* The clinical figures of a beat, from a monitor's columns. docs/heart.md defines them. */
#ifndef OUTPUT_BEAT_H
#define OUTPUT_BEAT_H

#include "case/clinical.h"
#include "output/statistics.h"

/* The samples are those of the monitor's first column, and its others follow each of them. Each
 * sets its own figures; one that the samples do not give is NaN. */
void beat_of_ventricle(struct samples samples, double figures[CLINICAL_COUNT]);
void beat_of_valve(struct samples samples, double density, double figures[CLINICAL_COUNT]);

#endif
