/* Small sets of nodes that need not make a cell, each with an energy of its own. */
#ifndef SOLID_LINKS_H
#define SOLID_LINKS_H

#include "device/readout.h"
#include "solid/block.h"

struct links {
    struct cells cells; /* [link][width] points */
    int width, value_count;
    struct range own; /* those that this rank's device has */
    ibcl_device *device;
    ibcl_buffer *nodes, *values;
    ibcl_kernel *kernel;
    struct tally energies;
};

/* Set `cells`, `width` and `value_count` first. `values` is [link][value_count], and `source`
 * defines what kernels/solid/links.cl calls. */
ibcl_status links_create(ibcl_device *device, const ibcl_mesh *mesh, const double values[],
                         const char *source, struct links *links);

/* Writes the forces as a block's shares are laid out, unless `shares` is NULL. */
ibcl_status links_launch(const struct links *links, const struct nodes *nodes, ibcl_stage stage,
                         int first_share, ibcl_buffer *shares);

/* Adds their present energy. Waits for the device. */
ibcl_status links_add_energy(const struct links *links, const struct nodes *nodes,
                             const struct readout *readout, double *energy);

#endif
