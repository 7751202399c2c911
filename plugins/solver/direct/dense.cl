/* A transform as a matrix product, of a different line in each lane. */

/* A panel of sums stays in registers while the matrix streams past. Up to PANEL - 1 values beyond
 * out[size - 1] are overwritten. */
INLINE void multiply(const global real *matrix, const int size, const lanes *restrict in,
                     lanes *restrict out)
{
    for (int first = 0; first < size; first += PANEL) {
        lanes sum[PANEL];
        UNROLL for (int row = 0; row < PANEL; row++) sum[row] = 0;
        for (int column = 0; column < size; column++, matrix += PANEL)
            UNROLL for (int row = 0; row < PANEL; row++) sum[row] += matrix[row] * in[column];
        UNROLL for (int row = 0; row < PANEL; row++) out[first + row] = sum[row];
    }
}

/* Sums of mirror images go to the lower half and differences to the upper; sign -1 is the
 * transpose. The middle of an odd count stays as it is. */
INLINE void fold(const transform *t, lanes line[], const real sign)
{
    for (int upper = t->split; upper < t->count; upper++) {
        const int lower = t->count - 1 - upper;
        const lanes a = line[lower], b = line[upper];
        line[lower] = a + sign * b;
        line[upper] = b - sign * a;
    }
}

INLINE void dense_transform(const transform *t, const global real *table, lanes in[], lanes out[],
                            const bool backward)
{
    if (!backward)
        fold(t, in, 1);
    multiply(table + t->matrix[backward][0], t->split, in, out);
    multiply(table + t->matrix[backward][1], t->count - t->split, in + t->split, out + t->split);
    if (backward)
        fold(t, out, -1);
}
