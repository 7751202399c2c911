/* A field beyond its unknowns: wrapped round a periodic axis, or mirrored in a face of the box.
 * Ghost layers, implicit viscosity and the delta kernels all see the faces through this file. */

/* The normal velocity is FIXED on a wall, and lives in the field itself on a face that is OPEN, or
 * MIXED of open and closed points. The pressure's ghosts are its OWN, to be left alone. */
enum { WRAP, EVEN, ODD, FIXED, OPEN, MIXED, OWN };

/* The arrays are flat, as Rusticl takes the wrong size for an argument that holds nested ones. */
#define ON_FACE(component, axis, side) (6 * (component) + 2 * (axis) + (side))
typedef struct {
    int rule[4 * 6];
    int plane[4 * 6]; /* where the face's own values start among the walls */
    int pitch[3];     /* of those planes */
} faces;

/* The value at some index is factor * (that at index `from`) + weight * (that on the wall). What
 * lies beyond a seam is another slab's to count. */
typedef struct {
    int from;
    real factor, weight;
    int plane;
} image;

/* By arithmetic, as an array with a variable index would not stay in a GPU's registers. */
INLINE int on_side(const int both[2], const int side)
{
    return both[0] + side * (both[1] - both[0]);
}

INLINE image image_of(const layout grid, const faces *box, const int component, const int axis,
                      const int index)
{
    const int count = grid.count[axis];
    const int first = component == axis ? grid.first[axis] : 0;
    if (axis >= DIMENSION || (index >= first && index < count))
        return (image){index, 1, 0, 0};
    const int side = index >= count;
    if (has_seam(grid, axis, side))
        return (image){side * (count - 1), 0, 0, 0};
    const int plane = on_side(box->plane + ON_FACE(component, axis, 0), side);
    const int mirrored = (side ? 2 * count : 0) - index - (component != axis);
    const int from = max(min(mirrored, count - 1), first);
    switch (on_side(box->rule + ON_FACE(component, axis, 0), side)) {
    case WRAP:
        return (image){(index % count + count) % count, 1, 0, 0};
    case OWN:
        return (image){index, 1, 0, 0};
    case OPEN:
    case MIXED:
        return (image){mirrored == index ? index : from, 1, 0, 0};
    case EVEN:
        return (image){from, 1, 0, 0};
    case FIXED:
        if (mirrored == index)
            return (image){from, 0, 1, plane};
    }
    return (image){from, -1, 2, plane};
}

/* A place in a plane normal to `axis`: the other two axes, in order. Each rank has whole planes. */
INLINE int in_plane(const layout grid, const faces *box, const int axis, const int at[3])
{
    const int across = axis == 0 ? 1 : 0, deep = axis == 2 ? 1 : 2;
    return at[across] + start_of(grid, across) +
           box->pitch[axis] * (at[deep] + start_of(grid, deep));
}

INLINE real image_value(const layout grid, const faces *box, const image seen[3],
                        const global real *field, const global real *walls)
{
    const int from[3] = {seen[0].from, seen[1].from, seen[2].from};
    real value = field[index_of(grid, from)];
    EACH_AXIS (a) {
        if (seen[a].weight != 0)
            value = seen[a].factor * value +
                    seen[a].weight * walls[seen[a].plane + in_plane(grid, box, a, from)];
    }
    return value;
}
