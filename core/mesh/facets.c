#include "mesh/facets.h"

#include "base/numbers.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_FOR_INSERTION = 100 };

void sort_rising(int values[], int count)
{
    for (int k = 1; k < count; k++) {
        const int value = values[k];
        int at = k;
        for (; at > 0 && values[at - 1] > value; at--)
            values[at] = values[at - 1];
        values[at] = value;
    }
}

static int compare_keys(const void *left, const void *right)
{
    const struct facet *a = left;
    const struct facet *b = right;
    for (int k = 0; k < MAX_FACET_CORNERS; k++)
        if (a->key[k] != b->key[k])
            return a->key[k] - b->key[k];
    return 0;
}

static int node_of(const ibcl_mesh *mesh, int point)
{
    return point < mesh->node_count ? point : mesh->points[point].node;
}

void facet_points(const ibcl_mesh *mesh, const struct facet *facet, int points[MAX_FACET_NODES])
{
    const struct element *type = &elements[facet->element];
    const int *cell = cell_points(&mesh->cells, facet->element, facet->cell);
    for (int a = 0; a < elements[type->facet].node_count; a++)
        points[a] = cell[type->facet_nodes[facet->side][a]];
}

/* Advances next[n] for each facet whose lowest node is n, and stores it there if `all` is given. */
static void deal_cell(const ibcl_mesh *mesh, ibcl_element element, int cell, int next[],
                      struct facet all[])
{
    const struct element *type = &elements[element];
    const int corners = elements[type->facet].corner_count;
    const int *points = cell_points(&mesh->cells, element, cell);
    for (int side = 0; side < type->facet_count; side++) {
        int nodes[MAX_FACET_CORNERS] = {0};
        int lowest = INT_MAX;
        for (int a = 0; a < corners; a++) {
            nodes[a] = node_of(mesh, points[type->facet_nodes[side][a]]);
            lowest = int_min(lowest, nodes[a]);
        }
        const int slot = next[lowest]++;
        if (all != NULL) {
            all[slot] = (struct facet){{nodes[0], nodes[1], nodes[2], nodes[3]},
                                       cell,
                                       (unsigned char)element,
                                       (unsigned char)side};
            sort_rising(all[slot].key, corners);
        }
    }
}

static void deal_out(const ibcl_mesh *mesh, int next[], struct facet all[])
{
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        if (elements[e].dimension < mesh->cells.dimension)
            continue;
        for (int c = 0; c < mesh->cells.of[e].count; c++)
            deal_cell(mesh, e, c, next, all);
    }
}

/* At an ordinary node there are so few that insertion is the quickest. */
static void sort_facets(struct facet facets[], int count)
{
    if (count > MOST_FOR_INSERTION) {
        qsort(facets, (size_t)count, sizeof *facets, compare_keys);
        return;
    }
    for (int k = 1; k < count; k++) {
        const struct facet facet = facets[k];
        int at = k;
        for (; at > 0 && compare_keys(&facets[at - 1], &facet) > 0; at--)
            facets[at] = facets[at - 1];
        facets[at] = facet;
    }
}

/* A counting sort by the lowest node leaves only short stretches to be sorted by comparison. */
struct facets facets_list(const ibcl_mesh *mesh)
{
    int *next = ALLOCATE(int, mesh->node_count + 1);
    deal_out(mesh, next + 1, NULL);
    for (int n = 0; n < mesh->node_count; n++)
        next[n + 1] += next[n];
    const int count = next[mesh->node_count];
    const struct facets facets = {ALLOCATE(struct facet, count), count};
    deal_out(mesh, next, facets.all);
    for (int n = 0, first = 0; n < mesh->node_count; first = next[n++])
        sort_facets(facets.all + first, next[n] - first);
    free(next);
    return facets;
}

int facets_run(const struct facets *facets, int first)
{
    int end = first + 1;
    while (end < facets->count && compare_keys(&facets->all[first], &facets->all[end]) == 0)
        end++;
    return end - first;
}

const struct facet *facets_find(const struct facets *facets, const int nodes[], int count)
{
    struct facet wanted = {0};
    memcpy(wanted.key, nodes, (size_t)count * sizeof(int));
    sort_rising(wanted.key, count);
    const struct facet *match =
        bsearch(&wanted, facets->all, (size_t)facets->count, sizeof wanted, compare_keys);
    while (match != NULL && match > facets->all && compare_keys(match - 1, &wanted) == 0)
        match--;
    return match;
}

