/* A sum over cells of what each gives its nodes, such as a force. Cells first write their shares,
 * and each node then gathers its own in a fixed order. Each rank takes a part of the cells, and
 * has all of the nodes. */
#ifndef SOLID_ASSEMBLY_H
#define SOLID_ASSEMBLY_H

#include "solid/links.h"

struct term {
    struct block_kernel kernel;
    const struct links *links; /* in place of that */
    int first_share;
    struct term *next;
};

struct assembly {
    struct arena *arena;
    ibcl_device *device;
    const ibcl_mesh *mesh;
    int components;
    struct term *terms; /* the newest first; NULL if there are none */
    size_t share_count;
    ibcl_buffer *shares, *starts, *sources;
    ibcl_kernel *collect;
};

/* Then add terms, and call assembly_finish. All of it belongs to `arena`. */
struct assembly assembly_create(struct arena *arena, ibcl_device *device, const ibcl_mesh *mesh,
                                int components);
ibcl_status assembly_finish(struct assembly *assembly, const struct nodes *nodes);

/* The sum over a block's points of source[component] N, and of flux[component][r] dN/dr. */
ibcl_status assembly_add_source(struct assembly *assembly, struct block *block,
                                const expr source[]);
ibcl_status assembly_add_flux(struct assembly *assembly, struct block *block, const expr flux[]);

/* Their forces, which have a component for each axis. */
ibcl_status assembly_add_links(struct assembly *assembly, const struct links *links);

/* sum = base + the terms. Both are [component][stride]; `base` may be NULL, or `sum` itself. */
ibcl_status assembly_run(const struct assembly *assembly, const struct nodes *nodes,
                         struct moment moment, ibcl_buffer *base, ibcl_buffer *sum);

/* Its two halves, so that several assemblies can share the second: the same for this rank's cells
 * alone, and the adding up of the ranks' sums. */
ibcl_status assembly_run_own(const struct assembly *assembly, const struct nodes *nodes,
                             struct moment moment, ibcl_buffer *base, ibcl_buffer *sum);
ibcl_status assembly_add_up(const struct assembly *assembly, const struct nodes *nodes,
                            ibcl_buffer *sum);

#endif
