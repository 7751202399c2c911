/* A transform as a matrix product, of a pair of bundles that are `apart` vectors from each other.
 * With one bundle alone, loading the matrix would take longer than multiplying by it. */

/* ROWS x 2 sums fill half of the registers while the matrix streams past. */
enum { ROWS = REGISTERS < 4 * PANEL ? PANEL / 2 : PANEL };

/* Up to ROWS - 1 values beyond out[size - 1] are overwritten. */
INLINE void multiply(const global real *matrix, const int size, const lanes *restrict in,
                     lanes *restrict out, const int apart)
{
    for (int first = 0; first < size; first += ROWS) {
        const global real *entry = matrix + matrix_entry(size, first, 0);
        lanes sum[ROWS][2];
        UNROLL
        for (int row = 0; row < ROWS; row++)
            sum[row][0] = sum[row][1] = 0;
        for (const lanes *value = in; value < in + size; value++, entry += PANEL) {
            UNROLL
            for (int row = 0; row < ROWS; row++) {
                sum[row][0] += entry[row] * value[0];
                sum[row][1] += entry[row] * value[apart];
            }
        }
        UNROLL
        for (int row = 0; row < ROWS; row++) {
            out[first + row] = sum[row][0];
            out[first + row + apart] = sum[row][1];
        }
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
                            const int apart, const bool backward)
{
    for (int k = 0; k < 2 && !backward; k++)
        fold(t, in + k * apart, 1);
    for (int block = 0; block < 2; block++)
        multiply(table + t->matrix[2 * backward + block], block_size(t, block),
                 in + block * t->split, out + block * t->split, apart);
    for (int k = 0; k < 2 && backward; k++)
        fold(t, out + k * apart, -1);
}
