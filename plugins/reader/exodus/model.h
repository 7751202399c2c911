/* What has been read of an Exodus II file. Nodes and cells are known by their places, from 1. */
#ifndef EXODUS_MODEL_H
#define EXODUS_MODEL_H

#include "../common/report.h"
#include "store.h"

#pragma GCC visibility push(hidden)

struct block {
    size_t first, count; /* among all cells, from 0 */
    enum form form;
    ibcl_element element;
    bool shell; /* its first two sides are the cell itself */
    int node_count;
    const int *order;
    struct numbers labels;
};

struct model {
    struct task task;
    struct store store;
    size_t dimension, node_count;
    struct numbers axes[3]; /* or all coordinates in the first, axis by axis */
    struct block *blocks;
    size_t block_count;
    struct list cells;          /* of struct reported */
    int64_t last_triangle_side; /* the highest in any side set */
};

/* A list of names, as rows of letters. */
struct names {
    struct numbers letters;
    size_t count;
};

struct name names_get(const struct names *names, size_t k);

void model_position(const struct model *model, int64_t label, double position[3]);

/* In VTK's order. */
void block_labels(const struct block *block, size_t cell, int64_t labels[IBCL_MAX_CELL_NODES]);

/* Adds the groups of all blocks or sets of a kind, and calls `fill` for each, counting from 0. */
struct family {
    const char *dimension, *prefix, *noun;
    void (*fill)(struct model *model, size_t index, int group);
};

void model_read_family(struct model *model, const struct family *family);

void model_read_blocks(struct model *model);
void model_read_sets(struct model *model);
void model_read_variables(struct model *model);

#pragma GCC visibility pop

#endif
