/* 1 + sign H on whole faces, without a pass through the box: transform each face to the modes of
 * its two axes, couple the modes, and transform back. */

/* ROWS x 2 sums fill half of the registers. */
enum { ROWS = REGISTERS < 4 * STRIPE ? STRIPE / 2 : STRIPE };

/* out = a b, for STRIPE rows. `b` and `out` have `pitch` columns. */
INLINE void multiply_stripe(const global real *a, const int a_pitch, const global real *b,
                            const int depth, const int pitch, global real *out)
{
    const int half_pitch = pitch / 2;
    for (int first = 0; first < STRIPE; first += ROWS)
        EACH_VECTOR (i, half_pitch) {
            lanes sum[ROWS][2];
            EACH (r, ROWS)
                sum[r][0] = sum[r][1] = 0;
            for (int k = 0; k < depth; k++) {
                const lanes left = load(b + k * pitch + i),
                            right = load(b + k * pitch + i + half_pitch);
                EACH (r, ROWS) {
                    const real entry = (a + (first + r) * a_pitch)[k];
                    sum[r][0] += entry * left;
                    sum[r][1] += entry * right;
                }
            }
            EACH (r, ROWS) {
                store(sum[r][0], out + (first + r) * pitch + i);
                store(sum[r][1], out + (first + r) * pitch + i + half_pitch);
            }
        }
}

kernel void transform_faces(const face_set set_argument, const global real *table,
                            const global real *scalars, const global real *in, global real *halfway,
                            global real *out, const int backward)
{
    COPY_ARGUMENT(face_set, set);
    const face *f = &set.face[get_group_id(1)];
    const int row = get_group_id(0) * STRIPE;
    const bool wanted = scalars[DONE] == 0 && row < f->rows;
    const basis *along = &set.basis[f->axis[0]], *across = &set.basis[f->axis[1]];
    const int start = f->first + row * f->pitch;
    if (wanted)
        multiply_stripe(table + across->matrix[backward] + row * across->pitch, across->pitch,
                        in + f->first, across->count, f->pitch, halfway + start);
    group_wait();
    if (wanted)
        multiply_stripe(halfway + start, f->pitch, table + along->matrix[!backward], along->count,
                        f->pitch, out + start);
}

/* Adds what a stripe of f's modes, from (i, j) on, takes from a face g that meets it. A mode of the
 * box responds by one over the sum of its three eigenvalues, and the sum runs over the modes of f's
 * normal. The faces share the axis of f's rows, or else that of its columns. */
INLINE void add_adjacent(const face_set *set, const face *f, const face *g,
                         const global real *table, const global real *modes, const int i,
                         const int j, const bool shares_rows, lanes response[STRIPE])
{
    const basis *normal = &set->basis[f->normal];
    const lanes along = load(table + set->basis[f->axis[0]].eigenvalues + i);
    const global real *across = table + set->basis[f->axis[1]].eigenvalues + j;
    const int step = g->axis[0] == f->normal ? 1 : g->pitch, other_step = g->pitch + 1 - step;
    const int_lanes columns = min(i + to_ints(lane_numbers()), f->count[0] - 1) * other_step;
    const global real *source = modes + g->first;
    lanes sum[STRIPE];
    EACH (r, STRIPE)
        sum[r] = 0;
    for (int m = 0; m < normal->count; m++, source += step) {
        const real trace = table[f->trace + m];
        const lanes partial = along + table[normal->eigenvalues + m];
        const lanes shared = shares_rows ? 0 : trace * gather(source, columns);
        EACH (r, STRIPE)
            sum[r] += (shares_rows ? (lanes)(trace * source[(j + r) * other_step]) : shared) /
                      (partial + across[r]);
    }
    EACH (r, STRIPE)
        response[r] +=
            sum[r] * (shares_rows ? load(table + g->trace + i) : (lanes)table[g->trace + j + r]);
}

/* A group takes a stripe. What lands in the padding is never read. */
kernel void couple_faces(const face_set set_argument, const global real *table,
                         const global real *scalars, const global real *in, global real *out,
                         const real sign)
{
    COPY_ARGUMENT(face_set, set);
    const face *f = &set.face[get_group_id(1)];
    const int j = get_group_id(0) * STRIPE;
    if (scalars[DONE] != 0 || j >= f->rows)
        return;
    const global real *own = table + f->symbols, *opposite = own + f->rows * f->pitch;
    EACH_VECTOR (i, f->count[0]) {
        lanes response[STRIPE];
        EACH (r, STRIPE) {
            const int at = (j + r) * f->pitch + i;
            response[r] = load(own + at) * load(in + f->first + at) +
                          load(opposite + at) * load(in + set.face[f->opposite].first + at);
        }
        for (const face *g = set.face; g < set.face + set.count; g++) {
            if (g->normal == f->axis[0])
                add_adjacent(&set, f, g, table, in, i, j, true, response);
            else if (g->normal == f->axis[1])
                add_adjacent(&set, f, g, table, in, i, j, false, response);
        }
        EACH (r, STRIPE) {
            const int at = f->first + (j + r) * f->pitch + i;
            store(load(in + at) + sign * response[r], out + at);
        }
    }
}
