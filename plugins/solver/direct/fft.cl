/* A complex FFT in place, of a different line in each lane. Point j is z[2j] + i z[2j+1].
 *
 * Forward takes its points in digit-reversed order and gives the DFT in natural order. Backward
 * is its adjoint. roots[2t] + i roots[2t+1] is exp(-2 pi i t / points). */

enum { MAX_RADIX = 7 };

typedef struct {
    lanes re, im;
} point;

INLINE point plus(const point a, const point b)
{
    return (point){a.re + b.re, a.im + b.im};
}

INLINE point minus(const point a, const point b)
{
    return (point){a.re - b.re, a.im - b.im};
}

/* Times -i going forward, and times i going backward. */
INLINE point quarter_turn(const point a, const bool backward)
{
    return backward ? (point){-a.im, a.re} : (point){a.im, -a.re};
}

/* a[q] times root q * step, or its conjugate. */
INLINE void twiddle(point a[], const int radix, const global real *roots, const size_t step,
                    const bool backward)
{
    UNROLL
    for (int q = 1; q < radix; q++) {
        const real c = roots[2 * q * step], s = roots[2 * q * step + 1];
        a[q] = backward ? (point){c * a[q].re + s * a[q].im, c * a[q].im - s * a[q].re}
                        : (point){c * a[q].re - s * a[q].im, c * a[q].im + s * a[q].re};
    }
}

INLINE void dft_2(point a[])
{
    const point sum = plus(a[0], a[1]);
    a[1] = minus(a[0], a[1]);
    a[0] = sum;
}

INLINE void dft_4(point a[], const bool backward)
{
    const point even[2] = {plus(a[0], a[2]), minus(a[0], a[2])};
    const point odd[2] = {plus(a[1], a[3]), quarter_turn(minus(a[1], a[3]), backward)};
    UNROLL
    for (int k = 0; k < 2; k++) {
        a[k] = plus(even[k], odd[k]);
        a[k + 2] = minus(even[k], odd[k]);
    }
}

/* Cosines act on the sums of a[q] and a[radix - q], and sines on their differences. */
INLINE void dft_odd(point a[], const int radix, const global real *roots, const int step,
                    const bool backward)
{
    const point first = a[0];
    point sum[MAX_RADIX], difference[MAX_RADIX];
    UNROLL
    for (int q = 1; 2 * q < radix; q++) {
        sum[q] = plus(a[q], a[radix - q]);
        difference[q] = quarter_turn(minus(a[q], a[radix - q]), backward);
        a[0] = plus(a[0], sum[q]);
    }
    UNROLL
    for (int k = 1; 2 * k < radix; k++) {
        point even = first, odd = {0, 0};
        UNROLL
        for (int q = 1; 2 * q < radix; q++) {
            const global real *root = roots + 2 * (q * k % radix) * step;
            even = (point){even.re + root[0] * sum[q].re, even.im + root[0] * sum[q].im};
            odd = (point){odd.re - root[1] * difference[q].re, odd.im - root[1] * difference[q].im};
        }
        a[k] = plus(even, odd);
        a[radix - k] = minus(even, odd);
    }
}

/* Joins each `radix` neighbouring DFTs of `span` points into one. */
INLINE void fft_stage(lanes z[], const int points, const int radix, const size_t span,
                      const global real *restrict roots, const bool backward)
{
    const size_t blocks = points / (radix * (int)span);
    for (size_t k = 0; k < span; k++)
        for (lanes *at = z + 2 * k; at < z + 2 * points; at += 2 * radix * span) {
            point a[MAX_RADIX];
            UNROLL
            for (int q = 0; q < radix; q++)
                a[q] = (point){at[2 * q * span], at[2 * q * span + 1]};
            if (!backward && k > 0)
                twiddle(a, radix, roots, k * blocks, backward);
            if (radix == 2)
                dft_2(a);
            else if (radix == 4)
                dft_4(a, backward);
            else
                dft_odd(a, radix, roots, span * blocks, backward);
            if (backward && k > 0)
                twiddle(a, radix, roots, k * blocks, backward);
            UNROLL
            for (int q = 0; q < radix; q++) {
                at[2 * q * span] = a[q].re;
                at[2 * q * span + 1] = a[q].im;
            }
        }
}

/* Each radix is a constant in its own copy of the stage, whose points then stay in registers. */
INLINE void fft_any_stage(lanes z[], const int points, const int radix, const int span,
                          const global real *roots, const bool backward)
{
    if (radix == 4)
        fft_stage(z, points, 4, span, roots, backward);
    else if (radix == 2)
        fft_stage(z, points, 2, span, roots, backward);
    else if (radix == 3)
        fft_stage(z, points, 3, span, roots, backward);
    else if (radix == 5)
        fft_stage(z, points, 5, span, roots, backward);
    else
        fft_stage(z, points, 7, span, roots, backward);
}

INLINE void fft_forward(lanes z[], const int points, const int radix[], const global real *roots)
{
    for (int span = 1; span < points; span *= *radix++)
        fft_any_stage(z, points, *radix, span, roots, false);
}

INLINE void fft_backward(lanes z[], const int points, const int radix[], const global real *roots)
{
    while (radix[1] != 0)
        radix++;
    for (int span = points; span > 1; radix--) {
        span /= *radix;
        fft_any_stage(z, points, *radix, span, roots, true);
    }
}
