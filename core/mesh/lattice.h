/* The points and cells of a layout's blocks. */
#ifndef MESH_LATTICE_H
#define MESH_LATTICE_H

#include "mesh/layout.h"

/* The nodes and cells that the layout would have with other counts, or slightly more. */
struct lattice_size {
    double nodes, cells;
};

struct lattice_size lattice_size(const struct layout *layout, const double counts[3]);

struct lattice_survey {
    double longest[3]; /* step between initial positions, in each of the layout's counts */
    struct bounds bounds;
};

ibcl_status lattice_survey(const struct layout *layout, struct lattice_survey *survey);
ibcl_status lattice_build(const struct layout *layout, struct draft *draft);

#endif
