/* What a picture shows. */
#ifndef CASE_PICTURE_H
#define CASE_PICTURE_H

#include <stdbool.h>

struct section;

enum picture_view { VIEW_SLICE, VIEW_SHADED };

/* Of the fluid, and then of the bodies. */
enum shown {
    SHOW_NOTHING,
    SHOW_SPEED,
    SHOW_VORTICITY,
    SHOW_PRESSURE,
    SHOW_U,
    SHOW_V,
    SHOW_W,
    SHOW_DISPLACEMENT,
    SHOW_J,
    SHOW_STRESS,
    SHOW_FIBER_STRESS,
    SHOWN_COUNT
};

enum { NORMAL_AUTO = 3 };

/* What is NaN is chosen from the results. */
struct case_picture {
    const struct section *section;
    const char *name;
    enum picture_view view;
    enum shown field, color;
    double field_range[2], color_range[2];
    double lower[3], upper[3];
    int normal, cut;
    double at, azimuth, elevation;
    int width;
    const char **bodies; /* ends with NULL */
};

#endif