/* The set's lists are on the heap until adopt_cells gives them an owner. */
static void add_cell(struct cell_set *set, ibcl_element element, const int points[])
{
    struct cells *cells = &set->of[element];
    const size_t size = (size_t)elements[element].node_count * sizeof(int);
    cells->points = memory_grow(cells->points, (size_t)cells->count, size);
    memcpy(cell_points(set, element, cells->count++), points, size);
}

static void add_facet(struct cell_set *set, const ibcl_mesh *mesh, const struct facet *facet)
{
    int points[MAX_FACET_NODES];
    facet_points(mesh, facet, points);
    add_cell(set, elements[facet->element].facet, points);
}

static void adopt_cells(struct arena *arena, const struct cell_set *set)
{
    for (int e = 0; e < ELEMENT_COUNT; e++)
        if (set->of[e].points != NULL)
            arena_adopt(arena, set->of[e].points);
}

static bool has_point(const ibcl_mesh *mesh, const struct facet *facet, int point)
{
    int points[MAX_FACET_NODES] = {0};
    facet_points(mesh, facet, points);
    for (int a = 0; a < elements[elements[facet->element].facet].corner_count; a++)
        if (points[a] == point)
            return true;
    return false;
}

/* The facet of the one cell that has these points; NULL if none or several do. The two sides of a
 * wrap's seam share their nodes but not their points, so each has its own cell. */
static const struct facet *find_owner(const ibcl_mesh *mesh, const struct facets *facets,
                                      ibcl_element element, const int points[])
{
    int nodes[MAX_FACET_CORNERS] = {0};
    for (int a = 0; a < elements[element].corner_count; a++)
        nodes[a] = node_of(mesh, points[a]);
    const struct facet *match = facets_find(facets, nodes, elements[element].corner_count);
    if (match == NULL)
        return NULL;
    const struct facet *owner = NULL;
    int owners = 0;
    for (int k = facets_run(facets, (int)(match - facets->all)) - 1; k >= 0; k--) {
        if (has_point(mesh, &match[k], points[0])) {
            owner = &match[k];
            owners++;
        }
    }
    return owners == 1 ? owner : NULL;
}

/* A facet inside the body has no outside, and stays as it was given. */
static void face_outwards(ibcl_mesh *mesh, const struct facets *facets, struct mesh_group *group)
{
    struct cell_set turned = {.dimension = group->cells.dimension};
    int outer = 0;
    int inner = 0;
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        for (int c = 0; c < group->cells.of[e].count; c++) {
            const int *points = cell_points(&group->cells, e, c);
            const struct facet *owner = find_owner(mesh, facets, e, points);
            if (owner != NULL) {
                add_facet(&turned, mesh, owner);
                outer++;
            } else {
                add_cell(&turned, e, points);
                inner++;
            }
        }
    }
    adopt_cells(&mesh->arena, &turned);
    group->cells = turned;
    group->on_boundary = outer > 0 && inner == 0;
}

static void face_as_body(const ibcl_mesh *mesh, struct mesh_group *group)
{
    for (ibcl_element e = 0; e < ELEMENTS_END; e++)
        for (int c = 0; c < group->cells.of[e].count; c++)
            memcpy(cell_points(&group->cells, e, c),
                   cell_points(&mesh->cells, e, group->index[e][c]),
                   (size_t)elements[e].node_count * sizeof(int));
}

void facets_find_boundary(ibcl_mesh *mesh)
{
    const struct facets facets = facets_list(mesh);
    mesh->boundary.dimension = mesh->cells.dimension - 1;
    for (int first = 0, run = 0; first < facets.count; first += run) {
        run = facets_run(&facets, first);
        if (run == 1)
            add_facet(&mesh->boundary, mesh, &facets.all[first]);
    }
    adopt_cells(&mesh->arena, &mesh->boundary);
    for (int g = 0; g < mesh->group_count; g++) {
        struct mesh_group *group = &mesh->groups[g];
        if (group_is_region(group))
            face_as_body(mesh, group);
        else if (group->cells.dimension == mesh->boundary.dimension)
            face_outwards(mesh, &facets, group);
    }
    free(facets.all);
}
