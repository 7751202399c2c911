/* Sums and maxima over the grid. A work item covers its rows of all planes. */

INLINE void hand_in(global real *parts, const int length, const lanes results[], const int count)
{
    const int item = get_global_id(0) + get_global_size(0) * get_global_id(1);
    for (int row = 0; row < count; row++)
        store(results[row], parts + (size_t)row * length + item * LANES);
}

/* The integral of u^2; the most of speed^2, of |div u| and of the cells crossed in unit time. */
kernel void measure(GRID_PARAMETERS, VECTOR_PARAMETERS(const global real, u),
                    const global real *source, global real *parts, const int length)
{
    const global real *const u[3] = VECTOR(u);
    lanes results[4] = {0, 0, 0, 0};
    for (int k = 0; k < grid.count[2]; k++) {
        EACH_IN_ROW (i, 0, grid.count[0]) {
            const int at[3] = {i, get_global_id(1), k};
            lanes squares = 0, speed = 0, crossings = 0;
            EACH_AXIS (a) {
                const lanes below = load(u[a] + index_of(grid, at));
                const lanes above = load(u[a] + index_of(grid, at) + stride_of(grid, a));
                squares += (below * below + above * above) / 2;
                speed += (below + above) * (below + above) / 4;
                crossings += lane_max(fabs(below), fabs(above)) * metric(GRID, PER_WIDTH, a, at, 0);
            }
            const lanes most[3] = {speed, fabs(divergence_at(GRID, u, source, at)), crossings};
            results[0] +=
                where_unknown(grid, CENTERED, at, squares * volume_at(GRID, CENTERED, at), 0);
            EACH (m, 3)
                results[1 + m] =
                    lane_max(where_unknown(grid, CENTERED, at, most[m], 0), results[1 + m]);
        }
    }
    hand_in(parts, length, results, 4);
}

typedef struct {
    real first, second, offset;
} blend;

/* With e = first (a + more) + second b - exact - offset: the integrals of e, |e|, e^2 and 1, and
 * the most of |e|, where the mask is 1. `more` and `mask` may be NULL. */
kernel void compare(GRID_PARAMETERS, const int component, const blend mix, const global real *a,
                    const global real *more, const global real *b, const global real *exact,
                    const global real *mask, global real *parts, const int length)
{
    lanes results[5] = {0, 0, 0, 0, 0};
    for (int k = 0; k < grid.count[2]; k++) {
        EACH_IN_ROW (i, 0, grid.count[0]) {
            const int at[3] = {i, get_global_id(1), k};
            const int here = index_of(grid, at);
            const lanes whole = load(a + here) + (more != 0 ? load(more + here) : 0);
            const lanes found = mix.first * whole + mix.second * load(b + here);
            const lanes counts =
                where_unknown(grid, component, at, mask != 0 ? load(mask + here) : 1, 0);
            const lanes e = counts > 0 ? found - load(exact + here) - mix.offset : 0;
            const lanes volume = volume_at(GRID, component, at);
            results[0] += volume * e;
            results[1] += volume * fabs(e);
            results[2] += volume * e * e;
            results[3] += volume * counts;
            results[4] = fmax(results[4], fabs(e));
        }
    }
    hand_in(parts, length, results, 5);
}

kernel void weigh(const global int *places, const global real *weights, const global real *field,
                  global real *parts)
{
    const int first = get_global_id(0) * LANES;
    store(load(weights + first) * gather(field, load_ints(places + first)), parts + first);
}
