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

kernel void transform_faces(const face_set set, const global real *table,
                            const global real *scalars, const global real *in, global real *halfway,
                            global real *out, const int backward)
{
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

/* What modes (i.., j) of face f take from a face g that meets it. A mode of the box responds by one
 * over the sum of its three eigenvalues, and the sum runs over the modes of f's normal. */
INLINE lanes from_adjacent(const face_set *set, const face *f, const face *g,
                           const global real *table, const global real *modes, const int i,
                           const int j)
{
    const basis *normal = &set->basis[f->normal];
    const lanes in_face = load(table + set->basis[f->axis[0]].eigenvalues + i) +
                          table[set->basis[f->axis[1]].eigenvalues + j];
    const bool shares_rows = g->normal == f->axis[0];
    const int step = g->axis[0] == f->normal ? 1 : g->pitch, other_step = g->pitch + 1 - step;
    const int_lanes columns = min(i + to_ints(lane_numbers()), f->count[0] - 1) * other_step;
    const global real *source = modes + g->first;
    lanes sum = 0;
    for (int m = 0; m < normal->count; m++, source += step) {
        const lanes amplitude = shares_rows       ? (lanes)source[j * other_step]
                                : other_step == 1 ? load(source + i)
                                                  : gather(source, columns);
        sum += table[f->trace + m] * amplitude / (in_face + table[normal->eigenvalues + m]);
    }
    return sum * (shares_rows ? load(table + g->trace + i) : (lanes)table[g->trace + j]);
}

/* A group takes a stripe. Padding is left as it was, and is never read. */
kernel void couple_faces(const face_set set, const global real *table, const global real *scalars,
                         const global real *in, global real *out, const real sign)
{
    if (scalars[DONE] != 0)
        return;
    const face *f = &set.face[get_group_id(1)];
    const int first_row = get_group_id(0) * STRIPE;
    const global real *own = table + f->symbols, *opposite = own + f->rows * f->pitch;
    for (int j = first_row; j < min(first_row + STRIPE, f->count[1]); j++)
        EACH_VECTOR (i, f->count[0]) {
            const int at = j * f->pitch + i;
            const lanes mode = load(in + f->first + at);
            lanes response = load(own + at) * mode +
                             load(opposite + at) * load(in + set.face[f->opposite].first + at);
            for (int g = 0; g < set.count; g++)
                if (set.face[g].normal != f->normal)
                    response += from_adjacent(&set, f, &set.face[g], table, in, i, j);
            store(mode + sign * response, out + f->first + at);
        }
}
