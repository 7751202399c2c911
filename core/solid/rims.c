#include "solid/rims.h"

#include "base/numbers.h"

#include <stdlib.h>

/* For each point, the first that is in the same place. So a seam is closed, unless it joins ends
 * that are a period apart. */
static int *find_places(struct arena *arena, const ibcl_mesh *mesh)
{
    int *place = ARENA_TAKE(arena, int, mesh->point_count);
    int *next = ALLOCATE(int, mesh->point_count); /* the node's next place, or 0 */
    for (int point = 0; point < mesh->point_count; point++) {
        const double *at = mesh->points[point].initial;
        const double tolerance = 1e-12 * sqrt(vector_dot(at, at));
        int same = mesh->points[point].node;
        while (vector_distance(mesh->points[same].initial, at) > tolerance) {
            if (next[same] == 0)
                next[same] = point;
            same = next[same];
        }
        place[point] = same;
    }
    free(next);
    return place;
}

static int compare_edges(const void *first, const void *second)
{
    const struct rim_edge *a = first;
    const struct rim_edge *b = second;
    const int lower = int_min(a->from, a->to) - int_min(b->from, b->to);
    return lower != 0 ? lower : int_max(a->from, a->to) - int_max(b->from, b->to);
}

static void list_edges(const struct cell_set *cells, const int place[], struct rims *rims)
{
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        const struct element *type = &elements[e];
        for (int k = 0; k < cells->of[e].count * type->edge_count; k++) {
            const int *points = cell_points(cells, e, k / type->edge_count);
            const int *edge = type->edges[k % type->edge_count];
            *APPEND(struct rim_edge, rims->edges, rims->edge_count) =
                (struct rim_edge){place[points[edge[1]]], place[points[edge[0]]],
                                  type->order > 1 ? points[edge[2]] : -1, 0};
        }
    }
}

static void keep_single_edges(struct rims *rims)
{
    const int count = rims->edge_count;
    if (count > 0)
        qsort(rims->edges, (size_t)count, sizeof *rims->edges, compare_edges);
    rims->edge_count = 0;
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_edges(&rims->edges[first], &rims->edges[end]) == 0)
            end++;
        if (end == first + 1)
            rims->edges[rims->edge_count++] = rims->edges[first];
    }
}

static int root_of(int parent[], int point)
{
    while (parent[point] != point)
        point = parent[point] = parent[parent[point]];
    return point;
}

static void number_rims(int point_count, struct rims *rims)
{
    int *parent = ALLOCATE(int, point_count);
    int *number = ALLOCATE(int, point_count); /* from 1 */
    for (int point = 0; point < point_count; point++)
        parent[point] = point;
    for (int k = 0; k < rims->edge_count; k++) {
        const int root = root_of(parent, rims->edges[k].to);
        parent[root_of(parent, rims->edges[k].from)] = root;
    }
    for (int k = 0; k < rims->edge_count; k++) {
        const int root = root_of(parent, rims->edges[k].from);
        if (number[root] == 0)
            number[root] = ++rims->count;
        rims->edges[k].rim = number[root] - 1;
    }
    free(number);
    free(parent);
}

/* Replaces the reversed cells of curves by the chords that close those curves. */
static void join_ends(const ibcl_mesh *mesh, struct rims *rims)
{
    int *surplus =
        ALLOCATE(int, mesh->point_count); /* cells that end there, less those that start */
    for (int k = 0; k < rims->edge_count; k++) {
        surplus[rims->edges[k].from]++;
        surplus[rims->edges[k].to]--;
    }
    for (int end = 0; end < mesh->point_count; end++) {
        for (; surplus[end] > 0; surplus[end]--) {
            int start = end;
            double nearest = INFINITY;
            for (int k = 0; k < mesh->point_count; k++) {
                const double gap =
                    vector_distance(mesh->points[end].initial, mesh->points[k].initial);
                if (surplus[k] < 0 && gap < nearest) {
                    nearest = gap;
                    start = k;
                }
            }
            surplus[start]++;
            rims->edges[rims->count] = (struct rim_edge){end, start, -1, rims->count};
            rims->count++;
        }
    }
    rims->edge_count = rims->count;
    free(surplus);
}

struct rims rims_find(struct arena *arena, const ibcl_mesh *mesh, const struct cell_set *cells)
{
    struct rims rims = {.edges = NULL};
    list_edges(cells, find_places(arena, mesh), &rims);
    if (rims.edges == NULL)
        return rims;
    arena_adopt(arena, rims.edges);
    if (mesh->space == 2) {
        join_ends(mesh, &rims);
        return rims;
    }
    keep_single_edges(&rims);
    number_rims(mesh->point_count, &rims);
    return rims;
}
