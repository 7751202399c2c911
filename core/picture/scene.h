/* What one picture is made from, and how a series of them is framed. */
#ifndef PICTURE_SCENE_H
#define PICTURE_SCENE_H

#include "case/case.h"
#include "mesh/element.h"
#include "picture/raster.h"

/* Values at the centres of a plane of cells. */
struct slice {
    int count[2];
    const double *faces[2];
    const double *values; /* [up][across]; NULL if there is no field */
};

/* A cell, or one of its facets. */
struct piece {
    ibcl_element element; /* the cell's */
    int cell, side;       /* the last is -1 for the cell itself */
};

/* What does not change as a body moves. */
struct shell {
    int point_count, counts[ELEMENT_COUNT];
    const int *cells[ELEMENT_COUNT]; /* [cell][node] */
    struct piece *pieces;            /* its outside: see shell.h */
    int piece_count;
};

struct figure {
    const struct shell *shell;
    int point_count;
    const double (*positions)[3];
    const double *on_points, *on_cells[ELEMENT_COUNT]; /* either, or neither */
};

struct scene {
    double time;
    struct slice slice;
    struct figure *figures;
    int figure_count;
};

struct box {
    double lower[3], upper[3];
};

/* A colour bar. */
struct legend {
    const char *label; /* NULL if there is none */
    struct palette palette;
    bool exceeded[2]; /* some values lie beyond that end */
};

/* What all pictures of a series share. */
struct framing {
    const char *title, *length_unit, *time_unit; /* a unit is "" if the case has none */
    const struct case_picture *picture;
    int dimension;
    int normal; /* z in 2D */
    double at;
    struct box window;
    double periods[3]; /* 0 along an axis that has none */
    struct legend field, color;
};

/* The axes of a slice: across, and up. */
static inline int slice_axis(int normal, int which)
{
    return which == 0 ? normal == 0 : normal == 2 ? 1 : 2;
}

#endif
