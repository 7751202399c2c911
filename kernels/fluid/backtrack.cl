/* Semi-Lagrangian convection: each face takes the velocity found, by linear interpolation, where
 * its fluid was a step ago. First order, and stable at any step. */

/* Component a of the velocity, on a face of component c. */
INLINE lanes speed_at(const layout grid, const global real *const u[3], const int c, const int a,
                      const int here)
{
    if (a == c)
        return load(u[c] + here);
    const int along = stride_of(grid, a), back = stride_of(grid, c);
    return (load(u[a] + here) + load(u[a] + here - back) + load(u[a] + here + along) +
            load(u[a] + here + along - back)) /
           4;
}

/* Not a number for fluid that was further beyond a seam than the `reach` of its ghosts. */
INLINE lanes departed(GRID_PARAMETERS, const global real *const u[3], const int c, const int at[3],
                      const real dt, const int reach)
{
    int_lanes corner = grid.origin;
    lanes share[DIMENSION], sum = 0;
    EACH_AXIS (a) {
        const real count = grid.count[a];
        lanes place = (a == 0 ? lane_numbers() : 0) + (real)at[a] -
                      dt * speed_at(grid, u, c, a, index_of(grid, at)) *
                          metric(GRID, a == c ? PER_GAP : PER_WIDTH, a, at, 0);
        if (grid.first[a] == 0 && !is_cut(a))
            place -= count * floor(place * (1 / count));
        const real beyond = (is_cut(a) || grid.first[a] != 0) && a != c ? R(0.5) : 0;
        const real least = has_seam(grid, a, 0) ? -reach : -beyond;
        const real most = has_seam(grid, a, 1) ? count + reach - 1 : count - beyond;
        if (has_seam(grid, a, 0))
            sum = place < least ? NAN : sum;
        if (has_seam(grid, a, 1))
            sum = place > most ? NAN : sum;
        place = fmin(fmax(place, least), most);
        const lanes below = fmin(floor(place), has_seam(grid, a, 1) ? most - 1 : count - 1);
        share[a] = place - below;
        corner += to_ints(below) * stride_of(grid, a);
    }
    EACH (k, 1 << DIMENSION) {
        lanes weight = 1;
        int offset = 0;
        EACH_AXIS (a) {
            weight *= k >> a & 1 ? share[a] : 1 - share[a];
            offset += (k >> a & 1) * stride_of(grid, a);
        }
        sum += weight * gather(u[c] + offset, corner);
    }
    return sum;
}

kernel void backtrack(GRID_PARAMETERS, const real dt, const int reach,
                      VECTOR_PARAMETERS(const global real, u), VECTOR_PARAMETERS(global real, next))
{
    const global real *const u[3] = VECTOR(u);
    global real *const next[3] = VECTOR(next);
    EACH_IN_ROW (i, 0, grid.count[0]) {
        const int at[3] = {i, get_global_id(1), get_global_id(2)};
        const int here = index_of(grid, at);
        EACH_AXIS (c) {
            const lanes change = departed(GRID, u, c, at, dt, reach) - load(u[c] + here);
            store(load(next[c] + here) + where_unknown(grid, c, at, change, 0), next[c] + here);
        }
    }
}
