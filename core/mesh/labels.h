/* From the labels that a file gives its nodes to the points of a draft. */
#ifndef MESH_LABELS_H
#define MESH_LABELS_H

#include "base/table.h"

#include <stdbool.h>
#include <stdint.h>

/* Starts as {0}. Most files count up from their first label, and then no table is needed. */
struct labels {
    int64_t first;
    struct table scattered; /* all of them, once one is out of step */
    int *points;
    int count;
};

/* -1 if there is no such label. */
int labels_find(const struct labels *labels, int64_t label);

/* The label must be new. */
void labels_add(struct labels *labels, int64_t label, int point);

/* Leaves it as it started. */
void labels_destroy(struct labels *labels);

#endif
