#include "mesh/tiling.h"

ibcl_element tiling_element(const struct tiling *tiling)
{
    static const ibcl_element types[4][2][2] = {
        {{IBCL_POINT1, IBCL_POINT1}, {IBCL_POINT1, IBCL_POINT1}},
        {{IBCL_LINE2, IBCL_LINE3}, {IBCL_LINE2, IBCL_LINE3}},
        {{IBCL_QUAD4, IBCL_QUAD9}, {IBCL_TRI3, IBCL_TRI6}},
        {{IBCL_HEX8, IBCL_HEX27}, {IBCL_TET4, IBCL_TET10}}};
    return types[tiling->dimension][tiling->simplex][tiling->order - 1];
}

struct tiling tiling_side(const struct tiling *tiling, int side)
{
    const int axis = side / 2;
    struct tiling facet = *tiling;
    facet.points +=
        (ptrdiff_t)(side % 2) * tiling->order * tiling->cells[axis] * tiling->strides[axis];
    facet.dimension--;
    for (int r = axis; r < facet.dimension; r++) {
        facet.cells[r] = tiling->cells[r + 1];
        facet.strides[r] = tiling->strides[r + 1];
    }
    return facet;
}

/* `corners` are places among the points: the cell's origin, then the end of each of its axes. */
static void add_cell(const struct tiling *self, const int corners[4])
{
    const ibcl_element element = tiling_element(self);
    int points[IBCL_MAX_CELL_NODES];
    for (int a = 0; a < elements[element].node_count; a++) {
        double place = corners[0];
        for (int r = 0; r < self->dimension; r++)
            place += elements[element].nodes[a][r] * (corners[r + 1] - corners[0]);
        points[a] = self->points[(int)place];
    }
    draft_add_cell(self->draft, element, points);
}

/* A cube's corner is a bit for each axis. */
static int place_of(const struct tiling *self, int origin, unsigned corner)
{
    for (unsigned r = 0; r < (unsigned)self->dimension; r++)
        origin += (int)(corner >> r & 1U) * self->order * self->strides[r];
    return origin;
}

/* Of the corners that differ from `corner` along the `free` axes alone, that with the first point.
 */
static unsigned lowest_corner(const struct tiling *self, int origin, unsigned corner, unsigned free)
{
    unsigned lowest = corner;
    for (unsigned change = 1; change < 8; change++) {
        if ((change & ~free) == 0 && self->points[place_of(self, origin, corner ^ change)] <
                                         self->points[place_of(self, origin, lowest)])
            lowest = corner ^ change;
    }
    return lowest;
}

/* A cube is the cones from its lowest corner over its far sides, and each of those is cut likewise.
 * So the cut of a side depends on its own points alone. A simplex is one order of the axes. */
static void cut_cube(const struct tiling *self, int origin)
{
    static const unsigned orders[6][3] = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1},
                                          {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    for (int k = 0; k < (self->dimension == 2 ? 2 : 6); k++) {
        unsigned free = (1U << (unsigned)self->dimension) - 1, corner = 0;
        int corners[4] = {0};
        for (int r = 0; r < self->dimension; r++) {
            corner = lowest_corner(self, origin, corner, free);
            corners[r] = place_of(self, origin, corner);
            corner ^= 1U << orders[k][r];
            free ^= 1U << orders[k][r];
        }
        corners[self->dimension] = place_of(self, origin, corner);
        add_cell(self, corners);
    }
}

void tiling_fill(const struct tiling *tiling)
{
    int count = 1;
    for (int r = 0; r < tiling->dimension; r++)
        count *= tiling->cells[r];
    for (int cube = 0; cube < count; cube++) {
        int origin = 0;
        for (int r = 0, rest = cube; r < tiling->dimension; rest /= tiling->cells[r++])
            origin += rest % tiling->cells[r] * tiling->order * tiling->strides[r];
        if (tiling->simplex && tiling->dimension > 1)
            cut_cube(tiling, origin);
        else
            add_cell(tiling,
                     (const int[]){origin, place_of(tiling, origin, 1), place_of(tiling, origin, 2),
                                   place_of(tiling, origin, 4)});
    }
}
