/* exp, expm1, log and log1p on lanes, to two or three roundings.
 *
 * Nearly every stress needs two of these. A CPU driver's own are exact to one rounding, for which
 * they take as long as all the rest of a neo-Hookean cell. */

#if DOUBLES && LANES > 1

#define LN2_HIGH 0x1.62e42feep-1
#define LN2_LOW 0x1.a39ef35793c76p-33
#define bits_of(v) WIDE(as_long)(v)
#define from_bits(v) WIDE(as_double)(v)

/* Adding this rounds a small number to a whole one, which is then in the last bits of the sum. */
#define ROUNDER 0x1.8p52

/* Strains are mostly so small that no lane needs its range reduced. Skipping that gives the same
 * bits, and halves the longest chain of operations in a stress. */
INLINE bool all_within(const lanes x, const real lower, const real upper)
{
    const union {
        WIDE(long) all;
        long lane[LANES];
    } inside = {x > lower && x < upper};
    long every = -1;
    EACH (l, LANES)
        every &= inside.lane[l];
    return every != 0;
}

/* Taylor's series for e^r - 1 to r^13, its even and odd terms side by side. */
INLINE lanes exp_series(const lanes r)
{
    const lanes square = r * r;
    lanes even = 1 / 479001600.0, odd = 1 / 6227020800.0;
    double factorial = 39916800;
    EACH (n, 5) {
        odd = odd * square + 1 / factorial;
        factorial /= 11 - 2 * n;
        even = even * square + 1 / factorial;
        factorial /= 10 - 2 * n;
    }
    return r + square * (even + r * odd);
}

/* e^x = 2 halved (1 + excess), where `halved` is a power of two. */
INLINE lanes exp_parts(lanes x, lanes *halved)
{
    *halved = 0.5;
    if (!all_within(x, -0.34, 0.34)) {
        x = x < -707 ? -707 : x > 710 ? 710 : x;
        const lanes rounded = x * M_LOG2E + ROUNDER;
        const lanes k = rounded - ROUNDER;
        x = x - k * LN2_HIGH - k * LN2_LOW;
        *halved = from_bits((bits_of(rounded) + 1022) << 52);
    }
    return exp_series(x);
}

INLINE lanes lane_exp(const lanes x)
{
    lanes halved;
    const lanes excess = exp_parts(x, &halved);
    return x < -707 ? 0 : (2 + 2 * excess) * halved;
}

INLINE lanes lane_expm1(const lanes x)
{
    lanes halved;
    const lanes excess = exp_parts(x, &halved);
    return 2 * (halved * excess + (halved - 0.5));
}

/* With s = f/(2 + f), ln(1 + f) = 2 atanh s = f - this. */
INLINE lanes log_series(const lanes f)
{
    const lanes s = f / (2 + f);
    const lanes square = s * s, fourth = square * square;
    lanes even = 2.0 / 19, odd = 2.0 / 21;
    EACH (n, 4) {
        odd = odd * fourth + 2.0 / (17 - 4 * n);
        even = even * fourth + 2.0 / (15 - 4 * n);
    }
    return s * (f - square * (even + square * odd));
}

/* With u = 2^k (1 + f). `excess` is u - 1. */
INLINE lanes log_parts(const lanes u, const lanes excess)
{
    if (all_within(excess, -0.29, 0.41))
        return excess - log_series(excess);
    const WIDE(long) power = (bits_of(u) - as_long(M_SQRT1_2)) >> 52;
    const lanes k = from_bits(power + as_long(ROUNDER)) - ROUNDER;
    const lanes f = k == 0 ? excess : from_bits(bits_of(u) - (power << 52)) - 1;
    const lanes finite = k * LN2_HIGH + (f - (log_series(f) - k * LN2_LOW));
    return u > 0 && u < INFINITY ? finite : u == 0 ? -INFINITY : u < 0 ? NAN : u;
}

INLINE lanes lane_log(const lanes x)
{
    return log_parts(x, x - 1);
}

INLINE lanes lane_log1p(const lanes x)
{
    return log_parts(1 + x, x);
}

#else

#define lane_exp exp
#define lane_expm1 expm1
#define lane_log log
#define lane_log1p log1p

#endif
