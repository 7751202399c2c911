/* The values come from implicit QL on the symmetrised operator, and each vector from inverse
 * iteration, so the work is of order count^2. Taking the cells from both ends in turn makes a ring
 * a band matrix like any other chain. */
#include "chain.h"

#include <float.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <tgmath.h>

enum {
    BAND = 2,         /* diagonals on each side of the main one */
    REACH = 2 * BAND, /* with what rotations and row exchanges fill in */
    MOST_SWEEPS = 60, /* of QL for one value, which takes two or three */
    ITERATIONS = 3
};

/* Inverse iteration alone does not keep vectors orthogonal whose values are in this ratio. */
static const wide close_ratio = 0.99L;

struct row {
    wide entry[2 * REACH + 1];
    int pivot; /* the row that elimination exchanged this one with */
};

struct band {
    int count;
    struct row *rows;
};

static wide *at(struct band band, int i, int j)
{
    return &band.rows[i].entry[REACH + j - i];
}

static int last_within(struct band band, int row, int distance)
{
    return row + distance < band.count ? row + distance : band.count - 1;
}

static bool is_ring(const struct cell cells[])
{
    return cells[0].link > 0;
}

static int row_of(const struct cell cells[], int count, int i)
{
    if (!is_ring(cells))
        return i;
    return 2 * i < count ? 2 * i : 2 * (count - i) - 1;
}

/* W^(-1/2) K W^(-1/2), where W holds the weights and K the links and leaks. */
static void symmetrise(struct band band, const struct cell cells[])
{
    for (int i = 0; i < band.count; i++) {
        const int before = (i + band.count - 1) % band.count;
        const int p = row_of(cells, band.count, i);
        const int q = row_of(cells, band.count, before);
        *at(band, p, p) += cells[i].leak / cells[i].weight;
        if (cells[i].link == 0 || p == q)
            continue;
        *at(band, p, p) += cells[i].link / cells[i].weight;
        *at(band, q, q) += cells[i].link / cells[before].weight;
        *at(band, p, q) -= cells[i].link / sqrt(cells[i].weight * cells[before].weight);
        *at(band, q, p) = *at(band, p, q);
    }
}

static void turn(wide *a, wide *b, wide cosine, wide sine)
{
    const wide first = *a;
    *a = cosine * first + sine * *b;
    *b = cosine * *b - sine * first;
}

/* Clears (row, column) by rotating that row and the one before, and their columns likewise. */
static void rotate_away(struct band band, int row, int column)
{
    const wide radius = hypot(*at(band, row - 1, column), *at(band, row, column));
    const wide cosine = *at(band, row - 1, column) / radius;
    const wide sine = *at(band, row, column) / radius;
    const int last = last_within(band, row, BAND);
    for (int k = column; k <= last; k++)
        turn(at(band, row - 1, k), at(band, row, k), cosine, sine);
    for (int k = column; k <= last; k++)
        turn(at(band, k, row - 1), at(band, k, row), cosine, sine);
    *at(band, row, column) = *at(band, column, row) = 0;
}

/* Each rotation leaves one entry outside the band, which the next chases towards the corner. */
static void make_tridiagonal(struct band band)
{
    for (int first = 0; first + BAND < band.count; first++) {
        int column = first;
        for (int row = first + BAND; row < band.count && *at(band, row, column) != 0; row += BAND) {
            rotate_away(band, row, column);
            column = row - 1;
        }
    }
}

/* One step of QL with Wilkinson's shift, on a block whose off-diagonal has no zero. */
static void sweep(struct band band, int first, int last)
{
    const wide coupling = *at(band, first, first + 1);
    const wide slope = (*at(band, first + 1, first + 1) - *at(band, first, first)) / (2 * coupling);
    const wide shift =
        *at(band, first, first) - coupling / (slope + copysign(hypot(slope, 1.0L), slope));
    wide kept = *at(band, last, last) - shift;
    wide bulge = *at(band, last - 1, last);
    for (int k = last - 1; k >= first && bulge != 0; k--) {
        const wide radius = sqrt(kept * kept + bulge * bulge);
        const wide c = kept / radius;
        const wide s = bulge / radius;
        const wide spread = *at(band, k, k) - *at(band, k + 1, k + 1);
        const wide mixed = s * spread + 2 * c * *at(band, k, k + 1);
        if (k + 1 < last)
            *at(band, k + 1, k + 2) = radius;
        *at(band, k, k) -= s * mixed;
        *at(band, k + 1, k + 1) += s * mixed;
        kept = *at(band, k, k + 1) = c * mixed - *at(band, k, k + 1);
        if (k > first) {
            bulge = s * *at(band, k - 1, k);
            *at(band, k - 1, k) *= c;
        }
    }
}

static int end_of_block(struct band band, int k)
{
    while (k + 1 < band.count && fabs(*at(band, k, k + 1)) >
                                     LDBL_EPSILON * fabs(*at(band, k, k) + *at(band, k + 1, k + 1)))
        k++;
    return k;
}

static int compare(const void *a, const void *b)
{
    return (*(const wide *)a > *(const wide *)b) - (*(const wide *)a < *(const wide *)b);
}

static void find_values(struct band band, wide values[])
{
    make_tridiagonal(band);
    for (int k = 0; k < band.count; k++) {
        for (int sweeps = 0; sweeps < MOST_SWEEPS && end_of_block(band, k) > k; sweeps++)
            sweep(band, k, end_of_block(band, k));
        values[k] = *at(band, k, k);
    }
    qsort(values, (size_t)band.count, sizeof *values, compare);
}

