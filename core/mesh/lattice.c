#include "mesh/lattice.h"

#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

/* Kuhn's simplices: each is a path along a cube's edges between the ends of one diagonal, so
 * neighbouring cubes cut their common face alike. The first two are those of a square. */
static const struct path {
    int axes[3];
    bool odd;
} paths[] = {{{0, 1, 2}, false}, {{1, 0, 2}, true},  {{1, 2, 0}, false},
             {{2, 1, 0}, true},  {{2, 0, 1}, false}, {{0, 2, 1}, true}};

enum { MIRRORINGS = 8 };

struct lattice {
    const struct layout *layout;
    const struct block *block;
    int steps[3], stride[3], size;
    struct draft *draft;
    int *points;      /* [size] in the draft */
    int groups[3][2]; /* of each side, or -1 */
    int offsets[MIRRORINGS][COUNT(paths)][IBCL_MAX_CELL_NODES];
};

static int cells_in_cube(const struct layout *layout)
{
    static const int factorial[] = {1, 1, 2, 6};
    return elements[layout->element].simplex ? factorial[layout->dimension] : 1;
}

struct lattice_size lattice_size(const struct layout *layout, const double counts[3])
{
    struct lattice_size total = {0};
    for (int b = 0; b < layout->block_count; b++) {
        struct lattice_size size = {1, cells_in_cube(layout)};
        for (int r = 0; r < layout->dimension; r++) {
            size.nodes *= counts[layout->blocks[b].count[r]] * elements[layout->element].order + 1;
            size.cells *= counts[layout->blocks[b].count[r]];
        }
        total.nodes += size.nodes;
        total.cells += size.cells;
    }
    return total;
}

static struct lattice lattice_of(const struct layout *layout, const struct block *block)
{
    struct lattice lattice = {.layout = layout, .block = block, .size = 1};
    for (int r = 0; r < 3; r++) {
        lattice.steps[r] = block_cells(layout, block, r) * elements[layout->element].order;
        lattice.stride[r] = lattice.size;
        lattice.size *= lattice.steps[r] + 1;
    }
    return lattice;
}

static int index_along(const struct lattice *lattice, int at, int r)
{
    return at / lattice->stride[r] % (lattice->steps[r] + 1);
}

static struct site site_at(const struct lattice *lattice, int at)
{
    const int index[3] = {index_along(lattice, at, 0), index_along(lattice, at, 1),
                          index_along(lattice, at, 2)};
    return lattice->layout->kind->identify(lattice->layout, lattice->block, index);
}

static ibcl_status point_at(const struct layout *layout, struct site site, struct mesh_point *point)
{
    *point = (struct mesh_point){0};
    layout->kind->locate(layout, site, point);
    return placement_apply(layout->placement, point);
}

/* `recent` is a ring of the last `span` positions, which reaches each point's earlier neighbours.
 */
static ibcl_status survey_block(const struct lattice *lattice, double (*recent)[3], int span,
                                struct lattice_survey *survey)
{
    for (int at = 0; at < lattice->size; at++) {
        struct mesh_point point;
        TRY(point_at(lattice->layout, site_at(lattice, at), &point));
        bounds_include(&survey->bounds, point.initial);
        for (int r = 0; r < lattice->layout->dimension; r++) {
            double *longest = &survey->longest[lattice->block->count[r]];
            if (index_along(lattice, at, r) > 0)
                *longest =
                    fmax(*longest,
                         vector_distance(point.initial, recent[(at - lattice->stride[r]) % span]));
        }
        memcpy(recent[at % span], point.initial, sizeof point.initial);
    }
    return IBCL_OK;
}

ibcl_status lattice_survey(const struct layout *layout, struct lattice_survey *survey)
{
    *survey = (struct lattice_survey){.bounds = NO_BOUNDS};
    for (int b = 0; b < layout->block_count; b++) {
        const struct lattice lattice = lattice_of(layout, &layout->blocks[b]);
        const int span = lattice.stride[layout->dimension - 1];
        double(*recent)[3] = memory_allocate((size_t)span, sizeof *recent);
        ibcl_status status = survey_block(&lattice, recent, span, survey);
        free(recent);
        TRY(status);
    }
    return IBCL_OK;
}

static ibcl_status join_wrapped(const struct lattice *lattice, int at)
{
    int first = at;
    for (int r = 0; r < lattice->layout->dimension; r++)
        if (lattice->block->wrap[r] && index_along(lattice, at, r) == lattice->steps[r])
            first -= lattice->steps[r] * lattice->stride[r];
    if (first == at)
        return IBCL_OK;
    struct mesh_point *points = lattice->draft->points;
    points[lattice->points[at]].node = lattice->points[first];
    return placement_join(lattice->layout->placement, &points[lattice->points[first]],
                          &points[lattice->points[at]]);
}

static ibcl_status add_points(const struct lattice *lattice, struct table *sites)
{
    for (int at = 0; at < lattice->size; at++) {
        const struct site site = site_at(lattice, at);
        lattice->points[at] = table_add(sites, &site);
        if (lattice->points[at] < lattice->draft->point_count)
            continue;
        struct mesh_point point;
        TRY(point_at(lattice->layout, site, &point));
        draft_add_point(lattice->draft, &point);
        TRY(join_wrapped(lattice, at));
    }
    return IBCL_OK;
}

