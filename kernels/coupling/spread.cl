/* u += F delta times a factor: the adjoint of interpolation, at the faces too. Neither shape of
 * this kernel leaves the order of a floating-point sum to chance. */

#if TUNING_GPU
/* Each marker has a work item and adds to 64-bit integers, made of two words so that any device
 * can. */
typedef volatile global uint *target;

INLINE void deposit(target sums, const int index, const real amount)
{
    const ulong whole = (ulong)convert_long_rte(amount);
    const uint low = (uint)whole;
    const uint carry = atomic_add(sums + 2 * (size_t)index, low) > ~low;
    atomic_add(sums + 2 * (size_t)index + 1, (uint)(whole >> 32) + carry);
}
#else
/* Each work item owns one component in a band of the last axis, and looks at every marker. */
typedef global real *target;

INLINE void deposit(target field, const int index, const real amount)
{
    field[index] += amount;
}
#endif

/* These two write only where the index along the last axis is in [band.x, band.y). */
INLINE void write_at_faces(const layout grid, const faces *box, const stencil *s, const int lane,
                           const int c, const int2 band, const real amount, target field)
{
    folded f;
    fold_stencil(grid, box, s, lane, c, &f);
    for (int k = 0; k < NORMAL_WIDTH; k++) {
        const int from = f.seen[c][k].from;
        if ((from == 0 || from == grid.count[c]) && has_face(grid, c, from > 0))
            f.weight[c][k] *= 2; /* an open face has half a cell */
    }
    EACH_ROW (j, k, c) {
        const int row[3] = {0, f.seen[1][j].from, f.seen[2][k].from};
        if (row[LAST] < band.x || row[LAST] >= band.y)
            continue;
        for (int i = 0; i < WIDTH(c, 0); i++)
            deposit(field, index_of(grid, row) + f.seen[0][i].from,
                    amount * f.weight[0][i] * f.weight[1][j] * f.weight[2][k]);
    }
}

INLINE void write_stencil(const layout grid, const faces *box, const stencil *s, const int lane,
                          const int c, const int2 band, const real amount, target field)
{
    const int corner = s->corner.lane[lane];
    if (corner < 0) {
        write_at_faces(grid, box, s, lane, c, band, amount, field);
        return;
    }
    real row[WIDEST];
    EACH (i, WIDTH(c, 0))
        row[i] = amount * s->weight[0][i].lane[lane];
    EACH (k, WIDTH(c, 2)) {
        EACH (j, WIDTH(c, 1)) {
            const int layer = layer_of(grid, s, lane, DIMENSION == 3 ? k : j);
            if (layer < band.x || layer >= band.y)
                continue;
            const real weight = s->across[k][j].lane[lane];
            const int start = corner + steps_to(grid, s, lane, 1, j) * grid.stride[1] +
                              steps_to(grid, s, lane, 2, k) * grid.stride[2];
            EACH (i, WIDTH(c, 0))
                deposit(field, start + i, weight * row[i]);
        }
    }
}

INLINE void spread_markers(MARKER_PARAMETERS, const int c, const int marker, const int2 band,
                           const lanes amounts, target field)
{
    lanes x[3];
    EACH_AXIS (a)
        x[a] = confine(grid, a, coordinate(MARKERS, a, marker));
    if (are_elsewhere(grid, x[LAST]))
        return;
    stencil s;
    find_stencil(grid, x, c, 0, &s);
    const lane_reals amount = {amounts};
#pragma unroll 1
    for (int lane = 0; lane < LANES; lane++) {
        if (amount.lane[lane] != 0)
            write_stencil(grid, &box, &s, lane, c, band, amount.lane[lane], field);
    }
}

#if TUNING_GPU

/* Exponents are stored with this added, so that 0 is less than any. */
enum { BIAS = 2048, NOT_FINITE = 2 * BIAS };

kernel void find_exponent(const int stride, const global real *force, volatile global int *exponent)
{
    real size = 0;
    EACH_AXIS (c)
        size += fabs(force[c * stride + get_global_id(0)]);
    const int own = !isfinite(size) ? NOT_FINITE : size > 0 ? ilogb(size) + BIAS : 0;
    if (own > 0)
        atomic_max(exponent, own);
}

/* The power of two by which all the markers' forces together still fit an integer. */
INLINE int headroom(const int stride, const int exponent)
{
    return 61 - (32 - clz(stride)) - (exponent - BIAS);
}

kernel void spread(MARKER_PARAMETERS, const global real *force, const global int *exponent,
                   VECTOR_PARAMETERS(global uint, sums))
{
    global uint *const sums[3] = VECTOR(sums);
    const int marker = get_global_id(0);
    EACH_AXIS (c) {
        if (c == get_global_id(1) && *exponent != NOT_FINITE)
            spread_markers(MARKERS, c, marker, (int2)(0, INT_MAX),
                           ldexp(force[c * stride + marker], headroom(stride, *exponent)), sums[c]);
    }
}

/* Moves the sums into the velocity, and leaves them zero. */
kernel void settle(const layout grid, const int stride, const global int *exponent,
                   const real factor, VECTOR_PARAMETERS(global uint2, sums),
                   VECTOR_PARAMETERS(global real, u))
{
    global uint2 *const sums[3] = VECTOR(sums);
    global real *const u[3] = VECTOR(u);
    EACH_IN_ROW (i, 0, grid.count[0] + 1) {
        const int at[3] = {i, get_global_id(1), get_global_id(2)};
        const int here = index_of(grid, at);
        EACH_AXIS (c) {
            const long sum = (long)upsample(sums[c][here].y, sums[c][here].x);
            if (*exponent == NOT_FINITE)
                u[c][here] = NAN;
            if (sum == 0)
                continue;
            u[c][here] += factor * ldexp((real)sum, -headroom(stride, *exponent));
            sums[c][here] = 0;
        }
    }
}

#else

typedef struct {
    int start[MAX_BANDS + 1];
} bands;

/* Near a face, a marker may reach any band: through a mirror, or round a periodic axis. */
INLINE bool may_reach(const lanes x, const int2 band, const real count)
{
    const lanes near = lane_min(x - (real)band.x, (real)band.y - x);
    return lane_sum(lane_max(near, lane_max(-x, x - count)) > -WIDEST ? (lanes)1 : (lanes)0) > 0;
}

kernel void spread(MARKER_PARAMETERS, const global real *restrict force, const real factor,
                   const bands cut_argument, VECTOR_PARAMETERS(global real, u))
{
    COPY_ARGUMENT(bands, cut);
    global real *const u[3] = VECTOR(u);
    const int2 band = (int2)(cut.start[get_global_id(1)], cut.start[get_global_id(1) + 1]);
    EACH_AXIS (c) {
        for (int marker = 0; c == get_global_id(0) && marker < stride; marker += LANES) {
            if (may_reach(confine(grid, LAST, coordinate(MARKERS, LAST, marker)), band,
                          grid.count[LAST]))
                spread_markers(MARKERS, c, marker, band, factor * load(force + c * stride + marker),
                               u[c]);
        }
    }
}

#endif
