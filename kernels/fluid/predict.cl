/* The explicit part of a step:
 *
 *     rate = -u.grad u + nu_explicit L u
 *     next = u + now rate + before history + lagged L u - dt grad p
 *
 * Convection is the sum over a volume's sides of the outward flow times what it carries, less the
 * volume's own velocity. That conserves momentum, and is right where there is a source too. The
 * scheme's file defines `carried`.
 *
 * A work item sweeps some ROWS of a plane, in the order of memory, SPAN vectors of them at a time.
 * Where that is more than one row, neighbours in the plane share the work on their common side. */

#define SPAN (ROWS > 1 ? 32 : 1)

typedef struct {
    lanes convection, laplacian;
} transport;

/* What crosses a side upwards, as the volumes below and above it count that. */
typedef struct {
    transport below, above;
} crossing;

/* The lower or upper side, along axis a, of the volume about a face of component c. */
INLINE crossing cross_side(GRID_PARAMETERS, const global real *const u[3], const int c, const int a,
                           const int at[3], const int side)
{
    const int along = stride_of(grid, a), here = index_of(grid, at) + side * along;
    lanes differences[2 * GHOSTS - 1];
    EACH (k, 2 * GHOSTS - 1)
        differences[k] =
            load(u[c] + here + (k + 1 - GHOSTS) * along) - load(u[c] + here + (k - GHOSTS) * along);
    const lanes *across = differences + GHOSTS - 1;
    const lanes share = a == c ? R(0.5) : metric(GRID, SHARE, c, at, 0);
    const lanes speed =
        share * load(u[a] + here) + (1 - share) * load(u[a] + here - stride_of(grid, c));
    const lanes slope =
        metric(GRID, a == c ? PER_WIDTH : PER_GAP, a, at, side - (a == c)) * *across;
    return (crossing){{speed * carried(across, 1, speed), slope},
                      {speed * carried(across, 0, speed), slope}};
}

/* The last lane of `before`, and then the lanes of `after` but the last. */
INLINE lanes shifted(const lanes before, const lanes after)
{
    const lane_reals first = {before}, second = {after};
    lane_reals both;
    EACH (l, LANES)
        both.lane[l] = l > 0 ? second.lane[l - 1] : first.lane[LANES - 1];
    return both.all;
}

/* `last` is what crossed the upper side of the volumes before these, if that is `known`. */
INLINE void add_sides(GRID_PARAMETERS, const global real *const u[3], const int c, const int a,
                      const int at[3], const bool known, transport *last, transport *sum)
{
    const crossing upper = cross_side(GRID, u, c, a, at, 1);
    transport lower;
    if (ROWS == 1 || !known)
        lower = cross_side(GRID, u, c, a, at, 0).above;
    else if (a > 0)
        lower = *last;
    else
        lower = (transport){shifted(last->convection, upper.above.convection),
                            shifted(last->laplacian, upper.above.laplacian)};
    *last = upper.above;
    const lanes per_length = metric(GRID, a == c ? PER_GAP : PER_WIDTH, a, at, 0);
    sum->convection += per_length * (upper.below.convection - lower.convection);
    sum->laplacian += per_length * (upper.below.laplacian - lower.laplacian);
}

INLINE void update(GRID_PARAMETERS, const weights w, const int c, const int at[3],
                   const transport sum, const global real *u, const global real *pressure,
                   global real *history, global real *next)
{
    const int here = index_of(grid, at);
    const lanes rate = w.viscosity * sum.laplacian - w.convection * sum.convection;
    const lanes slope = (load(pressure + here) - load(pressure + here - stride_of(grid, c))) *
                        metric(GRID, PER_GAP, c, at, 0);
    const lanes change =
        w.now * rate + w.before * load(history + here) + w.lagged * sum.laplacian - w.dt * slope;
    store(rate, history + here);
    store(where_unknown(grid, c, at, load(u + here) + change, 0), next + here);
}

kernel void predict(GRID_PARAMETERS, const weights w, VECTOR_PARAMETERS(const global real, u),
                    const global real *restrict pressure, VECTOR_PARAMETERS(global real, history),
                    VECTOR_PARAMETERS(global real, next))
{
    const global real *const u[3] = VECTOR(u);
    global real *const history[3] = VECTOR(history);
    global real *const next[3] = VECTOR(next);
    const int row = get_global_id(1) * ROWS, span = ROWS > 1 ? SPAN * LANES : grid.count[0];
    transport along_x[3], along_y[SPAN][3], unshared[3];
    for (int start = 0; start < grid.count[0]; start += span) {
#pragma unroll 1
        for (int j = 0; j < ROWS && row + j < grid.count[1]; j++) {
            EACH_IN_ROW (i, start, min(start + span, grid.count[0])) {
                const int at[3] = {i, row + j, get_global_id(2)};
                const bool known[3] = {i > start, j > 0, false};
                transport *const last[3] = {along_x, along_y[ROWS > 1 ? (i - start) / LANES : 0],
                                            unshared};
                EACH_AXIS (c) {
                    transport sum = {0, 0};
                    EACH_AXIS (a)
                        add_sides(GRID, u, c, a, at, known[a], last[a] + c, &sum);
                    update(GRID, w, c, at, sum, u[c], pressure, history[c], next[c]);
                }
            }
        }
    }
}
