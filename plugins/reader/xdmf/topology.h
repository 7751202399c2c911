/* The cells of an XDMF grid. */
#ifndef XDMF_TOPOLOGY_H
#define XDMF_TOPOLOGY_H

#include "links.h"

#include "../common/numbers.h"

#pragma GCC visibility push(hidden)

/* Starts as {0}. */
struct topology {
    const struct xml_node *node;
    struct list cells; /* of struct reported */
    size_t count;      /* as the file counts them */
    struct numbers labels;
    size_t width; /* labels for each cell; 0 if they are mixed */
};

/* Fails for a structured grid. */
void topology_check(struct task *task, const struct xml_node *node);

void topology_read(struct links *links, const struct xml_node *node, struct topology *topology);
void topology_destroy(struct topology *topology);

#pragma GCC visibility pop

#endif
