/* The explicit part of a step:
 *
 *     rate = -div(u u) + nu_explicit L u
 *     next = u + now rate + before history + lagged L u - dt grad p
 *
 * Convection is centred and in conservative form, so it neither makes nor destroys energy. */

typedef struct {
    real convection, viscosity; /* 1 or 0; nu or 0 */
    real now, before, lagged, dt;
} weights;

typedef struct {
    lanes convection, laplacian;
} transport;

/* Adds what crosses the two sides, along axis a, of the volume about a face of component c. */
INLINE void add_sides(GRID_PARAMETERS, const global real *const u[3], const int c, const int a,
                      const int at[3], transport *sum)
{
    const int here = index_of(grid, at), along = stride_of(grid, a), back = stride_of(grid, c);
    const lanes below = load(u[c] + here - along);
    const lanes middle = load(u[c] + here);
    const lanes above = load(u[c] + here + along);
    const lanes entering = load(u[a] + here) + load(u[a] + here - back);
    const lanes leaving = load(u[a] + here + along) + load(u[a] + here + along - back);

    const lanes per_length = metric(GRID, a == c ? PER_GAP : PER_WIDTH, a, at, 0);
    const lanes per_below = metric(GRID, a == c ? PER_WIDTH : PER_GAP, a, at, a == c ? -1 : 0);
    const lanes per_above = metric(GRID, a == c ? PER_WIDTH : PER_GAP, a, at, a == c ? 0 : 1);
    sum->convection += per_length * (leaving * (middle + above) - entering * (below + middle));
    sum->laplacian += per_length * (per_above * (above - middle) - per_below * (middle - below));
}

kernel void predict(GRID_PARAMETERS, const weights w, VECTOR_PARAMETERS(const global real, u),
                    const global real *restrict pressure, VECTOR_PARAMETERS(global real, history),
                    VECTOR_PARAMETERS(global real, next))
{
    const global real *const u[3] = VECTOR(u);
    global real *const history[3] = VECTOR(history);
    global real *const next[3] = VECTOR(next);
    EACH_IN_ROW (i, 0, grid.count[0]) {
        const int at[3] = {i, get_global_id(1), get_global_id(2)};
        const int here = index_of(grid, at);
        EACH_AXIS (c) {
            transport sum = {0, 0};
            EACH_AXIS (a)
                add_sides(GRID, u, c, a, at, &sum);
            const lanes rate = w.viscosity * sum.laplacian - w.convection / 4 * sum.convection;
            const lanes slope =
                (load(pressure + here) - load(pressure + here - stride_of(grid, c))) *
                metric(GRID, PER_GAP, c, at, 0);
            const lanes change = w.now * rate + w.before * load(history[c] + here) +
                                 w.lagged * sum.laplacian - w.dt * slope;
            store(rate, history[c] + here);
            store(where_unknown(grid, c, at, load(u[c] + here) + change, 0), next[c] + here);
        }
    }
}
