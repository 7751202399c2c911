/* Fills the ghost layers and the walls' own faces. Every value comes straight from an unknown, so
 * edges and corners need no second pass. */

INLINE void fill_row(const layout grid, const faces *box, const int c, const image seen[3],
                     const int row, global real *field, const global real *walls)
{
    EACH_IN_ROW (i, c == 0 ? grid.first[0] : 0, grid.count[0]) {
        const int from[3] = {i, seen[1].from, seen[2].from};
        lanes value = load(field + index_of(grid, from));
        EACH_AXIS (a) {
            if (a > 0 && seen[a].weight != 0)
                value = seen[a].factor * value +
                        seen[a].weight * load(walls + seen[a].plane + in_plane(box, a, from));
        }
        store(value, field + row + i);
    }
}

/* Components `first` to `last`; the fourth is at the centres. Rows and planes start from -1. */
kernel void fill_ghosts(const layout grid, const faces box, const int first, const int last,
                        VECTOR_PARAMETERS(global real, u), global real *restrict centered,
                        const global real *restrict walls)
{
    global real *const field[4] = {u0, u1, u2, centered};
    const int at[3] = {0, (int)get_global_id(1) - 1, (int)get_global_id(2) - (DIMENSION == 3)};
    const int row = index_of(grid, at);
    EACH (c, CENTERED + 1) {
        if (c < first || c > last || (c == 2 && DIMENSION == 2))
            continue;
        image seen[3];
        seen[1] = image_of(grid, &box, c, 1, at[1]);
        seen[2] = image_of(grid, &box, c, 2, at[2]);
        if (seen[1].from != at[1] || seen[2].from != at[2] || seen[1].weight + seen[2].weight != 0)
            fill_row(grid, &box, c, seen, row, field[c], walls);
        if (get_global_id(0) > 0)
            continue;
        const int ends[2] = {(c == 0 ? grid.first[0] : 0) - 1, grid.count[0]};
        EACH (side, 2) {
            seen[0] = image_of(grid, &box, c, 0, ends[side]);
            field[c][row + ends[side]] = image_value(grid, &box, seen, field[c], walls);
        }
    }
}
