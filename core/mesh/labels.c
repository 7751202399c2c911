#include "mesh/labels.h"

#include "base/memory.h"

#include <stdlib.h>

static uint64_t steps_to(const struct labels *labels, int64_t label)
{
    return (uint64_t)label - (uint64_t)labels->first;
}

int labels_find(const struct labels *labels, int64_t label)
{
    if (labels->scattered.count > 0) {
        const int place = table_find(&labels->scattered, &label);
        return place >= 0 ? labels->points[place] : -1;
    }
    const uint64_t steps = steps_to(labels, label);
    return steps < (uint64_t)labels->count ? labels->points[steps] : -1;
}

void labels_add(struct labels *labels, int64_t label, int point)
{
    if (labels->count == 0)
        labels->first = label;
    if (labels->scattered.count > 0 || steps_to(labels, label) != (uint64_t)labels->count) {
        labels->scattered.key_size = sizeof label;
        for (int k = labels->scattered.count; k < labels->count; k++)
            table_add(&labels->scattered, &(uint64_t){(uint64_t)labels->first + (uint64_t)k});
        table_add(&labels->scattered, &label);
    }
    *APPEND(int, labels->points, labels->count) = point;
}

void labels_destroy(struct labels *labels)
{
    table_destroy(&labels->scattered);
    free(labels->points);
    *labels = (struct labels){0};
}
