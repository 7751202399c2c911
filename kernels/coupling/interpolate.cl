/* U = the sum of u delta h^d over the grid, or the part of that sum which lies in a slab. */

INLINE real read_at_faces(const layout grid, const faces *box, const stencil *s, const int lane,
                          const int c, const global real *field, const global real *walls)
{
    folded f;
    fold_stencil(grid, box, s, lane, c, &f);
    real sum = 0;
    EACH_ROW (j, k, c) {
        const int row[3] = {0, f.seen[1][j].from, f.seen[2][k].from};
        real along = 0;
        for (int i = 0; i < WIDTH(c, 0); i++) {
            const image seen[3] = {f.seen[0][i], f.seen[1][j], f.seen[2][k]};
            along += f.moving ? f.plain[0][i] * image_value(grid, box, seen, field, walls)
                              : f.weight[0][i] * field[index_of(grid, row) + seen[0].from];
        }
        sum += along * (f.moving ? f.plain[1][j] * f.plain[2][k] : f.weight[1][j] * f.weight[2][k]);
    }
    return sum;
}

/* A row of a stencil is read as one vector, with whatever follows it in the field. */
#if WIDEST <= 4
#define ROW_LENGTH 4
#else
#define ROW_LENGTH 8
#endif
typedef JOIN(REAL, ROW_LENGTH) short_row;
#if POCL /* as for `load` */
typedef short_row unaligned_row __attribute__((aligned(sizeof(real))));
#define load_row(p) (*(const global unaligned_row *)(p))
#else
#define load_row(p) JOIN(vload, ROW_LENGTH)(0, p)
#endif

typedef union {
    short_row all;
    real at[sizeof(short_row) / sizeof(real)];
} row_reals;

/* The weighted sum of a stencil's rows, in one field or in two. */
INLINE short_row sum_rows(const layout grid, const stencil *s, const int lane, const int c,
                          const global real *u, const global real *v, const bool both)
{
    const int corner = max(s->corner.lane[lane], 0);
    short_row sum = 0;
    EACH (k, WIDTH(c, 2)) {
        EACH (j, WIDTH(c, 1)) {
            const ptrdiff_t offset = steps_to(grid, s, lane, 1, j) * grid.stride[1] +
                                     steps_to(grid, s, lane, 2, k) * grid.stride[2];
            short_row row = load_row(u + offset + corner);
            if (both)
                row += load_row(v + offset + corner);
            sum += s->across[k][j].lane[lane] * row;
        }
    }
    return sum;
}

/* From the flow u, or the mean of u and v if there are two `flows`. */
kernel void interpolate(MARKER_PARAMETERS, const int flows, VECTOR_PARAMETERS(const global real, u),
                        const global real *u_walls, const global real *v0, const global real *v1,
                        const global real *v2, const global real *v_walls,
                        global real *restrict velocity)
{
    const faces sides = box; /* as with COPY_ARGUMENT */
    const global real *const u[3] = VECTOR(u), *const v[3] = VECTOR(v);
    const int marker = get_global_id(0) * LANES;
    lanes x[3];
    EACH_AXIS (a)
        x[a] = confine(grid, a, coordinate(MARKERS, a, marker));
    if (are_elsewhere(grid, x[LAST])) {
        EACH_AXIS (c)
            store((lanes)0, velocity + c * stride + marker);
        return;
    }
    EACH_AXIS (c) {
        stencil s;
        find_stencil(grid, x, c, GHOSTS, &s);
        row_reals rows[LANES];
        for (int lane = 0; lane < LANES && flows == 1; lane++)
            rows[lane].all = sum_rows(grid, &s, lane, c, u[c], u[c], false);
        for (int lane = 0; lane < LANES && flows == 2; lane++)
            rows[lane].all = sum_rows(grid, &s, lane, c, u[c], v[c], true);
        lane_reals sum = {0};
        EACH (i, WIDTH(c, 0)) {
            lane_reals column;
            EACH (lane, LANES)
                column.lane[lane] = rows[lane].at[i];
            sum.all += s.weight[0][i].all * column.all;
        }
        for (int lane = 0; lane < LANES && any_negative(s.corner.all); lane++) {
            for (int flow = 0; flow < flows && s.corner.lane[lane] < 0; flow++)
                sum.lane[lane] = (flow ? sum.lane[lane] : 0) +
                                 read_at_faces(grid, &sides, &s, lane, c, flow ? v[c] : u[c],
                                               flow ? v_walls : u_walls);
        }
        store(sum.all * (flows == 2 ? R(0.5) : R(1.0)), velocity + c * stride + marker);
    }
}

/* Rows for a tally: a sum that is not finite if a position is not, then -x and x for each axis. */
kernel void bound(MARKER_PARAMETERS, global real *rows)
{
    const int marker = get_global_id(0) * LANES;
    lanes sum = 0;
    EACH_AXIS (a) {
        const lanes x = coordinate(MARKERS, a, marker);
        sum += x;
        store(-x, rows + (size_t)(1 + 2 * a) * stride + marker);
        store(x, rows + (size_t)(2 + 2 * a) * stride + marker);
    }
    store(sum, rows + marker);
}
