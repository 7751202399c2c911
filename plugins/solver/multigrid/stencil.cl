/* The operator of a level. In every kernel on a level, a group takes one row. */

typedef struct {
    int j, k, count;
    int start;           /* in the level's arrays */
    int beside[2][2];    /* where the rows below and above start, along the other two axes */
    real link[2][2];     /* to those */
    real share, portion; /* over the other two axes */
    const global real *below, *above, *shares, *portions;
} row;

INLINE int group_place(const level *l, const int axis)
{
    return l->first[axis] + get_group_id(axis);
}

/* Round the ends, unless a ghost layer is there. */
INLINE int beside(const level *l, const int axis, const int step)
{
    const int place = group_place(l, axis) + step, count = l->count[axis];
    return l->cut == axis ? place : place < 0 ? count - 1 : place < count ? place : 0;
}

INLINE row group_row(const level *l, const global real *table)
{
    const int j = group_place(l, 1), k = group_place(l, 2);
    return (row){j,
                 k,
                 l->count[0],
                 row_start(l, j, k),
                 {{row_start(l, beside(l, 1, -1), k), row_start(l, beside(l, 1, 1), k)},
                  {row_start(l, j, beside(l, 2, -1)), row_start(l, j, beside(l, 2, 1))}},
                 {{table[real_column(l, 1, BELOW) + j], table[real_column(l, 1, ABOVE) + j]},
                  {table[real_column(l, 2, BELOW) + k], table[real_column(l, 2, ABOVE) + k]}},
                 table[real_column(l, 1, SHARE) + j] * table[real_column(l, 2, SHARE) + k],
                 table[real_column(l, 1, PORTION) + j] * table[real_column(l, 2, PORTION) + k],
                 table + real_column(l, 0, BELOW),
                 table + real_column(l, 0, ABOVE),
                 table + real_column(l, 0, SHARE),
                 table + real_column(l, 0, PORTION)};
}

/* Zero in the lanes that are beyond the row's cells. */
INLINE lanes within(const row *r, const int i, const lanes values)
{
    return load(r->shares + i) > 0 ? values : 0;
}

/* (shift - L) x, where `excess` is the shift and the leaks. Differences keep the digits of a
 * smooth x. */
INLINE lanes apply_operator(const row *r, const int i, const lanes excess, const global real *x)
{
    const global real *line = x + r->start;
    const lanes own = load(line + i);
    lanes before = load(line + i - 1), after = load(line + i + 1);
    if (i == 0)
        before = lane_numbers() == 0 ? (lanes)line[r->count - 1] : before;
    if (i + LANES >= r->count)
        after = lane_numbers() == (real)(r->count - 1 - i) ? (lanes)line[0] : after;
    lanes sum =
        excess * own + load(r->below + i) * (own - before) + load(r->above + i) * (own - after);
    EACH (a, 2)
        EACH (side, 2)
            sum += r->link[a][side] * (own - load(x + r->beside[a][side] + i));
    return sum;
}

INLINE lanes diagonal(const row *r, const int i, const lanes excess)
{
    return excess + load(r->below + i) + load(r->above + i) +
           (r->link[0][0] + r->link[0][1] + r->link[1][0] + r->link[1][1]);
}
