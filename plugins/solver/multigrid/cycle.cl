/* The steps of a V-cycle. */

/* Gauss-Seidel on the cells of one colour, from `x`, or from zero if `fresh`. It writes another
 * array because cells of one colour meet at the ends of an odd periodic axis. */
kernel void relax(const level l, const global real *table, const global real *leaks,
                  const real shift, const global real *b, const global real *x, global real *next,
                  const int colour, const int fresh)
{
    const row r = group_row(&l, table);
    const int_lanes phase = to_ints(lane_numbers()) + (r.j + r.k + colour + 1);
    EACH_VECTOR (i, r.count) {
        const lanes excess = shift + load(leaks + r.start + i);
        lanes value = 0, residual = load(b + r.start + i);
        if (!fresh) {
            value = load(x + r.start + i);
            residual -= apply_operator(&r, i, excess, x);
        }
        const lanes change = within(&r, i, residual / diagonal(&r, i, excess));
        store(value + to_lanes((phase + i) & 1) * change, next + r.start + i);
    }
}

/* Each cell's part of its parent's mean residual. */
kernel void find_residual(const level l, const global real *table, const global real *leaks,
                          const real shift, const global real *b, const global real *x,
                          global real *parts)
{
    const row r = group_row(&l, table);
    EACH_VECTOR (i, r.count) {
        const lanes excess = shift + load(leaks + r.start + i);
        const lanes residual = load(b + r.start + i) - apply_operator(&r, i, excess, x);
        store(r.portion * load(r.portions + i) * residual, parts + r.start + i);
    }
}

INLINE bool is_own(const level *l, const int axis, const int place)
{
    return place >= l->first[axis] && place < l->first[axis] + l->own[axis];
}

/* A group takes a row of the coarse level. If that is whole, each slab gives its own children. */
kernel void sum_children(const level fine, const level coarse, const global int *family,
                         const global real *parts, global real *b)
{
    const int j = group_place(&coarse, 1), k = group_place(&coarse, 2);
    EACH_VECTOR (i, coarse.count[0]) {
        const int_lanes first = load_ints(family + int_column(&fine, 0, FIRST_CHILD) + i);
        const int_lanes second = load_ints(family + int_column(&fine, 0, SECOND_CHILD) + i);
        lanes sum = 0;
        for (int child = 0; child < 4; child++) {
            const int fine_j = family[int_column(&fine, 1, FIRST_CHILD + child % 2) + j];
            const int fine_k = family[int_column(&fine, 2, FIRST_CHILD + child / 2) + k];
            if (coarse.cut != 0 ? fine_j < fine.count[1] && fine_k < fine.count[2]
                                : is_own(&fine, 1, fine_j) && is_own(&fine, 2, fine_k)) {
                const global real *line = parts + row_start(&fine, fine_j, fine_k);
                sum += gather(line, first) + gather(line, second);
            }
        }
        store(sum, b + row_start(&coarse, j, k) + i);
    }
}

kernel void add_parents(const level fine, const level coarse, const global int *family,
                        const global real *correction, global real *x)
{
    const int j = group_place(&fine, 1), k = group_place(&fine, 2);
    const global real *parents =
        correction + row_start(&coarse, family[int_column(&fine, 1, PARENT) + j],
                               family[int_column(&fine, 2, PARENT) + k]);
    global real *line = x + row_start(&fine, j, k);
    EACH_VECTOR (i, fine.count[0])
        store(load(line + i) +
                  gather(parents, load_ints(family + int_column(&fine, 0, PARENT) + i)),
              line + i);
}
