#include "mesh/facing.h"

#include "base/numbers.h"
#include "mesh/cell.h"
#include "mesh/facets.h"

#include <stdlib.h>

/* A cell in a union-find forest. The sums are over a root's whole piece, facing as the root does.
 */
struct link {
    int parent;
    bool opposed; /* to its parent */
    bool open;
    int votes;
    double measure, normal[3], moment; /* integrals of 1, n and x.n */
};

struct forest {
    ibcl_mesh *mesh;
    struct link *links;
    int first[ELEMENT_COUNT]; /* link of each element's cell 0 */
};

/* Also makes the cell a child of the root, so that `opposed` then compares the two. */
static int find_root(struct link links[], int cell)
{
    int root = cell;
    bool opposed = false;
    for (; links[root].parent != root; root = links[root].parent)
        opposed ^= links[root].opposed;
    while (cell != root) {
        const int parent = links[cell].parent;
        const bool step = links[cell].opposed;
        links[cell].parent = root;
        links[cell].opposed = opposed;
        opposed ^= step;
        cell = parent;
    }
    return root;
}

/* Neighbours that face the same way run along their common facet in opposite senses. */
static bool sense(const ibcl_mesh *mesh, const struct facet *facet)
{
    if (mesh->cells.dimension == 1)
        return facet->side == 0;
    int points[MAX_FACET_NODES] = {0};
    facet_points(mesh, facet, points);
    return mesh->points[points[0]].node == facet->key[0];
}

static void join(const struct forest *forest, const struct facet pair[2])
{
    struct link *links = forest->links;
    const int a = forest->first[pair[0].element] + pair[0].cell;
    const int b = forest->first[pair[1].element] + pair[1].cell;
    const int root_a = find_root(links, a);
    const int root_b = find_root(links, b);
    if (root_a == root_b)
        return;
    const bool opposed = sense(forest->mesh, &pair[0]) == sense(forest->mesh, &pair[1]);
    links[root_b].opposed = opposed != (links[a].opposed != links[b].opposed);
    links[root_b].parent = root_a;
}

static void connect_cells(const struct forest *forest)
{
    const struct facets facets = facets_list(forest->mesh);
    for (int first = 0, run = 0; first < facets.count; first += run) {
        const struct facet *same = &facets.all[first];
        run = facets_run(&facets, first);
        if (run == 2)
            join(forest, same);
        for (int k = 0; k < run && run != 2; k++)
            forest->links[forest->first[same[k].element] + same[k].cell].open = true;
    }
    free(facets.all);
}

static void add_to_piece(const struct forest *forest, const struct cell *cell,
                         const struct sampling *sampling, int link)
{
    struct link *root = &forest->links[find_root(forest->links, link)];
    const int sign = forest->links[link].opposed ? -1 : 1;
    root->open |= forest->links[link].open;
    root->votes += sign;
    for (int q = 0; q < sampling->count; q++) {
        const struct frame frame = cell_frame(cell, &sampling->shapes[q]);
        double normal[3];
        frame_normal(&frame, forest->mesh->cells.dimension, normal);
        root->measure += sampling->weight[q] * sqrt(vector_dot(normal, normal));
        root->moment += sign * sampling->weight[q] * vector_dot(frame.position, normal);
        for (int i = 0; i < 3; i++)
            root->normal[i] += sign * sampling->weight[q] * normal[i];
    }
}

static void sum_pieces(const struct forest *forest, ibcl_element element)
{
    const ibcl_mesh *mesh = forest->mesh;
    struct arena scratch = {0};
    const struct sampling sampling = sampling_create(&scratch, element, QUADRATURE_DEFAULT);
    for (int c = 0; c < mesh->cells.of[element].count; c++) {
        struct cell cell;
        cell_gather(&cell, mesh, element, cell_points(&mesh->cells, element, c),
                    CONFIGURATION_INITIAL);
        add_to_piece(forest, &cell, &sampling, forest->first[element] + c);
    }
    arena_destroy(&scratch);
}

/* A piece that closes only across a periodic face has a net normal, and no inside. */
static bool root_must_turn(const ibcl_mesh *mesh, const struct link *root)
{
    const bool encloses = !root->open && mesh->cells.dimension == mesh->space - 1 &&
                          sqrt(vector_dot(root->normal, root->normal)) < 1e-6 * root->measure;
    return encloses ? root->moment < 0 : root->votes < 0;
}

void facing_unify(ibcl_mesh *mesh)
{
    struct forest forest = {.mesh = mesh};
    int count = 0;
    for (int e = 0; e < ELEMENT_COUNT; e++) {
        forest.first[e] = count;
        count += mesh->cells.of[e].count;
    }
    forest.links = ALLOCATE(struct link, count);
    for (int link = 0; link < count; link++)
        forest.links[link].parent = link;
    connect_cells(&forest);
    for (ibcl_element e = 0; e < ELEMENTS_END; e++)
        if (mesh->cells.of[e].count > 0 && elements[e].dimension == mesh->cells.dimension)
            sum_pieces(&forest, e);
    for (ibcl_element e = 0; e < ELEMENTS_END; e++) {
        for (int c = 0; c < mesh->cells.of[e].count; c++) {
            const struct link *link = &forest.links[forest.first[e] + c];
            if (link->opposed != root_must_turn(mesh, &forest.links[link->parent]))
                element_turn(e, cell_points(&mesh->cells, e, c));
        }
    }
    free(forest.links);
}
