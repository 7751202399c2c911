/* The explicit part of a step:
 *
 *     rate = -u.grad u + nu_explicit L u
 *     next = u + now rate + before history + lagged L u - dt grad p
 *
 * Convection is the sum over a volume's sides of the outward flow times what it carries, less the
 * volume's own velocity. That conserves momentum, and is right where there is a source too. The
 * scheme's file defines `carried`. */

typedef struct {
    lanes convection, laplacian;
} transport;

/* Adds what crosses the two sides, along axis a, of the volume about a face of component c. */
INLINE void add_sides(GRID_PARAMETERS, const global real *const u[3], const int c, const int a,
                      const int at[3], transport *sum)
{
    const int here = index_of(grid, at), along = stride_of(grid, a), back = stride_of(grid, c);
    lanes differences[2 * GHOSTS];
    EACH (k, 2 * GHOSTS)
        differences[k] =
            load(u[c] + here + (k + 1 - GHOSTS) * along) - load(u[c] + here + (k - GHOSTS) * along);
    const lanes share = a == c ? R(0.5) : metric(GRID, SHARE, c, at, 0);
    const lanes per_length = metric(GRID, a == c ? PER_GAP : PER_WIDTH, a, at, 0);
    EACH (side, 2) {
        const global real *carrier = u[a] + here + side * along;
        const lanes speed = share * load(carrier) + (1 - share) * load(carrier - back);
        const lanes *across = differences + GHOSTS - 1 + side;
        const lanes outward = side ? per_length : -per_length;
        sum->convection += outward * speed * carried(across, side, speed);
        sum->laplacian +=
            outward * metric(GRID, a == c ? PER_WIDTH : PER_GAP, a, at, side - (a == c)) * *across;
    }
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
            const lanes rate = w.viscosity * sum.laplacian - w.convection * sum.convection;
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
