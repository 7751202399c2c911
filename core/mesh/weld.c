#include "mesh/weld.h"

#include <stdlib.h>

/* In tolerances. So wide that a point is seldom near the side of its bin. */
static const double bin_width = 64;

struct weld weld_create(struct draft *draft, double tolerance)
{
    return (struct weld){draft, tolerance, .bins.key_size = sizeof(double[3])};
}

void weld_destroy(struct weld *weld)
{
    table_destroy(&weld->bins);
    free(weld->points);
}

/* Bins are centred on zero, where coordinates often lie. Adding zero clears the sign of a zero. */
static double bin_of(const struct weld *weld, double coordinate)
{
    return round(coordinate / (bin_width * weld->tolerance)) + 0.0;
}

int weld_point(struct weld *weld, const double position[3])
{
    double bin[3];
    for (unsigned corner = 0; corner < 8; corner++) {
        for (unsigned i = 0; i < 3; i++)
            bin[i] =
                bin_of(weld, position[i] + ((corner >> i & 1U) != 0 ? 1 : -1) * weld->tolerance);
        const int found = table_find(&weld->bins, bin);
        if (found >= 0)
            return weld->points[found];
    }
    struct mesh_point point = {0};
    for (int i = 0; i < 3; i++) {
        bin[i] = bin_of(weld, position[i]);
        point.reference[i] = point.initial[i] = position[i];
    }
    int count = table_add(&weld->bins, bin);
    return *APPEND(int, weld->points, count) = draft_add_point(weld->draft, &point);
}
