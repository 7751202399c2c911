#include "mesh/halving.h"

#include "base/numbers.h"

#include <string.h>

/* The children that have no corner of a simplex, by the nodes of its quadratic relative. The
 * tetrahedra begin with the diagonal. */
static const int inner_triangle[4] = {3, 4, 5};
static const int inner_tetrahedra[3][4][4] = {
    {{4, 9, 5, 6}, {4, 9, 6, 7}, {4, 9, 7, 8}, {4, 9, 8, 5}},
    {{5, 7, 4, 8}, {5, 7, 8, 9}, {5, 7, 9, 6}, {5, 7, 6, 4}},
    {{6, 8, 4, 5}, {6, 8, 5, 9}, {6, 8, 9, 7}, {6, 8, 7, 4}}};

/* All coordinates here are multiples of 1/4, and so exact. */
static bool coincide(const double a[3], const double b[3])
{
    return a[0] == b[0] && a[1] == b[1] && a[2] == b[2];
}

static int spot_at(struct halving *self, const double at[3])
{
    for (int s = 0; s < self->spot_count; s++)
        if (coincide(self->spots[s].at, at))
            return s;
    const struct element *type = &elements[self->element];
    struct spot *spot = &self->spots[self->spot_count];
    *spot = (struct spot){.at = {at[0], at[1], at[2]}, .node = -1};
    for (int a = 0; a < type->node_count; a++)
        if (coincide(type->nodes[a], at))
            spot->node = a;
    const struct shapes own = element_shapes(self->element, at);
    const struct shapes linear = element_shapes(element_linear(self->element), at);
    memcpy(spot->weight, own.value, sizeof spot->weight);
    for (int a = 0; a < type->corner_count; a++)
        spot->share[a] = (unsigned char)lround(WHOLE_SHARE * linear.value[a]);
    return self->spot_count++;
}

/* A child at a corner is its parent, shrunk towards that corner. */
static void place_node(const struct element *type, int set, int child, int node, double at[3])
{
    const double *own = type->nodes[node];
    if (child < type->corner_count) {
        for (int i = 0; i < 3; i++)
            at[i] = (type->nodes[child][i] + own[i]) / 2;
        return;
    }
    const int *corners = child < 4 ? inner_triangle : inner_tetrahedra[set][child - 4];
    for (int i = 0; i < 3; i++) {
        at[i] = type->nodes[corners[0]][i];
        for (int r = 0; r < 3; r++)
            at[i] += own[r] * (type->nodes[corners[r + 1]][i] - type->nodes[corners[0]][i]);
    }
}

struct halving *halving_create(ibcl_element element)
{
    const struct element *type = &elements[element];
    struct halving *self = ALLOCATE(struct halving, 1);
    self->element = element;
    for (int set = 0; set < 3; set++) {
        for (int child = 0; child < halving_child_count(element); child++) {
            for (int a = 0; a < type->node_count; a++) {
                double at[3];
                place_node(type, set, child, a, at);
                self->children[set][child][a] = spot_at(self, at);
            }
        }
    }
    return self;
}

int halving_choose(const struct halving *halving, double position[][3])
{
    int best = 0;
    double least = HUGE_VAL;
    for (int set = 0; set < 3 && element_linear(halving->element) == IBCL_TET4; set++) {
        const int *inner = halving->children[set][4];
        const double length = vector_distance(position[inner[0]], position[inner[1]]);
        /* Rounding in a file must not decide between equals. */
        if (length < least * (1 - 1e-5)) {
            best = set;
            least = length;
        }
    }
    return best;
}
