#include "mesh/match.h"

#include "base/numbers.h"
#include "mesh/facets.h"
#include "mesh/geometry.h"
#include "mesh/labels.h"

#include <stdlib.h>
#include <string.h>

/* Text with six digits puts a node this far off, for the size of its coordinates. */
static const double rounding = 2e-5;

/* SimVascular's GlobalNodeID counts the mesh's nodes from 1. */
static int64_t number_of(const struct pair *pair, const struct draft *draft, int point)
{
    if (pair->companion->global_ids != NULL && draft->global_ids != NULL)
        return draft->global_ids[point];
    return pair->companion->placeless ? draft->labels[point] : point + 1;
}

static const struct draft *source_of(const struct pair *pair)
{
    return pair->from_mesh ? pair->mesh : pair->companion;
}

static const struct draft *target_of(const struct pair *pair)
{
    return pair->from_mesh ? pair->companion : pair->mesh;
}

static int *same_numbers(const struct pair *pair)
{
    const struct draft *from = source_of(pair);
    const struct draft *to = target_of(pair);
    struct labels numbers = {0};
    for (int p = 0; p < to->point_count; p++)
        if (labels_find(&numbers, number_of(pair, to, p)) < 0)
            labels_add(&numbers, number_of(pair, to, p), p);
    int *partners = ALLOCATE(int, from->point_count);
    for (int p = 0; p < from->point_count; p++) {
        const int found = labels_find(&numbers, number_of(pair, from, p));
        partners[p] = found >= 0 && to->points[found].node != NODE_UNUSED ? found : NO_PARTNER;
    }
    labels_destroy(&numbers);
    return partners;
}

int *match_by_number(const struct pair *pair)
{
    const struct draft *companion = pair->companion;
    const bool numbered_alike = companion->placeless || companion->global_ids != NULL ||
                                companion->point_count == pair->mesh->point_count;
    return numbered_alike ? same_numbers(pair) : NULL;
}

/* Points, sorted into cubic bins that are four times as wide as the tolerance. */
struct bins {
    const struct mesh_point *points;
    double tolerance;
    struct table places;
    int *last;     /* the last point in each bin */
    int *previous; /* the point before each in its bin, or NO_PARTNER */
};

static double tolerance_of(const struct draft *mesh)
{
    double farthest = 0;
    for (int p = 0; p < mesh->point_count; p++)
        for (int i = 0; i < 3 && mesh->points[p].node != NODE_UNUSED; i++)
            farthest = fmax(farthest, fabs(mesh->points[p].reference[i]));
    const ibcl_mesh view = draft_view(mesh);
    return fmax(fmin(rounding * farthest, 0.1 * geometry_spacing(&view).mean), 1e-300);
}

/* The bin of a point that has been moved by the tolerance towards one of the eight corners. */
static void place_of(const struct bins *bins, const double at[3], double reach, unsigned corner,
                     double place[3])
{
    for (unsigned i = 0; i < 3; i++) {
        const double moved = at[i] + ((corner >> i & 1U) != 0 ? reach : -reach);
        place[i] = floor(moved / (4 * bins->tolerance) + 0.5) + 0.0;
    }
}

static void fill_bins(struct bins *bins, const struct draft *draft)
{
    bins->last = ALLOCATE(int, draft->point_count);
    bins->previous = ALLOCATE(int, draft->point_count);
    for (int p = 0; p < draft->point_count; p++) {
        if (draft->points[p].node == NODE_UNUSED)
            continue;
        double place[3];
        place_of(bins, draft->points[p].reference, 0, 0, place);
        const int known = bins->places.count;
        const int bin = table_add(&bins->places, place);
        bins->previous[p] = bin < known ? bins->last[bin] : NO_PARTNER;
        bins->last[bin] = p;
    }
}

static int nearest(const struct bins *bins, const double at[3], int favourite)
{
    int best = NO_PARTNER;
    double least = bins->tolerance;
    if (favourite != NO_PARTNER &&
        vector_distance(at, bins->points[favourite].reference) <= least) {
        best = favourite;
        least = vector_distance(at, bins->points[favourite].reference);
    }
    for (unsigned corner = 0; corner < 8 && least > 0; corner++) {
        double place[3];
        place_of(bins, at, bins->tolerance, corner, place);
        const int bin = table_find(&bins->places, place);
        for (int p = bin >= 0 ? bins->last[bin] : NO_PARTNER; p >= 0; p = bins->previous[p]) {
            const double distance = vector_distance(at, bins->points[p].reference);
            if (distance < least) {
                best = p;
                least = distance;
            }
        }
    }
    return best;
}

int *match_by_position(const struct pair *pair)
{
    if (pair->companion->placeless)
        return NULL;
    const struct draft *from = source_of(pair);
    struct bins bins = {.points = target_of(pair)->points,
                        .tolerance = tolerance_of(pair->mesh),
                        .places = {.key_size = sizeof(double[3])}};
    fill_bins(&bins, target_of(pair));
    int *partners = same_numbers(pair);
    for (int p = 0; p < from->point_count; p++)
        partners[p] = nearest(&bins, from->points[p].reference, partners[p]);
    table_destroy(&bins.places);
    free(bins.last);
    free(bins.previous);
    return partners;
}

struct cell_key {
    int shape, corners[MAX_CORNERS];
};

static struct cell_key key_of(ibcl_element element, const int points[])
{
    struct cell_key key = {.shape = (int)element_linear(element)};
    memcpy(key.corners, points, (size_t)elements[element].corner_count * sizeof(int));
    sort_rising(key.corners, elements[element].corner_count);
    return key;
}

void cell_index_add(struct cell_index *index, ibcl_element element, const int points[],
                    struct member cell)
{
    const struct cell_key key = key_of(element, points);
    int known = index->keys.count;
    index->keys.key_size = sizeof key;
    if (table_add(&index->keys, &key) == known)
        *APPEND(struct member, index->cells, known) = cell;
}

void cell_index_add_all(struct cell_index *index, const struct cell_set *cells, int dimension)
{
    for (ibcl_element e = 0; e < ELEMENTS_END; e++)
        for (int c = 0; elements[e].dimension == dimension && c < cells->of[e].count; c++)
            cell_index_add(index, e, cell_points(cells, e, c), (struct member){e, c});
}

const struct member *cell_index_find(const struct cell_index *index, ibcl_element element,
                                     const int points[])
{
    const struct cell_key key = key_of(element, points);
    const int found = table_find(&index->keys, &key);
    return found >= 0 ? &index->cells[found] : NULL;
}

void cell_index_destroy(struct cell_index *index)
{
    table_destroy(&index->keys);
    free(index->cells);
}
