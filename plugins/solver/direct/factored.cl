/* A transform in O(n log n), of a different line in each lane: pack the values into complex
 * points, take their FFT, and unpack that into modes. The ends of the axis decide only what is in
 * the tables, which factored.c derives. The transform is orthogonal, so backward is the transpose
 * of each step, in reverse order.
 *
 *     pack[place]    twice (index of a value, real and imaginary parts of its factor)
 *     unpack[k]      the 4 x 4 matrix that takes points k and points - k to four modes */

INLINE void pack(const lanes *restrict values, lanes *restrict z, const int points,
                 const global real *record)
{
    for (int j = 0; j < points; j++, record += PACK_SIZE) {
        const lanes a = values[(int)record[0]];
        const lanes b = values[(int)record[3]];
        z[2 * j] = record[1] * a + record[4] * b;
        z[2 * j + 1] = record[2] * a + record[5] * b;
    }
}

INLINE void pack_transposed(const lanes *restrict z, lanes *restrict values, const int points,
                            const global real *record)
{
    for (int j = 0; j < points; j++, record += PACK_SIZE) {
        values[(int)record[0]] = record[1] * z[2 * j] + record[2] * z[2 * j + 1];
        values[(int)record[3]] = record[4] * z[2 * j] + record[5] * z[2 * j + 1];
    }
}

INLINE void unpack(lanes z[], const int points, const global real *matrix, const bool transposed)
{
    for (int k = 0; 2 * k <= points; k++, matrix += UNPACK_SIZE) {
        const int mirror = k > 0 ? points - k : 0;
        const int at[4] = {2 * k, 2 * k + 1, 2 * mirror, 2 * mirror + 1};
        const lanes in[4] = {z[at[0]], z[at[1]], z[at[2]], z[at[3]]};
        const int step = transposed ? 4 : 1;
        UNROLL
        for (int row = 0; row < 4; row++) {
            const global real *m = matrix + (transposed ? row : 4 * row);
            z[at[row]] = m[0] * in[0] + m[step] * in[1] + m[2 * step] * in[2] + m[3 * step] * in[3];
        }
    }
}

/* Between zeros, each value is packed twice and only the imaginary parts are modes. */
INLINE bool is_doubled(const transform *t)
{
    return t->points > t->count;
}

INLINE void factored_forward(const transform *t, const global real *table, lanes values[],
                             lanes modes[])
{
    values[t->count] = 0;
    pack(values, modes, t->points, table + t->pack);
    fft_forward(modes, t->points, t->radix, table + t->roots);
    unpack(modes, t->points, table + t->unpack, false);
    if (is_doubled(t))
        for (int k = 1; k < t->points; k++)
            modes[k - 1] = modes[2 * k + 1];
}

INLINE void factored_backward(const transform *t, const global real *table, lanes modes[],
                              lanes values[])
{
    if (is_doubled(t))
        for (int k = t->count; k >= 0; k--) {
            modes[2 * k + 1] = k > 0 ? 2 * modes[k - 1] : 0;
            modes[2 * k] = 0;
        }
    unpack(modes, t->points, table + t->unpack, true);
    fft_backward(modes, t->points, t->radix, table + t->roots);
    pack_transposed(modes, values, t->points, table + t->pack);
}
