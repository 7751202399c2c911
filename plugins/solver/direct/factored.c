/* The tables that turn one complex FFT into the transform for each pair of ends.
 *
 * With n cells, and x the values along the axis:
 *
 *     periodic      the real DFT of v = x
 *     even, even    the real DFT of v = x[0], x[2] ... x[3], x[1], turned by exp(-i pi k / 2n)
 *     odd, odd      the same for (-1)^j x[j], which takes a wave number k to n - k
 *     zero, zero    the imaginary part of the real DFT of v = 0, x, 0, -x reversed
 *     even, odd     the DFT of (x[2j] + i x[n-1-2j]) exp(-i pi (j + 1/4) / n), turned by
 *                   exp(-i pi k / n)
 *     odd, even     the same for x reversed
 *
 * The real DFT of 2m values comes from the DFT Z of the m points v[2j] + i v[2j+1]:
 *
 *     V[k] = (1 - i w)/2 Z[k] + (1 + i w)/2 conj Z[m-k],    w = exp(-i pi k / m) */
#include "plan.h"

#include <complex.h>

/* With fewer points than these, a folded matrix is as fast. */
enum { FEWEST_POINTS = 16, FEWEST_POINTS_BETWEEN_ZEROS = 112 };

static double complex turn(double half_turns)
{
    return cexp(-I * M_PI * half_turns);
}

/* Returns what is left of `points`, which is 1 if the radices make it up. */
static int factorise(int points, int radix[MAX_STAGES])
{
    static const int offered[] = {4, 2, 3, 5, 7};
    int stages = 0;
    for (size_t k = 0; k < sizeof offered / sizeof *offered; k++)
        for (; points % offered[k] == 0 && stages < MAX_STAGES - 1; points /= offered[k])
            radix[stages++] = offered[k];
    return points;
}

static int count_points(const ibcl_axis *axis)
{
    return axis->end[0] == IBCL_END_ZERO ? axis->count + 1 : axis->count / 2;
}

bool factored_suits(const ibcl_axis *axis)
{
    const int points = count_points(axis);
    const bool worthwhile = axis->end[0] == IBCL_END_ZERO
                                ? points >= FEWEST_POINTS_BETWEEN_ZEROS
                                : points >= FEWEST_POINTS && axis->count % 2 == 0;
    int radix[MAX_STAGES];
    return axis->length == NULL && worthwhile && factorise(points, radix) == 1;
}

transform factored_plan(const ibcl_axis *axis, size_t *table_size)
{
    transform self = {.count = axis->count, .points = count_points(axis)};
    const size_t points = (size_t)self.points;
    factorise(self.points, self.radix);
    self.pack = reserve(table_size, PACK_SIZE * points);
    self.roots = reserve(table_size, 2 * points);
    self.unpack = reserve(table_size, UNPACK_SIZE * (points / 2 + 1));
    return self;
}

/* The point that the FFT wants at `place`: the same digits, in reverse order. */
static int point_at(const transform *self, int place)
{
    int point = 0;
    for (const int *radix = self->radix; *radix != 0; radix++) {
        point = point * *radix + place % *radix;
        place /= *radix;
    }
    return point;
}

/* factor x[source], where x[count] is zero. */
struct term {
    int source;
    double complex factor;
};

/* v[j] of the table above. */
static struct term real_term(const ibcl_axis *axis, int j)
{
    const int n = axis_cells(axis);
    if (axis->end[0] == IBCL_END_PERIODIC)
        return (struct term){j, 1};
    if (axis->end[0] == IBCL_END_ZERO && j % n == 0)
        return (struct term){axis->count, 0};
    if (axis->end[0] == IBCL_END_ZERO)
        return j < n ? (struct term){j - 1, 1} : (struct term){2 * n - j - 1, -1};
    if (2 * j < n)
        return (struct term){2 * j, 1};
    return (struct term){2 * (n - j) - 1, axis->end[0] == IBCL_END_ODD ? -1 : 1};
}

