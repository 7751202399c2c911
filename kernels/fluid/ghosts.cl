/* Fills the ghost layers and the walls' own faces. Every value comes straight from an unknown, so
 * edges and corners need no second pass. The layers at a seam are left to the next slab. */

/* The last vector overlaps the one before, lest it read the ends that another group is writing. */
INLINE void fill_row(const layout grid, const faces *box, const int c, const image seen[3],
                     const int row, global real *field, const global real *walls)
{
    const int first = c == 0 ? grid.first[0] : 0, last = grid.count[0] - LANES;
    if (LANES > 1 && last < first) {
        for (int i = first; i < grid.count[0]; i++) {
            const image alone[3] = {{i, 1, 0, 0}, seen[1], seen[2]};
            field[row + i] = image_value(grid, box, alone, field, walls);
        }
        return;
    }
    EACH_IN_ROW (next, first, grid.count[0]) {
        const int i = min(next, last);
        const int from[3] = {i, seen[1].from, seen[2].from};
        lanes value = load(field + index_of(grid, from));
        EACH_AXIS (a) {
            if (a > 0 && seen[a].weight != 0)
                value = seen[a].factor * value +
                        seen[a].weight * load(walls + seen[a].plane + in_plane(grid, box, a, from));
        }
        store(value, field + row + i);
    }
}

INLINE bool is_itself(const image seen, const int index)
{
    return seen.from == index && seen.weight == 0;
}

/* The ends of `count` rows from `at` on, which the faces show as `rows` and `plane`. */
INLINE void fill_ends(const layout grid, const faces *box, const int c, const int at[3],
                      const int count, const image rows[], const image plane, global real *field,
                      const global real *walls)
{
    for (int k = get_global_id(0); k < 2 * GHOSTS; k += GROUP) {
        const int i =
            k < GHOSTS ? (c == 0 ? grid.first[0] : 0) - 1 - k : grid.count[0] + k - GHOSTS;
        const image end = image_of(grid, box, c, 0, i);
        const bool own = is_itself(end, i) && is_itself(plane, at[2]);
        for (int j = 0; j < count; j++) {
            const image seen[3] = {end, rows[j], plane};
            if (!own || !is_itself(rows[j], at[1] + j))
                field[index_of(grid, at) + j * grid.stride[1] + i] =
                    image_value(grid, box, seen, field, walls);
        }
    }
}

/* The ghost layers that a slab fills for itself. */
INLINE int ghosts_on(const layout grid, const int axis, const int side)
{
    return has_seam(grid, axis, side) ? 0 : GHOSTS;
}

/* Components `first` to `last`; the fourth is at the centres. A group has a STRIP of rows, ghost or
 * not. */
kernel void fill_ghosts(const layout grid, const faces box_argument, const int first,
                        const int last, VECTOR_PARAMETERS(global real, u),
                        global real *restrict centered, const global real *restrict walls)
{
    COPY_ARGUMENT(faces, box);
    global real *const field[4] = {u0, u1, u2, centered};
    const int at[3] = {0, (int)get_global_id(1) * STRIP - ghosts_on(grid, 1, 0),
                       DIMENSION == 3 ? (int)get_global_id(2) - ghosts_on(grid, 2, 0) : 0};
    const int count = min(STRIP, grid.count[1] + ghosts_on(grid, 1, 1) - at[1]);
    EACH (c, CENTERED + 1) {
        if (c < first || c > last || (c == 2 && DIMENSION == 2))
            continue;
        image rows[STRIP], seen[3];
        seen[2] = image_of(grid, &box, c, 2, at[2]);
        for (int j = 0; j < count; j++) {
            seen[1] = rows[j] = image_of(grid, &box, c, 1, at[1] + j);
            if (!is_itself(seen[1], at[1] + j) || !is_itself(seen[2], at[2]))
                fill_row(grid, &box, c, seen, index_of(grid, at) + j * grid.stride[1], field[c],
                         walls);
        }
        fill_ends(grid, &box, c, at, count, rows, seen[2], field[c], walls);
    }
}