static void swap(wide *a, wide *b)
{
    const wide first = *a;
    *a = *b;
    *b = first;
}

/* The LU factors of the matrix less `value`, with row exchanges and no pivot below `least`. */
static void factorise(struct band band, wide value, wide least)
{
    for (int k = 0; k < band.count; k++)
        *at(band, k, k) -= value;
    for (int k = 0; k < band.count; k++) {
        int pivot = k;
        for (int row = k + 1; row <= last_within(band, k, BAND); row++)
            if (fabs(*at(band, row, k)) > fabs(*at(band, pivot, k)))
                pivot = row;
        band.rows[k].pivot = pivot;
        for (int column = k; column <= last_within(band, k, REACH); column++)
            swap(at(band, k, column), at(band, pivot, column));
        if (fabs(*at(band, k, k)) < least)
            *at(band, k, k) = least;
        for (int row = k + 1; row <= last_within(band, k, BAND); row++) {
            const wide factor = *at(band, row, k) /= *at(band, k, k);
            for (int column = k + 1; column <= last_within(band, k, REACH); column++)
                *at(band, row, column) -= factor * *at(band, k, column);
        }
    }
}

static void substitute(struct band band, wide x[])
{
    for (int k = 0; k < band.count; k++) {
        swap(&x[k], &x[band.rows[k].pivot]);
        for (int row = k + 1; row <= last_within(band, k, BAND); row++)
            x[row] -= *at(band, row, k) * x[k];
    }
    for (int k = band.count - 1; k >= 0; k--) {
        wide sum = x[k];
        for (int column = last_within(band, k, REACH); column > k; column--)
            sum -= *at(band, k, column) * x[column];
        x[k] = sum / *at(band, k, k);
    }
}

static wide dot(const wide a[], const wide b[], int count)
{
    wide sum = 0;
    for (int k = 0; k < count; k++)
        sum += a[k] * b[k];
    return sum;
}

static void normalise(wide x[], int count)
{
    const wide scale = 1 / sqrt(dot(x, x, count));
    for (int k = 0; k < count; k++)
        x[k] *= scale;
}

/* Every vector is also kept clear of the first, so that a mean stays in the constant mode. */
static void find_vector(struct band factors, const wide values[], wide vectors[], int mode)
{
    const int count = factors.count;
    wide *x = vectors + (size_t)mode * (size_t)count;
    uint32_t seed = (uint32_t)mode;
    for (int k = 0; k < count; k++) {
        seed = (seed ^ seed >> 15) * 1664525U + 1013904223U;
        x[k] = (wide)seed / UINT32_MAX - 0.5L;
    }
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
        substitute(factors, x);
        for (int other = 0; other < mode; other++) {
            if (other > 0 && values[other] < close_ratio * values[mode])
                continue;
            const wide *y = vectors + (size_t)other * (size_t)count;
            const wide overlap = dot(x, y, count);
            for (int k = 0; k < count; k++)
                x[k] -= overlap * y[k];
        }
        normalise(x, count);
    }
}

/* A sum of positive terms, so the smallest values keep their digits. */
static wide rayleigh_quotient(const struct cell cells[], int count, const wide v[])
{
    wide sum = 0;
    for (int i = 0; i < count; i++) {
        const wide step = v[i] - v[i > 0 ? i - 1 : count - 1];
        sum += cells[i].link * step * step + cells[i].leak * v[i] * v[i];
    }
    return sum;
}

/* Returns how many modes that settles: one if constants are a mode, or else none. */
static int set_constant(const struct cell cells[], int count, wide vector[])
{
    for (int i = 0; i < count; i++) {
        if (cells[i].leak > 0)
            return 0;
        vector[row_of(cells, count, i)] = sqrt(cells[i].weight);
    }
    normalise(vector, count);
    return 1;
}

static void find_modes(const struct cell cells[], struct band matrix, struct band work,
                       wide values[], wide vectors[])
{
    const int count = matrix.count;
    const size_t bytes = (size_t)count * sizeof *matrix.rows;
    symmetrise(matrix, cells);
    memcpy(work.rows, matrix.rows, bytes);
    find_values(work, values);
    const int constant = set_constant(cells, count, vectors);
    for (int mode = constant; mode < count; mode++) {
        memcpy(work.rows, matrix.rows, bytes);
        factorise(work, values[mode], LDBL_EPSILON * fabs(values[mode]));
        find_vector(work, values, vectors, mode);
    }
    for (int mode = 0; mode < count; mode++) {
        wide *v = vectors + (size_t)mode * (size_t)count;
        for (int i = 0; i < count; i++)
            *at(work, i, i) = v[row_of(cells, count, i)] / sqrt(cells[i].weight);
        for (int i = 0; i < count; i++)
            v[i] = mode < constant ? *at(work, 0, 0) : *at(work, i, i);
        values[mode] = rayleigh_quotient(cells, count, v);
    }
}

bool chain_modes(const struct cell cells[], int count, wide values[], wide vectors[])
{
    struct row *rows = calloc(2 * (size_t)count, sizeof *rows);
    if (rows == NULL)
        return false;
    find_modes(cells, (struct band){count, rows}, (struct band){count, rows + count}, values,
               vectors);
    free(rows);
    return true;
}