/* One of the two terms of a point of the FFT. */
static struct term point_term(const ibcl_axis *axis, int point, int part)
{
    const int n = axis->count;
    const bool from_top = part != (axis->end[0] == IBCL_END_ODD);
    struct term term =
        axis->end[0] == axis->end[1]
            ? real_term(axis, 2 * point + part)
            : (struct term){from_top ? n - 1 - 2 * point : 2 * point, turn((point + 0.25) / n)};
    term.factor *= part == 0 ? 1 : I;
    return term;
}

/* Its amplitude is Re(own Z[k] + mirror conj Z[m-k]). */
struct mode {
    double complex own, mirror;
    int quarters;
};

/* The real (part 0) or imaginary part of V[k], between like ends. */
static struct mode like_mode(const ibcl_axis *axis, int k, int part)
{
    const int n = axis_cells(axis);
    const int m = count_points(axis);
    double complex factor = sqrt(2.0 / n) * (part == 0 ? 1 : I);
    int quarters = 4 * k;
    if (axis->end[0] == IBCL_END_ZERO) {
        factor /= 2;
        quarters = 2 * k;
    } else if (k == 0) { /* V[0] is real, and so is V[m], which takes the place left over */
        k = part * m;
        factor = sqrt(1.0 / n);
        quarters = axis->end[0] == IBCL_END_PERIODIC ? 4 * k : 2 * k;
    } else if (axis->end[0] != IBCL_END_PERIODIC) {
        factor *= turn(k / (2.0 * n));
        quarters = 2 * (part == 0 ? k : n - k);
    }
    const double complex iw = I * turn((double)k / m);
    return (struct mode){factor * (1 - iw) / 2, factor * (1 + iw) / 2,
                         axis->end[0] == IBCL_END_ODD ? 2 * n - quarters : quarters};
}

static struct mode unlike_mode(const ibcl_axis *axis, int k, int part)
{
    const int n = axis->count;
    const double complex own = sqrt(2.0 / n) * turn((double)k / n);
    return part == 0 ? (struct mode){own, 0, 4 * k + 1}
                     : (struct mode){I * own, 0, 2 * n - 4 * k - 1};
}

/* The modes that replace Z[k] and Z[m-k], as a matrix on their real and imaginary parts. */
static void fill_unpack(const ibcl_axis *axis, int k, double matrix[4][4], double eigenvalue[])
{
    const int m = count_points(axis);
    for (int row = 0; row < 4; row++) {
        const int own = row < 2 ? 0 : 2;
        const int point = row < 2 ? k : (m - k) % m;
        const int part = row % 2;
        const struct mode mode = axis->end[0] == axis->end[1] ? like_mode(axis, point, part)
                                                              : unlike_mode(axis, point, part);
        matrix[row][own] = creal(mode.own);
        matrix[row][own + 1] = -cimag(mode.own);
        matrix[row][2 - own] = creal(mode.mirror);
        matrix[row][3 - own] = cimag(mode.mirror);
        if (axis->end[0] != IBCL_END_ZERO)
            eigenvalue[2 * point + part] = axis_eigenvalue(axis, mode.quarters);
        else if (point > 0)
            eigenvalue[point - 1] = axis_eigenvalue(axis, mode.quarters);
    }
}

void factored_fill(const transform *self, const ibcl_axis *axis, double table[])
{
    for (int place = 0; place < self->points; place++) {
        for (int part = 0; part < 2; part++) {
            const struct term term = point_term(axis, point_at(self, place), part);
            double *record = &table[self->pack + PACK_SIZE * place + PACK_SIZE / 2 * part];
            record[0] = term.source;
            record[1] = creal(term.factor);
            record[2] = cimag(term.factor);
        }
        const double complex root = turn(2.0 * place / self->points);
        table[self->roots + 2 * place] = creal(root);
        table[self->roots + 2 * place + 1] = cimag(root);
    }
    for (int k = 0; 2 * k <= self->points; k++)
        fill_unpack(axis, k, (double(*)[4]) & table[self->unpack + UNPACK_SIZE * k],
                    &table[self->eigenvalues]);
}
