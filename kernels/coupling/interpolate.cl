/* U = the sum of u delta h^d over the grid. */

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
            along += f.moving
                         ? s->weight[0][i].lane[lane] * image_value(grid, box, seen, field, walls)
                         : f.weight[0][i] * field[index_of(grid, row) + seen[0].from];
        }
        sum += along * (f.moving ? s->weight[1][j].lane[lane] * s->weight[2][k].lane[lane]
                                 : f.weight[1][j] * f.weight[2][k]);
    }
    return sum;
}

INLINE real read_stencil(const layout grid, const faces *box, const stencil *s, const int lane,
                         const int c, const global real *field, const global real *walls)
{
    const int first[3] = {s->first[0].lane[lane], s->first[1].lane[lane], s->first[2].lane[lane]};
    if (!is_inside(grid, c, first, GHOSTS))
        return read_at_faces(grid, box, s, lane, c, field, walls);
    real sum = 0;
    const global real *corner = field + index_of(grid, first);
    real column[WIDEST] = {0};
    EACH (k, WIDTH(c, 2)) {
        EACH (j, WIDTH(c, 1)) {
            const real weight = s->weight[1][j].lane[lane] * s->weight[2][k].lane[lane];
            EACH (i, WIDTH(c, 0))
                column[i] += weight * corner[i + j * grid.stride[1] + k * grid.stride[2]];
        }
    }
    EACH (i, WIDTH(c, 0))
        sum += s->weight[0][i].lane[lane] * column[i];
    return sum;
}

/* From the flow u, or the mean of u and v if there are two `flows`. */
kernel void interpolate(MARKER_PARAMETERS, const int flows, VECTOR_PARAMETERS(const global real, u),
                        const global real *u_walls, const global real *v0, const global real *v1,
                        const global real *v2, const global real *v_walls,
                        global real *restrict velocity)
{
    const global real *const u[3] = VECTOR(u), *const v[3] = VECTOR(v);
    const int marker = get_global_id(0) * LANES;
    lanes x[3];
    EACH_AXIS (a)
        x[a] = confine(grid, a, coordinate(MARKERS, a, marker));
    EACH_AXIS (c) {
        stencil s;
        find_stencil(x, c, &s);
        lane_reals sum = {0};
#pragma unroll 1
        for (int flow = 0; flow < flows; flow++) {
#pragma unroll 1
            for (int lane = 0; lane < LANES; lane++)
                sum.lane[lane] += read_stencil(grid, &box, &s, lane, c, flow ? v[c] : u[c],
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
