/* The transforms in their GPU shape: dense matrix products, tiled through local memory.
 *
 * For TILE lines, a group makes TILE rows from the start of the first block and their mirror images
 * at the end of the second, so that it can unfold them. Its items stand in ranks of SIDE, and
 * each sums a share of both, of up to PATCH x PATCH. The items of a rank touch neighbouring reals,
 * which are along a line for the first axis and across the lines for the second. */

enum { SIDE = 8, RANKS = GROUP / SIDE, PATCH = TILE / (RANKS < SIDE ? RANKS : SIDE), DEPTH = 8 };

/* Value j of line l is at start[j * step + l * across]. */
typedef struct {
    global real *start;
    int step, across, count;
} lines;

/* The group's TILE lines. */
INLINE lines group_lines(const plan *p, global real *buffer, const layout at, const int axis)
{
    const int first = get_group_id(1) * TILE;
    const int across = axis == 0 ? at.row : 1;
    return (lines){buffer + at.origin + get_group_id(2) * at.plane + first * across,
                   axis == 0 ? at.column : at.row, across, min(TILE, p->count[1 - axis] - first)};
}

/* DEPTH columns of a block, and the same rows of the lines. One more keeps the banks apart. */
typedef struct {
    real matrix[DEPTH][TILE + 1], values[DEPTH][TILE + 1];
} slab;

INLINE void fetch_matrix(local slab *s, const transform *t, const global real *matrix,
                         const int block, const int first)
{
    const int size = block_size(t, block);
    for (int k = get_local_id(0); k < DEPTH * TILE; k += GROUP) {
        const int place = get_group_id(0) * TILE + k % TILE, column = first + k / TILE;
        const int row = block == 0 ? place : size - 1 - place;
        s->matrix[k / TILE][k % TILE] =
            place < size && column < size ? matrix[matrix_entry(size, row, column)] : 0;
    }
}

/* Going forward, values are folded as they are read. */
INLINE void fetch_values(local slab *s, const transform *t, const lines from, const int block,
                         const int first, const int axis, const bool backward)
{
    for (int k = get_local_id(0); k < DEPTH * TILE; k += GROUP) {
        const int depth = axis == 0 ? k % DEPTH : k / TILE, line = axis == 0 ? k / DEPTH : k % TILE;
        const int j = block * t->split + first + depth, mirror = t->count - 1 - j;
        real value = 0;
        if (first + depth < block_size(t, block) && line < from.count) {
            const global real *values = from.start + line * from.across;
            value = values[j * from.step];
            if (!backward && max(j, mirror) >= t->split)
                value += (block == 0 ? 1 : -1) * values[mirror * from.step];
        }
        s->values[depth][line] = value;
    }
}

/* The item's rows are these and every row_gap-th after them; and likewise its lines. */
INLINE int item_row(const int axis)
{
    return axis == 0 ? get_local_id(0) % SIDE : get_local_id(0) / SIDE;
}

INLINE int item_line(const int axis)
{
    return item_row(1 - axis);
}

INLINE int row_gap(const int axis)
{
    return axis == 0 ? SIDE : RANKS;
}

INLINE int line_gap(const int axis)
{
    return row_gap(1 - axis);
}

INLINE void add_products(const local slab *s, real sum[PATCH][PATCH], const int axis)
{
    for (int depth = 0; depth < DEPTH; depth++) {
        UNROLL
        for (int r = 0; r < TILE / row_gap(axis); r++) {
            UNROLL
            for (int l = 0; l < TILE / line_gap(axis); l++)
                sum[r][l] += s->matrix[depth][item_row(axis) + row_gap(axis) * r] *
                             s->values[depth][item_line(axis) + line_gap(axis) * l];
        }
    }
}

/* Going backward, sums are unfolded as they are written. */
INLINE void write_sums(const transform *t, const lines to, real sum[2][PATCH][PATCH],
                       const int axis, const bool backward)
{
    UNROLL
    for (int r = 0; r < TILE / row_gap(axis); r++) {
        UNROLL
        for (int l = 0; l < TILE / line_gap(axis); l++) {
            const int row = get_group_id(0) * TILE + item_row(axis) + row_gap(axis) * r;
            const int line = item_line(axis) + line_gap(axis) * l;
            const real even = sum[0][r][l], odd = sum[1][r][l];
            if (line < to.count && row < block_size(t, 0))
                to.start[line * to.across + row * to.step] = backward ? even - odd : even;
            if (line < to.count && row < block_size(t, 1))
                to.start[line * to.across + (t->count - 1 - row) * to.step] =
                    backward ? even + odd : odd;
        }
    }
}

INLINE void transform_tile(local slab *s, const transform *t, const global real *table,
                           const lines from, const lines to, const int axis, const bool backward)
{
    real sum[2][PATCH][PATCH] = {{{0}}};
    UNROLL
    for (int block = 0; block < 2; block++)
        for (int first = 0; first < block_size(t, block); first += DEPTH) {
            /* A choice between the two would become a variable index, and put the plan in memory.
             */
            const int matrix = !backward * t->matrix[block] + backward * t->matrix[2 + block];
            fetch_matrix(s, t, table + matrix, block, first);
            fetch_values(s, t, from, block, first, axis, backward);
            barrier(CLK_LOCAL_MEM_FENCE);
            add_products(s, sum[block], axis);
            barrier(CLK_LOCAL_MEM_FENCE);
        }
    write_sums(t, to, sum, axis, backward);
}

/* Between `values` and `modes`. For the second axis, both are laid out as modes. */
INLINE void transform_axis(local slab *s, const plan *p, const global real *table,
                           global real *values, global real *modes, const int axis,
                           const bool backward)
{
    const lines a = group_lines(p, values, axis == 0 ? p->field : p->modes, axis);
    const lines b = group_lines(p, modes, p->modes, axis);
    transform_tile(s, &p->along[axis], table, backward ? b : a, backward ? a : b, axis, backward);
}

kernel void transform_rows(const plan p_argument, const global real *table, global real *field,
                           global real *modes, const int backward)
{
    COPY_ARGUMENT(plan, p);
    local slab s;
    transform_axis(&s, &p, table, field, modes, 0, backward);
}

kernel void transform_columns(const plan p_argument, const global real *table, global real *halfway,
                              global real *modes, const int backward)
{
    COPY_ARGUMENT(plan, p);
    local slab s;
    transform_axis(&s, &p, table, halfway, modes, 1, backward);
}
