/* The unit disk as a rounded square inside four rims, so that no cell is pinched. */
#ifndef SHAPE_DISK_H
#define SHAPE_DISK_H

#include "blocks.h"

enum disk_part { DISK_CORE, DISK_EAST, DISK_NORTH, DISK_WEST, DISK_SOUTH };

/* The square has the coordinates u and v, from -1 to 1. In a rim, the first coordinate is the one
 * of them that runs along it, and the second goes outwards from 0 to 1. */
static inline void disk_point(enum disk_part part, double core, double first, double second,
                              double point[2])
{
    const bool upright = part == DISK_EAST || part == DISK_WEST;
    const double end = part == DISK_EAST || part == DISK_NORTH ? 1 : -1;
    const double u = upright ? end : first;
    const double v = part == DISK_CORE ? second : upright ? first : end;
    const double inner[2] = {core * u * sqrt(1 - v * v / 4), core * v * sqrt(1 - u * u / 4)};
    const double along = sin(first * M_PI / 4), out = end * cos(first * M_PI / 4);
    point[0] = between(inner[0], upright ? out : along, part == DISK_CORE ? 0 : second);
    point[1] = between(inner[1], upright ? along : out, part == DISK_CORE ? 0 : second);
}

#endif
