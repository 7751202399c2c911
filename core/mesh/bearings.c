#include "mesh/bearings.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

bool bearing_normalise(double vector[3])
{
    const double length = hypot(hypot(vector[0], vector[1]), vector[2]);
    const bool usable = length > 0 && isfinite(length);
    for (int i = 0; i < 3; i++)
        vector[i] = usable ? vector[i] / length : 0;
    return usable;
}

/* Each node's vector is first turned to agree with that of the node that counts most. The sum then
 * takes its sign from the first node, so that the points of one cell agree too. */
static void blend(double (*at_points)[3], const int points[], const double weights[], int count,
                  double vector[3])
{
    const double *lead = at_points[points[0]];
    double most = 0;
    for (int a = 0; a < count; a++) {
        const double *own = at_points[points[a]];
        if (fabs(weights[a]) * vector_dot(own, own) > most * (1 + 1e-9)) {
            most = fabs(weights[a]);
            lead = own;
        }
    }
    const double sign = vector_dot(lead, at_points[points[0]]) < 0 ? -1 : 1;
    for (int a = 0; a < count; a++) {
        const double *own = at_points[points[a]];
        const double weight = vector_dot(own, lead) < 0 ? -weights[a] : weights[a];
        for (int i = 0; i < 3; i++)
            vector[i] += sign * weight * own[i];
    }
    bearing_normalise(vector);
}

void bearings_at(const struct bearings *bearings, const struct cell_set *cells,
                 ibcl_element element, int cell, const double weights[], double vector[3])
{
    memset(vector, 0, 3 * sizeof(double));
    if (bearings->at_points != NULL)
        blend(bearings->at_points, cell_points(cells, element, cell), weights,
              elements[element].node_count, vector);
    else if (bearings->in_cells[element] != NULL)
        memcpy(vector, bearings->in_cells[element][cell], 3 * sizeof(double));
}

void bearings_destroy(struct bearings *bearings)
{
    free(bearings->at_points);
    for (int e = 0; e < ELEMENT_COUNT; e++)
        free(bearings->in_cells[e]);
    *bearings = (struct bearings){0};
}
