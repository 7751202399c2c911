/* The flow through flat blades in the grid's core, and the pressure on them. */

typedef struct {
    real apex[3], side[2][3];
    real area[3];
    real weight;
    real along, across; /* numbers of samples */
} blade;

/* Linear along each axis. The velocity's ghosts hold the faces' conditions; the pressure has none,
 * and is extrapolated. It is zero in all slabs but one. */
INLINE real value_at(const layout grid, const int component, const real x[3],
                     const global real *field)
{
    int index[2][3] = {{0}};
    real share[3];
    EACH_AXIS (a) {
        const int count = is_cut(a) ? grid.whole : grid.count[a];
        const bool periodic = is_cut(a) ? grid.ring : grid.first[a] == 0;
        const real inside = periodic ? x[a] - count * floor(x[a] / count) : x[a];
        const real place = fmin(fmax(inside, 0), count) - (a == component ? 0 : R(0.5));
        const int inward = component == CENTERED && !periodic;
        const int below = max(min((int)floor(place), count - 1 - inward), inward - 1);
        share[a] = place - below;
        const int layer = max(below, 0) - start_of(grid, a);
        if (is_cut(a) && (layer < 0 || layer >= grid.count[a]))
            return 0;
        EACH (k, 2)
            index[k][a] = periodic && !is_cut(a) ? (below + k + count) % count
                                                 : below + k - start_of(grid, a);
    }
    real sum = 0;
    EACH (corner, 1 << DIMENSION) {
        int at[3] = {0};
        real weight = 1;
        EACH_AXIS (a) {
            at[a] = index[corner >> a & 1][a];
            weight *= (corner >> a & 1) != 0 ? share[a] : 1 - share[a];
        }
        sum += weight * field[index_of(grid, at)];
    }
    return sum;
}

/* A blade is cut into strips at equal steps from its apex, and each strip into equal parts. */
kernel void sample_fan(const layout grid, const global blade *blades,
                       VECTOR_PARAMETERS(const global real, u), const global real *pressure,
                       const global real *increment, const real lead,
                       const global real *body_pressure, global real *parts)
{
    const global real *const u[3] = VECTOR(u);
    const blade own = blades[get_global_id(1)];
    const int along = own.along, across = own.across;
    real flow = 0, mean = 0;
    for (int k = get_global_id(0); k < along * across; k += get_global_size(0)) {
        const real middle = (k / across + R(0.5)) / along, turn = (k % across + R(0.5)) / across;
        const real share = (DIMENSION == 3 ? 2 * middle : 1) / (along * across);
        const real centroid = middle + (DIMENSION == 3 ? 1 / (12 * middle * along * along) : 0);
        real x[3];
        EACH_AXIS (a)
            x[a] = own.apex[a] + centroid * ((1 - turn) * own.side[0][a] + turn * own.side[1][a]);
        EACH_AXIS (c)
            flow += share * own.area[c] * value_at(grid, c, x, u[c]);
        mean += share * (value_at(grid, CENTERED, x, pressure) +
                         lead * value_at(grid, CENTERED, x, increment));
        if (body_pressure != 0)
            mean += share * value_at(grid, CENTERED, x, body_pressure);
    }
    const size_t item = get_global_id(1) * get_global_size(0) + get_global_id(0);
    parts[item] = flow;
    parts[get_global_size(0) * get_global_size(1) + item] = own.weight * mean;
}
