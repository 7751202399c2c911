/* What all device code may assume. The host defines DOUBLES, LANES, GROUP and TUNING_GPU, and says
 * in POCL and OCLGRIND whether the driver is one of those. */

#if DOUBLES
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#define REAL double
#define R(x) x
#else
#define REAL float
#define R(x) ((float)x##f)
#endif

#define JOIN_EXPANDED(a, b) a##b
#define JOIN(a, b) JOIN_EXPANDED(a, b)
#if LANES == 1
#define WIDE(name) name
#else
#define WIDE(name) JOIN(name, LANES)
#endif

typedef REAL real;
typedef WIDE(REAL) lanes;
typedef WIDE(int) int_lanes;

/* Oclgrind cannot run the notes on aliasing that inlining leaves. Clang splits 512-bit vectors in
 * two unless a function, or one inlined into it, asks otherwise. */
#if OCLGRIND
#define INLINE static __attribute__((noinline))
#elif defined(__clang__) && LANES * (DOUBLES ? 64 : 32) == 512
#define INLINE static inline __attribute__((always_inline, min_vector_width(512)))
#else
#define INLINE static inline __attribute__((always_inline))
#endif

/* With the plain pragma, clang partly unrolls a loop whose bound is an argument, before inlining
 * makes that a constant; the loop's arrays then stay in memory. */
#if defined(__clang__)
#define UNROLL _Pragma("clang loop unroll(full)")
#else
#define UNROLL _Pragma("unroll")
#endif
#define EACH(index, count) UNROLL for (int index = 0; index < (count); index++)

/* A kernel whose struct argument has arrays that are indexed by variables calls it NAME_argument,
 * and works on this copy. Rusticl crashes without one, and other compilers drop it. */
#define COPY_ARGUMENT(type, name) const type name = name##_argument

/* Lanes one at a time, for gathers and scatters. */
typedef union {
    lanes all;
    real lane[LANES];
} lane_reals;

typedef union {
    int_lanes all;
    int lane[LANES];
} lane_ints;

#if LANES == 1
#define load(p) (*(p))
#define store(v, p) (*(p) = (v))
#define load_ints(p) (*(p))
#elif POCL
/* PoCL's vload and vstore take a lane at a time. OpenCL forbids this way, but its compiler has it.
 */
typedef lanes unaligned_lanes __attribute__((aligned(sizeof(real))));
typedef int_lanes unaligned_ints __attribute__((aligned(sizeof(int))));
#define load(p) (*(const global unaligned_lanes *)(p))
#define store(v, p) (*(global unaligned_lanes *)(p) = (v))
#define load_ints(p) (*(const global unaligned_ints *)(p))
#else
#define load(p) WIDE(vload)(0, p)
#define store(v, p) WIDE(vstore)((lanes)(v), 0, p)
#define load_ints(p) WIDE(vload)(0, p)
#endif

#define to_ints(v) WIDE(convert_int)(v)
#define to_lanes(v) WIDE(JOIN(convert_, REAL))(v)

/* 0, 1, 2... */
INLINE lanes lane_numbers(void)
{
    lane_reals numbers;
    EACH (l, LANES)
        numbers.lane[l] = l;
    return numbers.all;
}

INLINE real lane_sum(const lanes v)
{
    const lane_reals parts = {v};
    real sum = 0;
    EACH (l, LANES)
        sum += parts.lane[l];
    return sum;
}

/* Drivers for CPUs take several times as long over floor, fmin and fmax as these do. The first is
 * for numbers below 2^22; the other two give b if a is not a number. */
INLINE lanes lane_floor(const lanes x)
{
#if LANES == 1
    return floor(x);
#else
    const real rounder = DOUBLES ? R(0x1.8p52) : R(0x1.8p23);
    const lanes nearest = (x + rounder) - rounder;
    return nearest > x ? nearest - 1 : nearest;
#endif
}

INLINE lanes lane_min(const lanes a, const lanes b)
{
    return a < b ? a : b;
}

INLINE lanes lane_max(const lanes a, const lanes b)
{
    return a > b ? a : b;
}

/* As `any`, which on a CPU branches for each lane. */
INLINE bool any_negative(const int_lanes v)
{
    const lane_ints parts = {v};
    int bits = 0;
    EACH (l, LANES)
        bits |= parts.lane[l];
    return bits < 0;
}

/* Being volatile keeps the loads apart. A processor's own gather takes up to four times as long. */
INLINE lanes gather_from(const global real *values, const global int *index)
{
    lane_reals found;
    EACH (l, LANES)
        found.lane[l] =
            LANES > 1 ? ((const volatile global real *)values)[index[l]] : values[*index];
    return found.all;
}

INLINE lanes gather(const global real *values, const int_lanes index)
{
    const lane_ints at = {index};
    lane_reals found;
    EACH (l, LANES)
        found.lane[l] = values[at.lane[l]];
    return found.all;
}
