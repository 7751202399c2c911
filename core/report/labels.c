#include "report/labels.h"

/* In SI and in CGS; and then likewise in 2D, where that differs. */
static const char *const units[][4] = {
    [MEASURE_NONE] = {"", ""},
    [MEASURE_TIME] = {"s", "s"},
    [MEASURE_RATE] = {"1/s", "1/s"},
    [MEASURE_LENGTH] = {"m", "cm"},
    [MEASURE_SPEED] = {"m/s", "cm/s"},
    [MEASURE_PRESSURE] = {"Pa", "dyn/cm²"},
    [MEASURE_VOLUME] = {"m³", "cm³", "m²", "cm²"},
    [MEASURE_FLOW] = {"m³/s", "cm³/s", "m²/s", "cm²/s"},
    [MEASURE_FORCE] = {"N", "dyn", "N/m", "dyn/cm"},
    [MEASURE_ENERGY] = {"J", "erg", "J/m", "erg/cm"},
};

const char *label_unit(const struct case_file *input, enum measure measure)
{
    const bool flat = input->grid.dimension == 2 && units[measure][2] != NULL;
    return input->units == UNITS_NONE ? "" : units[measure][2 * flat + (input->units == UNITS_CGS)];
}

const char *label_with_unit(struct arena *arena, const struct case_file *input, const char *name,
                            enum measure measure)
{
    const char *unit = label_unit(input, measure);
    return unit[0] != '\0' ? text_format(arena, "%s (%s)", name, unit) : name;
}