static int group_named(struct draft *draft, const char *name)
{
    if (name == NULL)
        return -1;
    for (int g = 0; g < draft->group_count; g++)
        if (strcmp(draft->groups[g].name, name) == 0)
            return g;
    return draft_add_group(draft, name, -1);
}

/* Adds those facets of a cell that lie on one side of the block. `sites` are in the lattice. */
static void add_side(const struct lattice *lattice, const int sites[], int r, int side)
{
    const struct element *type = &elements[lattice->layout->element];
    for (int f = 0; f < type->facet_count; f++) {
        int points[MAX_FACET_NODES];
        bool on_side = true;
        for (int a = 0; a < elements[type->facet].node_count && on_side; a++) {
            const int at = sites[type->facet_nodes[f][a]];
            on_side = index_along(lattice, at, r) == side * lattice->steps[r];
            points[a] = lattice->points[at];
        }
        if (on_side)
            draft_add_member(lattice->draft, lattice->groups[r][side], type->facet,
                             draft_add_cell(lattice->draft, type->facet, points));
    }
}

/* The lattice offsets of one of a cube's cells, in an order that has the lattice's handedness.
 * Bit r of `mirrors` reflects the cut along direction r. */
static void cut_cube(const struct lattice *lattice, unsigned mirrors, const struct path *path,
                     int offsets[])
{
    const struct layout *layout = lattice->layout;
    const struct element *type = &elements[layout->element];
    bool odd = path->odd;
    for (int k = 0; k < layout->dimension; k++) {
        const int r = path->axes[k];
        const bool mirrored = (mirrors >> r & 1U) != 0;
        odd ^= mirrored;
        for (int a = 0; a < type->node_count; a++) {
            double along = type->nodes[a][k];
            for (int later = k + 1; later < layout->dimension && type->simplex; later++)
                along += type->nodes[a][later];
            offsets[a] += (int)((mirrored ? 1 - along : along) * type->order) * lattice->stride[r];
        }
    }
    if (odd)
        element_turn(layout->element, offsets);
}

static unsigned mirrors_of(const struct lattice *lattice, const int cube[3])
{
    const struct layout *layout = lattice->layout;
    unsigned mirrors = 0;
    for (int r = 0; r < 3 && layout->mirrored_cuts && elements[layout->element].simplex; r++)
        if (2 * cube[r] + 1 < block_cells(layout, lattice->block, r))
            mirrors |= 1U << r;
    return mirrors;
}

static void add_cube(const struct lattice *lattice, const int cube[3])
{
    const struct layout *layout = lattice->layout;
    const unsigned mirrors = mirrors_of(lattice, cube);
    int corner = 0;
    for (int r = 0; r < 3; r++)
        corner += cube[r] * elements[layout->element].order * lattice->stride[r];
    for (int piece = 0; piece < cells_in_cube(layout); piece++) {
        int sites[IBCL_MAX_CELL_NODES] = {0};
        int points[IBCL_MAX_CELL_NODES];
        for (int a = 0; a < elements[layout->element].node_count; a++) {
            sites[a] = corner + lattice->offsets[mirrors][piece][a];
            points[a] = lattice->points[sites[a]];
        }
        draft_add_cell(lattice->draft, layout->element, points);
        for (int r = 0; r < layout->dimension; r++)
            for (int side = 0; side < 2; side++)
                if (lattice->groups[r][side] >= 0 &&
                    cube[r] == side * (block_cells(layout, lattice->block, r) - 1))
                    add_side(lattice, sites, r, side);
    }
}

static void add_cells(struct lattice *lattice)
{
    for (unsigned mirrors = 0; mirrors < MIRRORINGS; mirrors++)
        for (int piece = 0; piece < cells_in_cube(lattice->layout); piece++)
            cut_cube(lattice, mirrors, &paths[piece], lattice->offsets[mirrors][piece]);
    int cubes[3] = {1, 1, 1};
    for (int r = 0; r < lattice->layout->dimension; r++) {
        cubes[r] = block_cells(lattice->layout, lattice->block, r);
        for (int side = 0; side < 2; side++)
            lattice->groups[r][side] = group_named(lattice->draft, lattice->block->sides[r][side]);
    }
    for (int k = 0; k < cubes[2]; k++)
        for (int j = 0; j < cubes[1]; j++)
            for (int i = 0; i < cubes[0]; i++)
                add_cube(lattice, (int[]){i, j, k});
}

ibcl_status lattice_build(const struct layout *layout, struct draft *draft)
{
    struct table sites = {.key_size = sizeof(struct site)};
    ibcl_status status = IBCL_OK;
    for (int b = 0; b < layout->block_count && status == IBCL_OK; b++) {
        struct lattice lattice = lattice_of(layout, &layout->blocks[b]);
        lattice.draft = draft;
        lattice.points = ALLOCATE(int, lattice.size);
        status = add_points(&lattice, &sites);
        if (status == IBCL_OK)
            add_cells(&lattice);
        free(lattice.points);
    }
    table_destroy(&sites);
    const int whole = group_named(draft, layout->whole);
    for (int c = 0; whole >= 0 && c < draft->cells.of[layout->element].count; c++)
        draft_add_member(draft, whole, layout->element, c);
    return status;
}
